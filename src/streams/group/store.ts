import { TempFile } from '../temp-file.js';
import { Appender } from './appender.js';

/** In bytes. Tests make these small, so that small files meet every case. */
export const ROOM = {
  /** What is written or read at once. */
  block: 1 << 16,
  /** Blocks stay in memory until they have filled this. */
  inMemory: 24 << 20,
  /** A larger tape is dealt out to further ones before it is sorted. */
  sorted: 24 << 20,
  /** The file grows and shrinks by about this much at a time. */
  step: 4 << 20,
};

/** A place in the file, and the length of the block that it holds. */
interface Slot {
  readonly position: number;
  length: number;
  isFree: boolean;
}

/** Whole records, in memory or in the file. */
export type Block = Uint8Array | Slot;

/**
 * Keeps the blocks of all tapes. The place that was read last is used again first. So a sorted tape lies backwards in
 * the places of the unsorted one, and merging all of them empties the file from its end.
 */
export class Store {
  readonly #folder: string | undefined;
  readonly #file: TempFile;
  /** In the file's order. */
  readonly #slots: Slot[] = [];
  readonly #free: Slot[] = [];
  /** Writes the blocks until the first is to be read. */
  #appender: Appender | undefined;
  #isFilled = false;
  #inner: Store | undefined;
  #end = 0;
  #roomInMemory = ROOM.inMemory;

  constructor(folder: string | undefined) {
    this.#folder = folder;
    this.#file = new TempFile(folder);
  }

  /** The store for the tapes that one of these is dealt out to. Here they would upset the order of the places. */
  get inner(): Store {
    if (!this.#inner) {
      this.#inner = new Store(this.#folder);
      this.#inner.#isFilled = true;
      this.#inner.#roomInMemory = 0;
    }
    return this.#inner;
  }

  put(bytes: Uint8Array): Block {
    const { length } = bytes;
    const free = length <= ROOM.block ? this.#free.pop() : undefined;
    if (!free && length <= this.#roomInMemory) {
      this.#roomInMemory -= length;
      return bytes.slice();
    }
    const slot = free ?? this.#newSlot(length);
    slot.length = length;
    slot.isFree = false;
    if (!this.#isFilled) this.#appender ??= new Appender(this.#file, ROOM.step);
    (this.#appender ?? this.#file).write(bytes, slot.position);
    return slot;
  }

  /** Must be awaited before the first block is read. */
  async endFilling(): Promise<void> {
    await this.#appender?.finish();
    this.#appender = undefined;
    this.#isFilled = true;
    // A sorted tape may need a block more than it had. At the file's end, that would keep the file from shrinking.
    this.#roomInMemory += ROOM.inMemory / 2;
  }

  /** Copies a block. Unless it `stays`, it cannot be read again. */
  get(block: Block, into: Uint8Array, stays: boolean): void {
    if (block instanceof Uint8Array) {
      into.set(block);
      if (!stays) this.#roomInMemory += block.length;
    } else {
      this.#file.read(into.subarray(0, block.length), block.position);
      block.isFree = !stays;
      if (!stays) this.#free.push(block);
    }
  }

  /** Gives the empty end of the file back, so that the output finds room on the disk and in the system's cache. */
  shrink(): void {
    this.#inner?.shrink();
    this.#free.length = 0;
    while (this.#slots.at(-1)?.isFree) this.#end = (this.#slots.pop() as Slot).position;
    if (this.#file.size - this.#end >= ROOM.step) this.#file.truncate(this.#end);
  }

  async close(): Promise<void> {
    await this.#appender?.abandon();
    await this.#inner?.close();
    this.#file.close();
  }

  #newSlot(length: number): Slot {
    const slot = { position: this.#end, length, isFree: true };
    this.#slots.push(slot);
    this.#end += Math.max(length, ROOM.block);
    return slot;
  }
}
