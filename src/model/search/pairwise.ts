// Counting over the two rows of a pairwise alignment, where `-` is the gap.

const GAP = 45;
const LOWER_CASE_BIT = 0x20;
const FRAMESHIFT = /[/\\]/;

/** A row without the columns in which it or the row across from it marks a frameshift. Those count as no columns. */
export function withoutFrameshifts(row: string, across = ''): string {
  if (!FRAMESHIFT.test(row) && !FRAMESHIFT.test(across)) return row;
  return row.replace(/./gs, (letter, column: number) =>
    FRAMESHIFT.test(letter + across.charAt(column)) ? '' : letter,
  );
}

/** The gap characters in a row. */
export function countGaps(row: string): number {
  let gaps = 0;
  for (let at = row.indexOf('-'); at >= 0; at = row.indexOf('-', at + 1)) gaps++;
  return gaps;
}

/** The runs of gap characters in a row. */
export function countGapOpens(row: string): number {
  let runs = 0;
  for (let at = row.indexOf('-'); at >= 0; at = row.indexOf('-', at)) {
    runs++;
    do at++;
    while (at < row.length && row.charCodeAt(at) === GAP);
  }
  return runs;
}

/** Whether both rows have the same residue in a column, in either letter case. */
export function isSameResidue(query: string, hit: string, column: number): boolean {
  const code = query.charCodeAt(column);
  return code !== GAP && (code | LOWER_CASE_BIT) === (hit.charCodeAt(column) | LOWER_CASE_BIT);
}

/** The columns where both rows have the same residue. */
export function countIdentical(query: string, hit: string): number {
  let identical = 0;
  for (let column = 0; column < query.length; column++) if (isSameResidue(query, hit, column)) identical++;
  return identical;
}
