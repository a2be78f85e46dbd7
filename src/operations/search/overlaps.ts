import { arena } from '../../model/batch/arena.js';
import type { Batch, BatchStep } from '../../model/batch/batch.js';
import { firstLacking } from '../../model/batch/columns.js';
import { hspMerits, SIDES } from '../../model/batch/keys.js';
import { Rows } from '../../model/batch/rows.js';
import type { Notify } from '../../model/notices.js';
import { fractionOf, lacking, reportDoubt } from './limits.js';
import type { SearchFilters } from './options.js';

const POSITIONS = { flag: '--max-overlap', needs: 'positions on the query' };
const SCORES = { flag: '--max-overlap', needs: 'scores' };

/** The HSPs of a batch. */
interface Hsps {
  starts: Float64Array;
  ends: Float64Array;
  merits: Float64Array;
}

/** Going down from a query's best HSP, drops each that lies too far under one that was kept. It takes whole results. */
export function droppingOverlaps({ maxOverlap }: SearchFilters, notify: Notify, next: BatchStep): BatchStep {
  if (maxOverlap === undefined) return next;
  const share = fractionOf(maxOverlap);

  // The results before an error still go on, wherever their batch ends.
  const drop = (batch: Batch): void => {
    const rows = new Rows(batch, 'hsp');
    const hsps = {
      starts: rows.column(SIDES.query.start),
      ends: rows.column(SIDES.query.end),
      merits: hspMerits(rows),
    };
    const [unplaced, unscored] = [firstResultLacking(hsps.starts, rows), firstResultLacking(hsps.merits, rows)];
    const unfit = Math.min(unplaced, unscored);
    if (unfit < Infinity) {
      drop(batch.slice(0, unfit));
      throw lacking(unfit === unplaced ? POSITIONS : SCORES, batch.result(unfit));
    }
    const listed = batch.firstHitWithoutHsps();
    const dropBefore = (): void => drop(batch.slice(0, batch.resultOfHit[listed] as number));
    if (listed >= 0) reportDoubt(batch, listed, POSITIONS, notify, dropBefore);

    const kept = arena.bytes(rows.length).fill(0);
    const firstHspOf = (result: number): number => batch.hspBounds[batch.hitBounds[result] as number] as number;
    for (let result = 0; result < batch.results.length; result++)
      markKept(hsps, firstHspOf(result), firstHspOf(result + 1), share, kept);
    next(batch.selectHsps(kept));
  };
  return drop;
}

/** The place of the first result in which a row has no value, or Infinity. */
function firstResultLacking(values: Float64Array, rows: Rows): number {
  const row = firstLacking(values);
  return row < 0 ? Infinity : (rows.places('result')[row] as number);
}

/** The kept HSPs are filed under the stretches of the query that they touch, so that each meets only its neighbours. */
function markKept({ starts, ends, merits }: Hsps, from: number, to: number, share: number, kept: Uint8Array): void {
  const lengthOf = (hsp: number): number => (ends[hsp] as number) - (starts[hsp] as number) + 1;
  const order = Array.from({ length: to - from }, (_, index) => from + index);
  const stretch = order.reduce((sum, hsp) => sum + lengthOf(hsp), 0) / order.length;
  const filed = new Map<number, number[]>();
  for (const hsp of order.sort((a, b) => (merits[b] as number) - (merits[a] as number))) {
    const [start, end] = [starts[hsp] as number, ends[hsp] as number];
    const covers = (other: number): boolean =>
      (Math.min(end, ends[other] as number) - Math.max(start, starts[other] as number) + 1) / lengthOf(hsp) > share;
    const [first, last] = [Math.floor(start / stretch), Math.floor(end / stretch)];
    let place = first;
    while (place <= last && !filed.get(place)?.some(covers)) place++;
    if (place <= last) continue;
    kept[hsp] = 1;
    for (place = first; place <= last && share < 1; place++) if (!filed.get(place)?.push(hsp)) filed.set(place, [hsp]);
  }
}
