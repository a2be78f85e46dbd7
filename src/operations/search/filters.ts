import { arena } from '../../model/batch/arena.js';
import type { Batch, BatchStep } from '../../model/batch/batch.js';
import { withHits } from '../../model/batch/builder.js';
import { numbersIn, orElse } from '../../model/batch/columns.js';
import { childless } from '../../model/batch/indices.js';
import * as keys from '../../model/batch/keys.js';
import type { Key } from '../../model/batch/rows.js';
import { Rows } from '../../model/batch/rows.js';
import { loops } from '../../model/batch/run-loops.js';
import type { Notify } from '../../model/notices.js';
import type { Hit } from '../../model/search/hit.js';
import type { Doubt, Limit } from './limits.js';
import { applyLimits, fractionOf, lacking, limitOf, marginsOf, reportDoubt } from './limits.js';
import type { SearchFilters } from './options.js';

function allOf(length: number): Uint8Array {
  return arena.bytes(length).fill(1);
}

/** Drops the results whose query is too short. */
export function filteringResults({ minQueryLength }: SearchFilters, _: Notify, next: BatchStep): BatchStep {
  const limits = limitOf('--min-query-length', "the query's length", keys.QUERY_LENGTH, minQueryLength);
  if (limits.length === 0) return next;
  return (batch) => {
    const results = allOf(batch.results.length);
    const [doubt] = applyLimits(limits, new Rows(batch, 'result'), results);
    next(batch.select({ results: results.fill(0, doubt?.row ?? results.length) }));
    if (doubt) throw lacking(doubt.limit, batch.result(doubt.row));
  };
}

/** A table's own percentage goes first, so that the filter agrees with the number that the user sees. */
function identityLimit(percent: number | undefined): Limit[] {
  if (percent === undefined) return [];
  const margins = (rows: Rows): Float64Array => {
    const stated = rows.extra('hsp', 'pident');
    const ofCounts = (): Float64Array => marginsOf(rows.column(keys.IDENTITY), fractionOf(percent));
    return stated ? (orElse(marginsOf(numbersIn(stated), percent), ofCounts) as Float64Array) : ofCounts();
  };
  return [{ flag: '--min-identity', needs: 'identities', margins }];
}

/** Drops HSPs, and the hits that have none left. A hit that never had any is judged by its own values. */
export function filteringHsps(filters: SearchFilters, notify: Notify, next: BatchStep): BatchStep {
  const limitsOn = (evalue: Key<Float64Array>, bits: Key<Float64Array>): Limit[] => [
    ...limitOf('--max-evalue', 'e-values', evalue, filters.maxEvalue, -1),
    ...limitOf('--min-bits', 'bit scores', bits, filters.minBits),
    ...identityLimit(filters.minIdentity),
    ...limitOf('--min-length', 'alignment lengths', keys.LENGTH, filters.minLength),
  ];
  const [ofHsps, ofListedHits] = [limitsOn(keys.EVALUE, keys.BITS), limitsOn(keys.SIGNIFICANCE, keys.HIT_BITS)];
  return ofHsps.length === 0 ? next : judgingHsps(ofHsps, ofListedHits, notify, next);
}

/** Applies some limits to HSPs, and others to the hits that are only listed. */
export function judgingHsps(ofHsps: Limit[], ofListedHits: Limit[], notify: Notify, next: BatchStep): BatchStep {
  const filter = (batch: Batch, reports = true): void => {
    const hsps = allOf(batch.hsps.length);
    const doubts = applyLimits(ofHsps, new Rows(batch, 'hsp'), hsps)
      .slice(0, 1)
      .map(({ row, limit }) => ({ row: batch.hitOfHsp[row] as number, limit }));
    const listed = batch.firstHitWithoutHsps() < 0 ? undefined : judgeListedHits(batch, ofListedHits, doubts);
    for (const { row, limit } of reports ? doubts.sort((a, b) => a.row - b.row) : []) {
      reportDoubt(batch, row, limit, notify, (before) => filter(before, false));
    }
    next(batch.selectHsps(hsps, listed));
  };
  return (batch) => filter(batch);
}

