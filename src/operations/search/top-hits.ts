import { arena } from '../../model/batch/arena.js';
import { type Batch, type BatchStep, reportAt } from '../../model/batch/batch.js';
import { batchOf } from '../../model/batch/builder.js';
import { firstLacking, numbersOf } from '../../model/batch/columns.js';
import { pickNumbers } from '../../model/batch/indices.js';
import { hitMerits, hspMerits } from '../../model/batch/keys.js';
import { rowsOf } from '../../model/batch/levels.js';
import { Rows } from '../../model/batch/rows.js';
import type { Notify } from '../../model/notices.js';
import type { Hit } from '../../model/search/hit.js';
import { lacking } from './limits.js';
import type { SearchFilters } from './options.js';

/** Keeps the best hits of each query, by score, in the order in which they came. The earlier hit wins a tie, unless `ties` keeps both. */
export function keepingTopHits(
  { best, top, ties = false, checkHeldHits }: SearchFilters,
  _: Notify,
  next: BatchStep,
): BatchStep {
  const count = best ? 1 : top;
  if (count === undefined) return next;
  const held = new HeldHits(count, ties);

  const keep = (batch: Batch): void => {
    for (const part of batch.parts()) {
      const merits = meritsOf(part, keep);
      const hits = arena.bytes(merits.length).fill(0);
      for (let place = 0; place < part.results.length; place++) {
        markBest(merits, part.hitBounds[place] as number, part.hitBounds[place + 1] as number, count, ties, hits);
      }
      if (!part.isWhole) held.add(part, merits, hits);
      checkHeldHits?.(held.size);
      if (part.isOpen) continue;
      part.records.endAll();
      next(part.isWhole ? part.select({ hits }) : batchOf(part.result(0), held.take()));
    }
  };
  return keep;
}

/** A hit that lost HSPs to a filter competes with what it has left. One without HSPs or scores comes last. */
function meritsOf(batch: Batch, before: BatchStep): Float64Array {
  const { records, hits } = batch;
  const ofBestHsps = pickNumbers(hspMerits(new Rows(batch, 'hsp')), rowsOf(batch, 'hit').places('hsp'));
  // In a scan, the scores of a hit with HSPs are those of the best one.
  if (records.scan && firstLacking(ofBestHsps) < 0) return ofBestHsps;
  const ofHits = hitMerits(new Rows(batch, 'hit'));
  const fail = (place: number) => (): never => {
    throw lacking({ flag: '--best or --top', needs: 'scores' }, batch.result(batch.resultOfHit[place] as number));
  };
  return numbersOf(hits.length, (place) => {
    const count = batch.hspCount(place);
    const merit = (records.isWholeHit(hits[place] as number, count) ? ofHits : ofBestHsps)[place] as number;
    if (Number.isNaN(merit) && count > 0) reportAt(batch, place, fail(place), before);
    return Number.isNaN(merit) ? -Infinity : merit;
  });
}

/** Marks the `count` highest merits from `from` to before `to`. */
function markBest(
  merits: Float64Array,
  from: number,
  to: number,
  count: number,
  ties: boolean,
  marks: Uint8Array,
): void {
  if (to - from <= count) {
    for (let place = from; place < to; place++) marks[place] = 1;
    return;
  }
  const bar = lowestOfBest(merits, from, to, count);
  if (ties) {
    for (let place = from; place < to; place++) marks[place] = Number((merits[place] as number) >= bar);
    return;
  }
  let room = count;
  for (let place = from; count > 1 && place < to; place++) {
    marks[place] = Number((merits[place] as number) > bar);
    room -= marks[place] as number;
  }
  for (let place = from; room > 0; place++) {
    if (merits[place] !== bar) continue;
    marks[place] = 1;
    room--;
  }
}

function lowestOfBest(merits: Float64Array, from: number, to: number, count: number): number {
  let highest = merits[from] as number;
  let isDescending = true;
  for (let place = from + 1; place < to; place++) {
    const merit = merits[place] as number;
    if (merit > highest) highest = merit;
    if (merit > (merits[place - 1] as number)) isDescending = false;
  }
  if (count === 1) return highest;
  return (isDescending ? merits[from + count - 1] : merits.slice(from, to).sort()[to - from - count]) as number;
}

/** The best hits so far of a result that comes in parts. It holds little more than those. */
class HeldHits {
  readonly #count: number;
  readonly #ties: boolean;
  /** How many were left by the last pruning. */
  #left = 0;
  #hits: Hit[] = [];
  #merits: number[] = [];

  constructor(count: number, ties: boolean) {
    this.#ties = ties;
    this.#count = count;
  }

  get size(): number {
    return this.#hits.length;
  }

  add(part: Batch, merits: Float64Array, marks: Uint8Array): void {
    if (!part.continues) this.take();
    for (let place = 0; place < marks.length; place++) {
      if (marks[place] === 0) continue;
      this.#hits.push(part.hit(place));
      this.#merits.push(merits[place] as number);
    }
    if (this.#hits.length >= 2 * Math.max(this.#count, this.#left)) this.#prune();
  }

  take(): Hit[] {
    this.#prune();
    this.#merits = [];
    this.#left = 0;
    return this.#hits.splice(0);
  }

  #prune(): void {
    const marks = new Uint8Array(this.#hits.length);
    markBest(Float64Array.from(this.#merits), 0, marks.length, this.#count, this.#ties, marks);
    this.#hits = this.#hits.filter((_, place) => marks[place] === 1);
    this.#merits = this.#merits.filter((_, place) => marks[place] === 1);
    this.#left = this.#hits.length;
  }
}
