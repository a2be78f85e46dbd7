/** The upper ends of the e-value classes, from the weakest on. A last class holds the e-values of 0. */
export const EVALUE_STEPS = [Infinity, 1, 1e-2, 1e-5, 1e-10, 1e-20, 1e-30, 1e-50, 1e-100, 1e-150, 0];
export const PERCENT_STEP = 5;

/** The number of hits in each class. A hit that lacks a value is in no class of it. */
export interface Spreads {
  evalue: number[];
  identity: number[];
  coverage: number[];
}

/** What some queries hold. */
export interface Census {
  queries: number;
  withHits: number;
  hits: number;
  ofAll: Spreads;
  ofBest: Spreads;
}

/** That of no queries. */
export function emptyCensus(): Census {
  const zeros = (length: number): number[] => new Array(length).fill(0);
  const spreads = (): Spreads => ({
    evalue: zeros(EVALUE_STEPS.length),
    identity: zeros(100 / PERCENT_STEP),
    coverage: zeros(100 / PERCENT_STEP),
  });
  return { queries: 0, withHits: 0, hits: 0, ofAll: spreads(), ofBest: spreads() };
}

/** Counts a hit. Identity and coverage are fractions, and NaN is a value that it lacks. */
export function countHit(spreads: Spreads, evalue: number, identity: number, coverage: number): void {
  let step = 0;
  while (step + 1 < EVALUE_STEPS.length && evalue <= (EVALUE_STEPS[step + 1] as number)) step++;
  if (!Number.isNaN(evalue)) (spreads.evalue[step] as number)++;
  countFraction(spreads.identity, identity);
  countFraction(spreads.coverage, coverage);
}

function countFraction(counts: number[], fraction: number): void {
  // In floating point, 35 of 100 can be a little less than 35%.
  if (fraction >= 0) (counts[Math.min(Math.floor(fraction * counts.length + 1e-9), counts.length - 1)] as number)++;
}
