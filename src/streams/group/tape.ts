// Records that wait their turn, in memory or in a temporary file.

import { viewOf } from '../../model/batch/bytes.js';
import { type Block, ROOM, type Store } from './store.js';

// A record is a header and then its text. These are the offsets in the header.
/** The length of the text. */
export const SIZE = 0;
/** Where the query's name starts in the text, and its length. */
export const NAME_START = 4;
export const NAME_SIZE = 8;
/** 1 if the text is not plain rows. Once sorted: if any text of its query is not. */
export const IS_MIXED = 12;
/** The record's place in the input. Once sorted: that of its query's first. */
export const RANK = 13;
/** Its prospects, as prospects.ts has them. The score is a float32. */
export const SCORE = 21;
export const HITS = 25;
export const HEADER = 29;

const NOTHING = viewOf(new Uint8Array());

/** Records that are added one after another, and then read in that order. */
export class Tape {
  /** The block being filled. */
  view = NOTHING;
  size = 0;
  readonly #store: Store;
  readonly #blocks: Block[] = [];
  #used = 0;
  /** The length of `view`, which is slow to ask for. */
  #room = 0;

  constructor(store: Store) {
    this.#store = store;
  }

  /** Adds a record, and returns its offset in `view`. The caller fills in its text. */
  add(size: number, rank: number, isMixed: number): number {
    if (this.#used + HEADER + size > this.#room) this.#makeRoom(HEADER + size);
    const at = this.#used;
    this.view.setUint32(at + SIZE, size, true);
    this.view.setUint8(at + IS_MIXED, isMixed);
    this.view.setFloat64(at + RANK, rank, true);
    this.#used += HEADER + size;
    this.size += HEADER + size;
    return at;
  }

  /** Gives up the block being filled, once all records have been added. */
  seal(): this {
    this.#putAway();
    this.view = NOTHING;
    this.#room = 0;
    return this;
  }

  /** Its blocks in turn, each only lent. Unless the tape `stays`, it cannot be read again. */
  *blocks(stays = false): Generator<DataView, void, void> {
    let memory = new Uint8Array();
    for (const block of stays ? this.#blocks : this.#blocks.splice(0)) {
      const size = block.length;
      if (size > memory.length) memory = new Uint8Array(Math.max(size, Math.min(this.size, ROOM.block)));
      this.#store.get(block, memory, stays);
      yield viewOf(memory.subarray(0, size));
    }
  }

  /** Reads all of it, for the last time. */
  readInto(memory: Uint8Array): void {
    let at = 0;
    for (const block of this.#blocks.splice(0)) {
      this.#store.get(block, memory.subarray(at), false);
      at += block.length;
    }
  }

  /** The first block is small, since a small input leaves most tapes nearly empty. */
  #makeRoom(size: number): void {
    const usual = this.size === 0 ? ROOM.block >> 4 : ROOM.block;
    this.#putAway();
    if (Math.max(size, usual) === this.#room) return;
    this.#room = Math.max(size, usual);
    this.view = viewOf(new Uint8Array(this.#room));
  }

  #putAway(): void {
    if (this.#used > 0) this.#blocks.push(this.#store.put(new Uint8Array(this.view.buffer, 0, this.#used)));
    this.#used = 0;
  }
}
