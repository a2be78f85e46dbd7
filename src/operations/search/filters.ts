import { ConversionError } from '../../model/errors.js';
import type { Notify } from '../../model/notices.js';
import type { Hit } from '../../model/search/hit.js';
import type { Hsp } from '../../model/search/hsp.js';
import type { Result } from '../../model/search/result.js';
import type { SearchFilters } from './options.js';

/** Decides whether to keep something of a result. */
export type Test<T> = (item: T, result: Result) => boolean;

/** The error of a filter that needs a value which the input lacks. */
export function lacking(flag: string, what: string, result: Result): ConversionError {
  const message = `${flag} needs ${what}, which the input does not give for query ${result.query.name}`;
  return new ConversionError('MISSING_VALUE', message);
}

function need(value: number | undefined, flag: string, what: string, result: Result): number {
  if (value === undefined) throw lacking(flag, what, result);
  return value;
}

function allOf<T>(tests: (Test<T> | false | undefined)[]): Test<T> | undefined {
  const active = tests.filter((test) => typeof test === 'function');
  return active.length > 1 ? (item, result) => active.every((test) => test(item, result)) : active[0];
}

/** A table's own percentage goes first, so that the filter agrees with the number that the user sees. */
function identityTest(percent: number): Test<Hsp> {
  const fraction = fractionOf(percent);
  return (hsp, result) => {
    const stated = hsp.extra?.pident;
    if (typeof stated === 'number') return stated >= percent;
    return need(hsp.fracIdentical(), '--min-identity', 'identities', result) >= fraction;
  };
}

/** In floating point, 99.9 / 100 is a little more than 999 / 1000. */
function fractionOf(percent: number): number {
  return Number((percent / 100).toPrecision(15));
}

/** The test that HSPs must pass, if there is any. */
export function hspTest({ maxEvalue, minBits, minIdentity, minLength }: SearchFilters): Test<Hsp> | undefined {
  return allOf<Hsp>([
    maxEvalue !== undefined && ((hsp, result) => need(hsp.evalue, '--max-evalue', 'e-values', result) <= maxEvalue),
    minBits !== undefined && ((hsp, result) => need(hsp.bits, '--min-bits', 'bit scores', result) >= minBits),
    minIdentity !== undefined && identityTest(minIdentity),
    minLength !== undefined &&
      ((hsp, result) => need(hsp.length, '--min-length', 'alignment lengths', result) >= minLength),
  ]);
}

/** The test that hits must pass, if there is any. */
export function hitTest(filters: SearchFilters, notify: Notify): Test<Hit> | undefined {
  const { maxSignificance, minScore, minCoverage, hitFilter } = filters;

  const within =
    (flag: string, what: string, measure: (hit: Hit) => number | undefined, min: number, max = Infinity): Test<Hit> =>
    (hit, result) => {
      const value = measure(hit);
      if (value !== undefined) return min <= value && value <= max;
      if (hit.hsps.length > 0) throw lacking(flag, what, result);
      // By default BLAST lists more hits than it aligns, and the list alone does not have every value.
      const message = `${flag} dropped the hits that are listed without an alignment, since it needs ${what}`;
      notify({ type: 'once', warning: { code: 'UNALIGNED_HITS_DROPPED', message } });
      return false;
    };

  return allOf<Hit>([
    maxSignificance !== undefined &&
      within('--max-significance', 'P-values or e-values', (hit) => hit.significance, 0, maxSignificance),
    minScore !== undefined &&
      within('--min-score', 'raw scores (--min-bits takes bit scores)', (hit) => hit.score, minScore),
    minCoverage !== undefined &&
      within('--min-coverage', "the query's length and positions", (hit) => hit.coverage(), fractionOf(minCoverage)),
    hitFilter,
  ]);
}

/** Whether a result is kept. */
export function keepsResult(result: Result, { minQueryLength }: SearchFilters): boolean {
  if (minQueryLength === undefined) return true;
  return need(result.query.length, '--min-query-length', "the query's length", result) >= minQueryLength;
}
