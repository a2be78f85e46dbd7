// A filter is a limit on one value of each row.

import { arena } from '../../model/batch/arena.js';
import { type Batch, type BatchStep, reportAt } from '../../model/batch/batch.js';
import type { Key, Rows } from '../../model/batch/rows.js';
import { loops } from '../../model/batch/run-loops.js';
import { ConversionError } from '../../model/errors.js';
import type { Notify } from '../../model/notices.js';
import type { Result } from '../../model/search/result.js';

/** The advice for an input that lacks the lengths of its sequences. */
export const FOR_LENGTHS =
  'Give the lengths with --sizes, or if a table has them in further columns, name those with --input-fields';

/** What a filter asks of a value. */
export interface Limit {
  flag: string;
  /** What it needs, for the message if the input lacks that. */
  needs: string;
  /** What to do about that. */
  advice?: string;
  /** For each row, how far its value lies inside the limit: below 0 if it fails, and NaN if it is not known. */
  margins(rows: Rows): Float64Array;
}

/** A limit on a key's values, unless there is no bound. `sign` is -1 for an upper one. */
export function limitOf(
  flag: string,
  needs: string,
  key: Key<Float64Array>,
  bound: number | undefined,
  sign = 1,
): Limit[] {
  const advice = /qlen|coverage/.test(key.name) ? FOR_LENGTHS : undefined;
  return bound === undefined
    ? []
    : [{ flag, needs, advice, margins: (rows) => marginsOf(rows.column(key), bound, sign) }];
}

/** How far values lie above a bound, or with a `sign` of -1 below it. */
export function marginsOf(values: Float64Array, bound: number, sign = 1): Float64Array {
  const margins = arena.numbers(values.length);
  loops.measure(values.length, values, bound, sign, margins);
  return margins;
}

/** In floating point, 99.9 / 100 is a little more than 999 / 1000. */
export function fractionOf(percent: number): number {
  return Number((percent / 100).toPrecision(15));
}

/** The error of a filter that needs a value which the input lacks. */
export function lacking({ flag, needs, advice }: Omit<Limit, 'margins'>, result: Result): ConversionError {
  return new ConversionError(
    'MISSING_VALUE',
    `${flag} needs ${needs}, which the input does not give for query ${result.query.name}${advice ? `. ${advice}` : ''}`,
  );
}

/** A row that a limit could not judge. */
export interface Doubt {
  row: number;
  limit: Limit;
}

/** Clears a mask for the rows that fail a limit. Returns the rows that got as far as a limit whose value they lack, in order. */
export function applyLimits(limits: readonly Limit[], rows: Rows, mask: Uint8Array): Doubt[] {
  const doubts: Doubt[] = [];
  for (const limit of limits) {
    const margins = limit.margins(rows);
    const nextDoubt = (from: number): number => loops.clearFailed(mask.length, margins, from, mask);
    for (let row = nextDoubt(0); row < mask.length; row = nextDoubt(row + 1)) {
      if (mask[row] === 1) doubts.push({ row, limit });
      mask[row] = 0;
    }
  }
  return doubts.sort((a, b) => a.row - b.row);
}

/**
 * Deals with a hit that a limit could not judge. That is an error, except for a hit without HSPs: by default BLAST
 * lists more hits than it aligns, and the list alone does not have every value.
 */
export function reportDoubt(
  batch: Batch,
  hit: number,
  limit: Omit<Limit, 'margins'>,
  notify: Notify,
  next: BatchStep,
): void {
  const report = (): void => {
    if (batch.hspCount(hit) > 0) throw lacking(limit, batch.result(batch.resultOfHit[hit] as number));
    const message = `${limit.flag} dropped the hits that are listed without an alignment, since it needs ${limit.needs}`;
    notify({ type: 'once', warning: { code: 'UNALIGNED_HITS_DROPPED', message } });
  };
  reportAt(batch, hit, report, next);
}
