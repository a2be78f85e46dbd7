import type { SearchEvent } from '../../../model/search/events.js';
import type { SideKinds } from '../../../model/search/programs.js';
import { quote } from '../../kit/text.js';
import type { LineInput } from '../../reader.js';

/** The program that a report's banner names. */
export interface Program {
  name: string;
  version: string | undefined;
}

/** The program of the report that is being read, until its last line. */
export interface Carry {
  program: Program;
}

/** The lines of a FASTA report. */
export type Input = LineInput<SearchEvent, Carry>;

/** The line that names the program. Some builds have the version on it too. */
export const BANNER =
  /^ ?(T?FAST(?:[AFMSXY]|XY)|SSEARCH|G[GL]SEARCH|LALIGN) (?:searches|compares|performs|produces|finds|translates) /;

/** The line that starts a query, from 3.4 on. */
export const QUERY_LINE = /^ *\d+>>>(.*)$/s;

/** What version 36 puts after its last query in `-m 9` and `-m 10`. */
export const LAST_QUERY_END = '>>>///';

/** The first line of the footer. */
export const FOOTER = /^ *\d+ residues in +\d+ query +sequences$/;

/** Whether a line belongs to what follows an alignment: another one, another query or the footer. */
export function endsAlignment(line: string): boolean {
  return line.startsWith('>>') || line === '>--' || QUERY_LINE.test(line) || FOOTER.test(line);
}

/** What a program compares. The translating ones call their DNA `aa`, so only the others go by the query's unit. */
export function sidesOf({ name }: Program, queryUnit: string | undefined): SideKinds {
  if (name.startsWith('TFAST')) return { query: 'protein', hit: 'translated' };
  if (/^FAST[XY]/.test(name)) return { query: 'translated', hit: 'protein' };
  return queryUnit === 'nt' ? { query: 'nucleotide', hit: 'nucleotide' } : { query: 'protein', hit: 'protein' };
}

/** Fails on the current line, which is not what the report must have there. */
export function unexpected(input: Input, expected: string): never {
  return input.fail('MALFORMED', `expected ${expected}, not ${input.line ? quote(input.line) : 'a blank line'}`);
}

/** Fails on one of the many other layouts that `-m` selects. */
export function otherLayout(input: Input): never {
  return input.fail('UNSUPPORTED', 'this layout of a FASTA report cannot be read. Run the search with -m 0, 9 or 10');
}
