// The columns of MMseqs2 that have BLAST's names and another meaning. NaN stands for a figure that the row lacks.

/**
 * Whether a length counts the bases of a translated side. Unless it is asked to align, MMseqs2 gives the longer of the
 * two spans as the length, and counts no gaps. A row that does not say so must be nearer to three bases a residue.
 */
export function countsBases(length: number, querySpan: number, hitSpan: number, saysNoGaps: boolean): boolean {
  const ratio = length / Math.min(querySpan, hitSpan);
  if (length !== Math.max(querySpan, hitSpan) || length % 3 !== 0) return false;
  return saysNoGaps ? ratio > 2 : ratio > 2.6 && ratio < 3.4;
}

/** The count behind `ppos`, which MMseqs2 gives as a fraction, with three decimals, of the columns without gaps. */
export function positivesOf(fraction: number, pairs: number): number {
  const count = Math.round(fraction * pairs);
  return pairs < 1000 && Math.abs(count / pairs - fraction) < 0.001 ? count : Number.NaN;
}

/** The frame for one that MMseqs2 states on the minus strand, where its start, counted from 0, puts it one too far. */
export function trueMinusFrame(stated: number): number {
  return stated === -1 ? -3 : stated + 1;
}
