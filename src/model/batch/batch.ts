import type { Hit } from '../search/hit.js';
import type { Result } from '../search/result.js';
import { arena } from './arena.js';
import { firstChildless, firstIndices, keeping, keepingParents, parentsOf, pickIndices } from './indices.js';
import type { Records } from './records.js';
import { settle } from './settle.js';

/** Which of a batch's results and hits stay: a 1 or a 0 for each. Without a mask, all do. */
export interface Masks {
  results?: Uint8Array;
  hits?: Uint8Array;
}

/** The lists that tell the hits of a batch. */
interface HitLists {
  /** Result `r` has the hits at the places from `hitBounds[r]` to before `hitBounds[r + 1]`. */
  hitBounds: Int32Array;
  hits: Int32Array;
  /** The same for the HSPs of each hit. */
  hspBounds: Int32Array;
}

/** What a batch has. Its lists of results, hits and HSPs hold ids in its `Records`. */
interface Selection {
  results: Int32Array;
  hsps: Int32Array;
  /** Is called when they are first needed, which for the rows of a table is often never. */
  hitLists: () => HitLists;
  /** True if every hit is known to have an HSP. */
  isAligned: boolean;
  /** Its first result began in an earlier batch. */
  continues: boolean;
  /** Its last result goes on in a later one. */
  isOpen: boolean;
}

/**
 * Up to some thousand HSPs, with their hits and results. It only chooses among the records behind it, so an operation
 * makes no objects and copies no values. Hits are always whole. It is only lent, like the arena that its lists are in.
 */
export class Batch {
  readonly records: Records;
  readonly results: Int32Array;
  readonly hsps: Int32Array;
  readonly continues: boolean;
  readonly isOpen: boolean;
  readonly #selection: Selection;
  #hitLists: HitLists | undefined;
  #resultOfHit: Int32Array | undefined;
  #hitOfHsp: Int32Array | undefined;

  private constructor(records: Records, selection: Selection) {
    this.records = records;
    this.results = selection.results;
    this.hsps = selection.hsps;
    this.continues = selection.continues;
    this.isOpen = selection.isOpen;
    this.#selection = selection;
  }

  /** A batch of all that some records hold. */
  static of(records: Records, continues = false, isOpen = false): Batch {
    const { hitBounds, hspBounds, hspOrder } = records.shape;
    const results = firstIndices(hitBounds.length - 1);
    const hits = firstIndices(hspBounds.length - 1);
    const hsps = hspOrder ?? firstIndices(hspBounds[hits.length] as number);
    const isAligned = records.scan?.cells !== undefined;
    return new Batch(records, {
      results,
      hsps,
      hitLists: () => ({ hitBounds, hits, hspBounds }),
      isAligned,
      continues,
      isOpen,
    });
  }

  get hitBounds(): Int32Array {
    return this.#lists().hitBounds;
  }

  get hits(): Int32Array {
    return this.#lists().hits;
  }

  get hspBounds(): Int32Array {
    return this.#lists().hspBounds;
  }

  /** Whether all its results begin and end in it. */
  get isWhole(): boolean {
    return !this.continues && !this.isOpen;
  }

  /** For each hit, the place of its result. */
  get resultOfHit(): Int32Array {
    this.#resultOfHit ??= parentsOf(this.hitBounds);
    return this.#resultOfHit;
  }

  /** For each HSP, the place of its hit. */
  get hitOfHsp(): Int32Array {
    this.#hitOfHsp ??= parentsOf(this.hspBounds);
    return this.#hitOfHsp;
  }

  /** The number of HSPs that the hit at a place has in this batch. */
  hspCount(place: number): number {
    return (this.hspBounds[place + 1] as number) - (this.hspBounds[place] as number);
  }

  /** The place of the first hit that has no HSP, or -1. */
  firstHitWithoutHsps(): number {
    return this.#selection.isAligned ? -1 : firstChildless(this.hspBounds);
  }

  /** The result at a place, without its hits. What its report tells after them is there once `records.end` was called. */
  result(place: number): Result {
    return this.records.result(this.results[place] as number);
  }

  /** The hit at a place, with the HSPs that it has in this batch. */
  hit(place: number): Hit {
    const { records, hspBounds } = this;
    const hit = records.hit(this.hits[place] as number, this.results[this.resultOfHit[place] as number] as number);
    if (hit.hsps.length !== this.hspCount(place)) {
      hit.hsps = Array.from(this.hsps.subarray(hspBounds[place], hspBounds[place + 1]), (id) => records.hsp(id));
    }
    return hit;
  }

  /** The hits of the result at a place. */
  hitsOf(place: number): Hit[] {
    const hits: Hit[] = [];
    for (let hit = this.hitBounds[place] as number; hit < (this.hitBounds[place + 1] as number); hit++)
      hits.push(this.hit(hit));
    return hits;
  }

