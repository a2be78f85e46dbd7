import { isSameResidue } from '../../../model/search/pairwise.js';

/** An HSP does not begin with more unlike columns than this. */
const MOST_LEADING_BLANKS = 100;

/** Gives a midline back the blanks that BLAST 2.1 trims from its ends, if it can be laid against the rows. */
export function restoreMidline(midline: string, query: string, hit: string): string | undefined {
  const mostBlanks = Math.min(hit.length - midline.length, MOST_LEADING_BLANKS);
  for (let blanks = 0; blanks <= mostBlanks; blanks++) {
    if (fits(midline, blanks, query, hit)) return (' '.repeat(blanks) + midline).padEnd(hit.length);
  }
  return undefined;
}

/** A letter is compared with the hit's row, since the query's may be masked. */
function fits(midline: string, offset: number, query: string, hit: string): boolean {
  for (let at = 0; at < midline.length; at++) {
    const mark = midline.charAt(at);
    if (mark === ' ' || mark === '+') continue;
    const column = offset + at;
    if (mark === '|' ? !isSameResidue(query, hit, column) : mark !== hit.charAt(column).toUpperCase()) return false;
  }
  return true;
}
