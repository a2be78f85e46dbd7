import { quote } from '../../text.js';
import { NOT_A_SYMBOL } from '../row-syntax.js';
import type { Input } from './input.js';

const BLANKS = /\s+/g;

/** A piece of a row that must be one word. */
export function readResidues(input: Input, text: string): string {
  const stray = NOT_A_SYMBOL.exec(text);
  return stray ? input.fail('MALFORMED', `${quote(stray[0])} cannot be in a row: ${quote(text)}`) : text;
}

/** A piece of a row that may be set in groups, without the blanks between them. */
export function readGroups(input: Input, text: string): string {
  return NOT_A_SYMBOL.test(text) ? readResidues(input, withoutBlanks(text)) : text;
}

/** Text without its blanks. */
export function withoutBlanks(text: string): string {
  return text.replace(BLANKS, '');
}
