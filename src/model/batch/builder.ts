import type { Hit } from '../search/hit.js';
import type { Result } from '../search/result.js';
import { Batch } from './batch.js';
import { GatheredRecords, type Trailer } from './records.js';

/** Gathers objects into batches. A result may begin in one batch and end in a later one. */
export class BatchBuilder {
  #records = new GatheredRecords();
  #hitBounds = [0];
  #hspBounds = [0];
  #open: Result | undefined;
  /** Whether an earlier batch had a part of the open result, and whether that is this batch's first. */
  #openWasTaken = false;
  #continues = false;

  /** The results, hits and HSPs that wait. */
  get size(): number {
    const { results, hits, hsps } = this.#records;
    return results.length + Math.max(hits.length, hsps.length);
  }

  startResult(result: Result): void {
    this.#open = result;
    this.#openWasTaken = false;
  }

  /** Notes that a batch from elsewhere has a part of the open result, and returns whether an earlier one had too. */
  passOpenResult(): boolean {
    const wasTaken = this.#openWasTaken;
    this.#openWasTaken = true;
    return wasTaken;
  }

  /** Adds a hit to the open result. */
  addHit(hit: Hit): void {
    const { hits, hspCounts, hsps } = this.#records;
    hits.push(hit);
    hspCounts.push(hit.hsps.length);
    for (const hsp of hit.hsps) hsps.push(hsp);
    this.#hspBounds.push(hsps.length);
  }

  endResult(trailer?: Trailer): void {
    this.#addOpenResult(trailer);
    this.#open = undefined;
  }

  /** Hands over what waits. An open result is in it only if it has a hit there. */
  take(): Batch | undefined {
    const records = this.#records;
    const isOpen = this.#open !== undefined && records.hits.length > (this.#hitBounds.at(-1) as number);
    if (isOpen) this.#addOpenResult(undefined);
    if (records.results.length === 0) return undefined;
    records.shape = { hitBounds: Int32Array.from(this.#hitBounds), hspBounds: Int32Array.from(this.#hspBounds) };
    this.#openWasTaken ||= isOpen;
    this.#records = new GatheredRecords();
    this.#hitBounds = [0];
    this.#hspBounds = [0];
    return Batch.of(records, this.#continues, isOpen);
  }

  #addOpenResult(trailer: Trailer | undefined): void {
    const { results, trailers, hits } = this.#records;
    if (results.length === 0) this.#continues = this.#openWasTaken;
    results.push(this.#open as Result);
    trailers.push(trailer);
    this.#hitBounds.push(hits.length);
  }
}

/** A batch of one whole result, with its own hits or with others. */
export function batchOf(result: Result, hits: readonly Hit[] = result.hits): Batch {
  const builder = new BatchBuilder();
  builder.startResult(result);
  for (const hit of hits) builder.addHit(hit);
  builder.endResult();
  return builder.take() as Batch;
}

/** A batch of objects once more, for after a caller's function may have given its hits other HSPs. */
export function withHits(batch: Batch, hits: readonly Hit[]): Batch {
  const { records } = batch;
  if (!(records instanceof GatheredRecords)) return batch;
  const hsps: number[] = [];
  const hspBounds = [0];
  for (const [place, hit] of hits.entries()) {
    const id = batch.hits[place] as number;
    if (records.isWholeHit(id, batch.hspCount(place))) records.hspCounts[id] = hit.hsps.length;
    for (const hsp of hit.hsps) hsps.push(records.hsps.push(hsp) - 1);
    hspBounds.push(hsps.length);
  }
  return batch.withHsps(records, Int32Array.from(hsps), Int32Array.from(hspBounds));
}
