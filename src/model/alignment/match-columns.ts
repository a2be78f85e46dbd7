// Which columns are a profile's match columns, and which are insertions between them.

import type { AlignmentHeader } from './records.js';
import { GAPS } from './symbols.js';

/** Stockholm's tag for the line that marks the match columns. */
export const REFERENCE_TAG = 'RF';

/** Easel takes all of these for gaps in that line. */
const NOT_A_MATCH = `${GAPS}_`;
const [DOT, UPPER, LOWER, DASH] = [0, 1, 2, 4];
const KINDS = Uint8Array.from({ length: 128 }, (_, code) => {
  const symbol = String.fromCharCode(code);
  return /[A-Z]/.test(symbol) ? UPPER : /[a-z]/.test(symbol) ? LOWER : symbol === '.' ? DOT : DASH;
});

/** Whether a character code is an insertion in A2M and A3M: lower case, or a dot. */
export function isInsertion(code: number): boolean {
  return KINDS[code] === LOWER || KINDS[code] === DOT;
}

/** The match columns of such a row. */
export function countMatches(row: string): number {
  let count = 0;
  for (let index = 0; index < row.length; index++) if (!isInsertion(row.charCodeAt(index))) count++;
  return count;
}

/** Tells whether the column of an index, from 0, is a match column. */
export type MatchTest = (index: number) => boolean;

/** The match columns by the RF line, if there is one. */
export function matchesByReference({ columnAnnotations }: AlignmentHeader): MatchTest | undefined {
  const line = columnAnnotations?.find(({ tag }) => tag === REFERENCE_TAG)?.value;
  return line === undefined ? undefined : matchesByRow(line);
}

/** The columns in which one row has no gap. */
export function matchesByRow(row: string): MatchTest {
  return (index) => !NOT_A_MATCH.includes(row.charAt(index));
}

/**
 * The match columns by letter case: insertions are in lower case, or only dots. There is no answer where case means
 * something else, which shows in a column that has both, or in there being no upper case at all.
 */
export function matchesByCase(rows: readonly string[]): MatchTest | undefined {
  const kinds = new Uint8Array(rows[0]?.length ?? 0);
  for (const row of rows) {
    for (let index = 0; index < kinds.length; index++) {
      kinds[index] = (kinds[index] as number) | (KINDS[row.charCodeAt(index)] ?? 0);
    }
  }
  const has = (wanted: number): boolean => kinds.some((kind) => (kind & wanted) === wanted);
  if (has(UPPER | LOWER) || (has(LOWER) && !has(UPPER))) return undefined;
  return (index) => kinds[index] !== DOT && ((kinds[index] as number) & LOWER) === 0;
}
