import type { Input } from '../../kit/alignment/read/input.js';
import { withoutPositions } from '../../kit/alignment/read/residues.js';
import { firstWord } from '../../kit/alignment/read/words.js';

/** A line of a block: a row or an annotation. */
export interface BlockLine {
  name: string;
  text: string;
  /** What comes before the text. */
  margin: string;
}

/** Takes the current line of a block apart. The digits of an annotation are no positions. */
export function parseBlockLine(input: Input): BlockLine {
  const { line } = input;
  const [name, rest] = firstWord(line);
  const text = name.startsWith('#') ? rest : withoutPositions(input, rest).trim();
  return { name, text, margin: line.slice(0, line.lastIndexOf(text)) };
}

/** Pads the texts of a block with the spaces that stand before and after them, for a space is a gap. */
export function padBlock(input: Input, lines: readonly BlockLine[]): void {
  const filled = lines.filter(({ text }) => text !== '');
  const left = filled.reduce((least, { margin }) => Math.min(least, margin.length), Infinity);
  if (hasLeadingGaps(input, filled, left)) {
    for (const line of filled) line.text = ' '.repeat(line.margin.length - left) + line.text;
  }
  const width = filled.reduce((widest, { text }) => Math.max(widest, text.length), 0);
  for (const line of lines) line.text = line.text.padEnd(width);
}

/** Columns say nothing where tabs are used, names are padded by their bytes, or names are not padded at all. */
function hasLeadingGaps(input: Input, lines: readonly BlockLine[], left: number): boolean {
  if (lines.every(({ margin }) => margin.length === left) || lines.some(({ margin }) => margin.includes('\t')))
    return false;
  if (new Set(lines.map(({ margin }) => Buffer.byteLength(margin))).size === 1) return false;
  if (new Set(lines.map(({ text }) => text.length)).size > 1) return true;
  if (lines.every(({ name, margin }) => margin.length === name.length + 1)) return false;
  const reading = 'rows of one length begin in different columns, and SELEX takes the spaces for gaps';
  input.warn('RAGGED_MARGIN', `${reading}. If they are not, use --from psi`);
  return true;
}
