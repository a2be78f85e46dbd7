// Brings the records of each name together, in memory that depends neither on their number nor on that of the names.
// They are dealt out to tapes by a hash of the name. Each tape is small enough to be sorted in memory, by the rank of
// each name's first record, and the sorted tapes are merged. So each byte is written twice.
// From about 6 GB on the tapes are too large for that, and each is first dealt out again.

import { hashOf } from '../../model/batch/bytes.js';
import { NameTable } from '../../operations/name-table.js';
import { MemorySorter } from './memory-sorter.js';
import { Cursor, Merger } from './merger.js';
import { TapeRecord } from './record.js';
import { ROOM, type Store } from './store.js';
import { Tape } from './tape.js';

const MOST_TAPES = 256;

/** Work that yields now and then, so that signals and sockets get their turn. */
type Work<T> = Generator<void, T, void>;

/** Takes records, and gives them back by name. */
export class Sorter {
  readonly #store: Store;
  /** How often its records have been dealt out before. Each time has a hash of its own. */
  readonly #depth: number;
  readonly #tapes: Tape[];
  readonly #inMemory: MemorySorter;

  /** `count` is that of its tapes, a power of two. */
  constructor(store: Store, count: number = MOST_TAPES, depth = 0, inMemory: MemorySorter = new MemorySorter()) {
    this.#store = store;
    this.#depth = depth;
    this.#tapes = Array.from({ length: count }, () => new Tape(store));
    this.#inMemory = inMemory;
  }

  /** Adds a record whose text lies in some bytes. */
  add(record: TapeRecord, bytes: DataView): void {
    const hash = hashOf(bytes, record.name, record.nameEnd, this.#depth + 1);
    (this.#tapes[hash & (this.#tapes.length - 1)] as Tape).add(record, bytes);
  }

  /** The records, with those of a name together and in their order. Those without prospects may be left out. */
  *sort(): Work<Merger> {
    const all: Tape[] = [];
    for (const tape of this.#tapes.splice(0).map((each) => each.seal())) {
      if (tape.size === 0) continue;
      const sorted = new Tape(this.#store, tape.size);
      if (tape.size <= ROOM.sorted) this.#inMemory.sort(tape, sorted);
      else yield* this.#sortLarge(tape, sorted);
      all.push(sorted.seal());
      yield;
    }
    return new Merger(all);
  }

  *#sortLarge(tape: Tape, sorted: Tape): Work<void> {
    const only = onlyName(tape);
    if (only) {
      const record = new TapeRecord();
      for (const cursor = new Cursor(tape.blocks()); cursor.rank < Infinity; cursor.advance()) {
        record.setSorted(cursor.record.start, cursor.record.end, only.rank, only.isMixed);
        sorted.addInParts(record, cursor.view);
        if (cursor.beginsBlock) yield;
      }
      return;
    }
    // Each tape has a fixed cost, and one that fits the processor's cache is sorted soonest.
    const count = Math.min(2 ** Math.ceil(Math.log2((8 * tape.size) / ROOM.sorted)), MOST_TAPES);
    const inner = new Sorter(this.#store.inner, count, this.#depth + 1, this.#inMemory);
    for (const cursor = new Cursor(tape.blocks()); cursor.rank < Infinity; cursor.advance()) {
      inner.add(cursor.record, cursor.view);
      if (cursor.beginsBlock) yield;
    }
    for (const merger = yield* inner.sort(); merger.current; merger.advance()) {
      const { record, view, beginsBlock } = merger.current;
      sorted.add(record, view);
      if (beginsBlock) yield;
    }
  }
}

/** What the records of a tape are once sorted, if all have one name. No hash could part those. */
function onlyName(tape: Tape): { rank: number; isMixed: number } | undefined {
  const names = new NameTable();
  const cursor = new Cursor(tape.blocks(true));
  const only = { rank: cursor.rank, isMixed: 0 };
  for (const { record } = cursor; record.rank < Infinity; cursor.advance()) {
    if (names.add(cursor.view, record.name, record.nameEnd) > 0) return undefined;
    only.isMixed |= record.isMixed;
  }
  return only;
}
