// What follows exactly from the figures of a row. NaN stands for a figure that the row lacks, and fails every test.

/** A percentage with one decimal is this far from the true one at most. MMseqs2 cuts the rest off, not rounding it. */
const IDENTITY_TOLERANCE = 0.1001;

/**
 * Whether an identity of at most 1 is MMseqs2's fraction and not a percentage. A fraction claims a hundred times
 * as many identical columns, and there must be room for them. MMseqs2 counts a translated alignment in bases.
 */
export function isFraction(identity: number, length: number, mismatches: number, shorterSpan: number): boolean {
  const identical = identity * length;
  return !(identical + mismatches > 1.25 * length + 1 || identical > 4 * shorterSpan);
}

/** A fraction as a percentage, without the stray digits of multiplying it. */
export function percentOf(fraction: number): number {
  return Math.round(fraction * 1e12) / 1e10;
}

/** The gap characters in one row. A side that is longer than the alignment is translated. */
export function gapsOfSide(span: number, length: number): number {
  if (span <= length) return length - span;
  return span % 3 === 0 && span <= 3 * length ? length - span / 3 : Number.NaN;
}

/** Whether a count of identical columns gives the percentage that a row states. */
export function agreesWith(percent: number, identical: number, length: number): boolean {
  return identical >= 0 && Math.abs((100 * identical) / length - percent) <= IDENTITY_TOLERANCE;
}

/** The count behind a percentage of the columns, if no other count would be printed the same. */
export function countOf(percent: number, length: number): number {
  const count = Math.round((percent * length) / 100);
  const error = Math.abs((100 * count) / length - percent);
  const oneDecimal = Math.round(percent * 10) / 10 === percent;
  const certain = oneDecimal ? length < 1000 && error < 0.0005 : length < 10000 && error < 0.00501;
  return certain ? count : Number.NaN;
}