/** The mask of a batch's hits that have no HSPs, and pass. The first doubt is added to `doubts`. */
function judgeListedHits(batch: Batch, limits: readonly Limit[], doubts: Doubt[]): Uint8Array {
  const places = childless(batch.hspBounds);
  const passed = allOf(places.length);
  const placing = { hit: () => places, hsp: () => arena.indices(places.length).fill(-1) };
  const rows = new Rows(batch, 'hit', placing, places.length);
  const [doubt] = applyLimits(limits, rows, passed);
  if (doubt) doubts.push({ ...doubt, row: places[doubt.row] as number });
  const mask = arena.bytes(batch.hits.length).fill(0);
  loops.spread(places.length, passed, places, mask);
  return mask;
}

/** Drops hits by their own values, and by the caller's function. */
export function filteringHits(filters: SearchFilters, notify: Notify, next: BatchStep): BatchStep {
  const { maxSignificance, minScore, minCoverage, minHitCoverage, hitFilter, checkAllHits } = filters;
  const limits = [
    ...limitOf('--max-significance', 'P-values or e-values', keys.SIGNIFICANCE, maxSignificance, -1),
    ...limitOf('--min-score', 'raw scores (--min-bits takes bit scores)', keys.HIT_SCORE, minScore),
    ...limitOf(
      '--min-coverage',
      "the query's length and positions",
      keys.COVERAGE.query,
      minCoverage && fractionOf(minCoverage),
    ),
    ...limitOf(
      '--min-hit-coverage',
      "the hit's length and positions",
      keys.COVERAGE.hit,
      minHitCoverage && fractionOf(minHitCoverage),
    ),
  ];
  if (limits.length === 0 && !hitFilter) return next;
  const failures = checkAllHits === false ? new FirstFailures() : undefined;

  return (batch) => {
    const rows = new Rows(batch, 'hit');
    const hits = allOf(rows.length);
    const doubts = applyLimits(limits, rows, hits);
    const objects = hitFilter ? Array.from(batch.hits, (_, place) => batch.hit(place)) : [];
    const isJudged = failures?.of(rows);
    const pass = (part: Batch): void => next(part.select({ hits }));
    for (let row = 0, doubt = 0; row < hits.length && (isJudged || hitFilter || doubt < doubts.length); row++) {
      const limit = doubts[doubt]?.row === row ? doubts[doubt++]?.limit : undefined;
      if (isJudged?.(row) === false) hits[row] = 0;
      else if (limit) reportDoubt(batch, row, limit, notify, pass);
      else if (hitFilter && hits[row] === 1)
        hits[row] = Number(Boolean(hitFilter(objects[row] as Hit, rows.result(row))));
      failures?.note(hits[row] === 1);
    }
    pass(hitFilter ? withHits(batch, objects) : batch);
  };
}

/** Tells the hits that come after the first to fail in their query, or in its round. */
class FirstFailures {
  #hasFailed = false;
  /** The result of the last hit, counted over all batches, and its round. */
  #result = -1;
  #round = Number.NaN;
  #resultsBefore = 0;

  /** Returns the function that says, for each row in turn, whether it is still to be judged. */
  of(rows: Rows): (row: number) => boolean {
    const [results, rounds] = [rows.places('result'), rows.column(keys.ITERATION)];
    const first = this.#resultsBefore - Number(rows.batch.continues);
    this.#resultsBefore = first + rows.batch.results.length;
    return (row) => {
      const [result, round] = [first + (results[row] as number), rounds[row] as number];
      if (result !== this.#result || !Object.is(round, this.#round)) this.#hasFailed = false;
      [this.#result, this.#round] = [result, round];
      return !this.#hasFailed;
    };
  }

  note(hasPassed: boolean): void {
    this.#hasFailed ||= !hasPassed;
  }
}
