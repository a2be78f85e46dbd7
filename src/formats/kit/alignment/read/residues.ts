import { quote } from '../../text.js';
import { strayIn } from '../row-syntax.js';
import type { Context } from './input.js';

const BLANKS = /\s+/g;
/** Digits elsewhere in a line, or with no letter or long gap between them, are the states of discrete characters. */
const NUMBERED_LINE = /^(?:\d+\s)?(\D*)(?:\s\d+)?$/;

/** A piece of a row that must be one word. */
export function readResidues(input: Context, text: string): string {
  const stray = strayIn(text);
  return stray ? input.fail('MALFORMED', `${quote(stray)} cannot be in a row: ${quote(text)}`) : text;
}

/** A piece of a row that may be set in groups, without the blanks between them. */
export function readGroups(input: Context, text: string): string {
  return strayIn(text) ? readResidues(input, withoutBlanks(withoutPositions(input, text.trim()))) : text;
}

/** Rows that were pasted from GenBank or from a viewer have positions beside them. */
export function withoutPositions(input: Context, text: string): string {
  const residues = NUMBERED_LINE.exec(text)?.[1] ?? text;
  if (residues.length === text.length || !/[A-Za-z]|-{10}/.test(residues)) return text;
  input.warn('NUMBERS_SKIPPED', `the numbers beside a row are not read: ${quote(text)}`);
  return residues;
}

/** Text without its blanks. */
export function withoutBlanks(text: string): string {
  return text.replace(BLANKS, '');
}
