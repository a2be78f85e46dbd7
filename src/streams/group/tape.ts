// Records that wait their turn, in memory or in a temporary file.

import { copyText, viewOf } from '../../model/batch/bytes.js';
import type { TapeRecord } from './record.js';
import { type Block, ROOM, type Store } from './store.js';

const NOTHING = viewOf(new Uint8Array());

/** Records that are added one after another, and then read in that order. */
export class Tape {
  size = 0;
  readonly #store: Store;
  readonly #firstRoom: number;
  readonly #blocks: Block[] = [];
  /** The block being filled. */
  #view = NOTHING;
  #used = 0;
  /** The length of `#view`, which is slow to ask for. */
  #room = 0;

  /** Unless its size is known, the first block is small, since a small input leaves most tapes nearly empty. */
  constructor(store: Store, likelySize: number = ROOM.block >> 4) {
    this.#store = store;
    this.#firstRoom = Math.min(likelySize, ROOM.block);
  }

  /** Adds a record whose text lies in some bytes. */
  add(record: TapeRecord, bytes: DataView): void {
    const { start, end, headerLength } = record;
    const size = headerLength + end - start;
    if (this.#used + size > this.#room) this.#makeRoom(size);
    record.writeHeader(this.#view, this.#used, headerLength);
    this.#used = copyText(bytes, start, end, this.#view, this.#used + headerLength);
    this.size += size;
  }

  /** Adds a sorted record as several, cut anywhere, that fill the blocks well. It changes the record. */
  addInParts(record: TapeRecord, bytes: DataView): void {
    const { start, end, rank, isMixed } = record;
    const part = ROOM.block >> 4;
    for (let at = start; at < end; at += part)
      this.add(record.setSorted(at, Math.min(at + part, end), rank, isMixed), bytes);
  }

  /** Gives up the block being filled, once all records have been added. */
  seal(): this {
    this.#putAway();
    this.#view = NOTHING;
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

  #makeRoom(size: number): void {
    const usual = this.size === 0 ? this.#firstRoom : ROOM.block;
    this.#putAway();
    if (Math.max(size, usual) === this.#room) return;
    this.#room = Math.max(size, usual);
    this.#view = viewOf(new Uint8Array(this.#room));
  }

  #putAway(): void {
    if (this.#used > 0) this.#blocks.push(this.#store.put(new Uint8Array(this.#view.buffer, 0, this.#used)));
    this.#used = 0;
  }
}
