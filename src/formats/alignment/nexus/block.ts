import { parseSettings } from '../../kit/alignment/read/matrix-symbols.js';
import type { Token } from './tokens.js';

const MIXED = /\bdatatype\s*=\s*mixed\s*\(([^)]*)\)/i;

/** What the commands of a block have said so far. */
export interface Block {
  name: string;
  title?: string;
  /** The title of the matrix that its sets are about, if it says. */
  link?: string;
  /** Those of DIMENSIONS and FORMAT. `mixed` has what stands in the brackets of a mixed datatype. */
  settings: Map<string, string>;
  /** The last TAXLABELS, which are mostly those of an earlier block. */
  taxa: readonly string[];
}

/** The words of a command as one text. */
export function textOf(words: readonly Token[]): string {
  return words.map((word) => (word.quoted ? `"${word.text}"` : word.text)).join(' ');
}

/** Takes a command that describes the block or its matrix, and tells whether it was one. */
export function takeCommand(block: Block, command: string, words: readonly Token[]): boolean {
  if (command === 'taxlabels') block.taxa = words.map(({ text }) => text);
  else if (command === 'title') block.title = words.map(({ text }) => text).join(' ');
  else if (command === 'link') block.link = parseSettings(textOf(words)).get('characters');
  else if (command === 'dimensions' || command === 'format') {
    const text = textOf(words);
    for (const [key, value] of parseSettings(text.replace(MIXED, 'datatype=mixed'))) block.settings.set(key, value);
    const mixed = MIXED.exec(text)?.[1];
    if (mixed !== undefined) block.settings.set('mixed', mixed);
  } else return false;
  return true;
}

/** Whether a setting such as INTERLEAVE is on. */
export function isSet({ settings }: Block, key: string): boolean {
  return settings.has(key) && settings.get(key)?.toLowerCase() !== 'no';
}

/** Whether the matrix has measurements, in all of its columns or in some. */
export function isContinuous({ settings }: Block): boolean {
  return /continuous/i.test(`${settings.get('datatype')} ${settings.get('mixed')}`);
}

/** A name in the form in which it is compared: NEXUS ignores letter case, and takes an underscore for a space. */
export function plain(name: string): string {
  return name.toLowerCase().replaceAll('_', ' ');
}