  /** What stays of it under some masks. */
  select({ results: keepsResult, hits: keepsHit }: Masks): Batch {
    const results = arena.indices(this.results.length);
    const hitBounds = arena.indices(this.results.length + 1);
    const hits = arena.indices(this.hits.length);
    const hspBounds = arena.indices(this.hits.length + 1);
    const hsps = arena.indices(this.hsps.length);
    const {
      results: allResults,
      hitBounds: allHitBounds,
      hits: allHits,
      hspBounds: allHspBounds,
      hsps: allHsps,
    } = this;
    let resultCount = 0;
    let hitCount = 0;
    let hspCount = 0;
    hitBounds[0] = hspBounds[0] = 0;
    for (let result = 0; result < results.length; result++) {
      if (keepsResult !== undefined && keepsResult[result] === 0) continue;
      for (let hit = allHitBounds[result] as number, last = allHitBounds[result + 1] as number; hit < last; hit++) {
        if (keepsHit !== undefined && keepsHit[hit] === 0) continue;
        for (let hsp = allHspBounds[hit] as number; hsp < (allHspBounds[hit + 1] as number); hsp++)
          hsps[hspCount++] = allHsps[hsp] as number;
        hits[hitCount++] = allHits[hit] as number;
        hspBounds[hitCount] = hspCount;
      }
      results[resultCount++] = allResults[result] as number;
      hitBounds[resultCount] = hitCount;
    }
    const lists = {
      hitBounds: hitBounds.subarray(0, resultCount + 1),
      hits: hits.subarray(0, hitCount),
      hspBounds: hspBounds.subarray(0, hitCount + 1),
    };
    return this.#with({
      results: results.subarray(0, resultCount),
      hsps: hsps.subarray(0, hspCount),
      hitLists: () => lists,
      continues: this.continues && keepsResult?.[0] !== 0,
      isOpen: this.isOpen && keepsResult?.[results.length - 1] !== 0,
    });
  }

  /** The HSPs that a mask keeps, in their hits. Of the hits that never had any, those stay that have a 1 in `listed`. */
  selectHsps(mask: Uint8Array, listed?: Uint8Array): Batch {
    const hsps = keeping(this.hsps, mask);
    const hitLists = (): HitLists => {
      const hits = keepingParents(this.hits, this.hspBounds, hsps.before, listed);
      return { hitBounds: pickIndices(hits.before, this.hitBounds), hits: hits.ids, hspBounds: hits.bounds };
    };
    return this.#with({ hsps: hsps.ids, hitLists, isAligned: listed === undefined });
  }

  /** The same hits with other HSPs, which may be among other records. */
  withHsps(records: Records, hsps: Int32Array, hspBounds: Int32Array): Batch {
    return this.#with({ hsps, hitLists: () => ({ ...this.#lists(), hspBounds }), isAligned: false }, records);
  }

  /** The results at the places from `from` to before `to`. */
  slice(from: number, to: number): Batch {
    const { length } = this.results;
    return from === 0 && to === length ? this : this.select({ results: arena.bytes(length).fill(0).fill(1, from, to) });
  }

  /** All that comes before the hit at a place. That hit's result is left open. */
  beforeHit(place: number): Batch {
    const results = arena
      .bytes(this.results.length)
      .fill(0)
      .fill(1, 0, (this.resultOfHit[place] as number) + 1);
    const part = this.select({ results, hits: arena.bytes(this.hits.length).fill(0).fill(1, 0, place) });
    return part.#with({ isOpen: true });
  }

  /** It in up to three parts, each of which is whole or else a part of one result. */
  parts(): Batch[] {
    const { length } = this.results;
    if (this.isWhole || length <= 1) return length > 0 ? [this] : [];
    const [from, to] = [Number(this.continues), length - Number(this.isOpen)];
    const ranges = [
      [0, from],
      [from, to],
      [to, length],
    ] as const;
    return ranges.filter(([start, end]) => start < end).map(([start, end]) => this.slice(start, end));
  }

  #lists(): HitLists {
    this.#hitLists ??= this.#selection.hitLists();
    return this.#hitLists;
  }

  #with(changes: Partial<Selection>, records = this.records): Batch {
    return new Batch(records, { ...this.#selection, ...changes });
  }
}

settle(() => Batch.of({ shape: { hitBounds: Int32Array.of(0), hspBounds: Int32Array.of(0) } } as never));

/** Takes the batches of an input, in order. */
export type BatchStep = (batch: Batch) => void;

/** Calls `report` of the hit at a place. If that throws, as a warning does under `strict`, the hits before it still go on. */
export function reportAt(batch: Batch, place: number, report: () => void, next: BatchStep): void {
  try {
    report();
  } catch (error) {
    next(batch.beforeHit(place));
    throw error;
  }
}
