import { fieldNames, OF_WHOLE_HITS } from '../../formats/kit/table/fields.js';
import type { FormatWriteOptions } from '../../formats/options.js';
import type { BatchStep } from '../../model/batch/batch.js';
import type { Notify } from '../../model/notices.js';
import { filteringHits, filteringHsps, filteringResults } from './filters.js';
import type { SearchFilters } from './options.js';
import { droppingOverlaps } from './overlaps.js';
import { keepingPartners } from './partners.js';
import { keepingQueries } from './queries.js';
import { keepingRound } from './rounds.js';
import { keepingTopHits } from './top-hits.js';
import { fieldsIn } from './where/condition.js';
import { filteringWhere } from './where/filter.js';
import { inWholeResults } from './whole-results.js';

/** An operation, put before the step that takes what it leaves. One that the options do not ask for is that step itself. */
type Operation = (options: SearchFilters, notify: Notify, next: BatchStep) => BatchStep;

/** In the order in which they work. The first two drop whole results, so nothing need be held of those. */
const OPERATIONS: Operation[] = [
  keepingQueries,
  filteringResults,
  (options, _, next) => (judgesWholeResults(options) ? inWholeResults(next) : next),
  keepingRound,
  filteringHsps,
  filteringWhere,
  droppingOverlaps,
  filteringHits,
  keepingTopHits,
  keepingPartners,
];

/** Puts the operations that the options ask for before a step. */
export function withFilters(options: SearchFilters, notify: Notify, last: BatchStep): BatchStep {
  return OPERATIONS.reduceRight((next, operation) => operation(options, notify, next), last);
}

/** Whether an operation must have all the hits of a result before it. */
export function judgesWholeResults({ round, maxOverlap, where }: SearchFilters): boolean {
  return round !== undefined || maxOverlap !== undefined || fieldsIn(where).includes('hits');
}

/** Whether what is kept of a hit depends on all its HSPs. */
export function judgesWholeHits(options: SearchFilters): boolean {
  const { maxSignificance, minScore, minCoverage, minHitCoverage, best, top, where } = options;
  const limits = [maxSignificance, minScore, minCoverage, minHitCoverage, top];
  const fields = fieldsIn(where);
  return (
    Boolean(best) ||
    limits.some((value) => value !== undefined) ||
    fields.some((name) => OF_WHOLE_HITS.has(name) || name === 'hits')
  );
}

/** Whether the answer changes if the rows of a query come as several results. */
export function needsQueriesTogether(
  options: SearchFilters & Pick<FormatWriteOptions, 'level' | 'fields'> & { stack?: boolean; split?: string },
): boolean {
  const { maxOverlap, level = 'hsp', fields = [], stack, split } = options;
  const hasWholeHits = level !== 'hsp' || fieldNames(fields).some((name) => OF_WHOLE_HITS.has(name));
  return judgesWholeHits(options) || maxOverlap !== undefined || hasWholeHits || Boolean(stack) || split !== undefined;
}
