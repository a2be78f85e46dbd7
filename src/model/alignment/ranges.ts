import type { Span, Strand } from '../search/records.js';

/** A stretch of a sequence, on one of its strands if that is known. */
export interface StrandedSpan extends Span {
  strand?: Strand;
}

/** How strands count when ranges are compared: not at all, unless they are opposite, or they must be known and equal. */
export type StrandTest = 'ignore' | 'weak' | 'strong';

/** Whether the strands of two ranges pass a test. */
export function strandsAgree(a: StrandedSpan, b: StrandedSpan, test: StrandTest): boolean {
  if (test === 'ignore') return true;
  return a.strand && b.strand ? a.strand === b.strand : test === 'weak';
}

/** The positions that two ranges share, if any. */
export function intersect(a: StrandedSpan, b: StrandedSpan): StrandedSpan | undefined {
  const [start, end] = [Math.max(a.start, b.start), Math.min(a.end, b.end)];
  return start <= end ? { start, end, ...sharedStrand(a, b) } : undefined;
}

/** The shortest range that holds both. */
export function unite(a: StrandedSpan, b: StrandedSpan): StrandedSpan {
  return { start: Math.min(a.start, b.start), end: Math.max(a.end, b.end), ...sharedStrand(a, b) };
}

function sharedStrand({ strand }: StrandedSpan, other: StrandedSpan): { strand?: Strand } {
  return strand !== undefined && strand === other.strand ? { strand } : {};
}
