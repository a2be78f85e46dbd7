import type { BatchStep } from '../../model/batch/batch.js';
import type { Notify } from '../../model/notices.js';
import { filteringHits, filteringHsps, filteringResults } from './filters.js';
import type { SearchFilters } from './options.js';
import { keepingTopHits } from './top-hits.js';

/** An operation, put before the step that takes what it leaves. One that the options do not ask for is that step itself. */
type Operation = (options: SearchFilters, notify: Notify, next: BatchStep) => BatchStep;

/** In the order in which they work. */
const OPERATIONS: Operation[] = [filteringResults, filteringHsps, filteringHits, keepingTopHits];

/** Puts the operations that the options ask for before a step. */
export function withFilters(options: SearchFilters, notify: Notify, last: BatchStep): BatchStep {
  return OPERATIONS.reduceRight((next, operation) => operation(options, notify, next), last);
}

/** Whether what is kept of a hit depends on all its HSPs. */
export function judgesWholeHits({ maxSignificance, minScore, minCoverage, best, top }: SearchFilters): boolean {
  return Boolean(best) || [maxSignificance, minScore, minCoverage, top].some((value) => value !== undefined);
}
