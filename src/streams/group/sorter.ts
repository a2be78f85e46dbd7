// Brings the records of each name together, in memory that depends neither on their number nor on that of the names.
// They are dealt out to tapes by a hash of the name. Each tape is small enough to be sorted in memory, by the rank of
// each name's first record, and the sorted tapes are merged. So each byte is written twice, whatever the size.

import { copyText, hashOf, viewOf } from '../../model/batch/bytes.js';
import { NameTable } from '../../operations/name-table.js';
import { Cursor, Merger } from './merger.js';
import { HEADER, HITS, IS_MIXED, NAME_SIZE, NAME_START, RANK, ROOM, SCORE, SIZE, type Store, Tape } from './tape.js';

const TAPES = 256;
/** The mask of a record whose hits are not known. */
export const ALL_HITS = -1;

/** Work that yields now and then, so that signals and sockets get their turn. */
type Work<T> = Generator<void, T, void>;

/** The records of one name in a tape, by their offsets. */
interface Chain {
  first: number;
  last: number;
  isMixed: number;
  /** The highest score among them, and the hits of those that have it. */
  score: number;
  winners: number;
}

/** Takes records, and gives them back by name. */
export class Sorter {
  readonly #store: Store;
  /** How often its records have been dealt out before. Each time has a hash of its own. */
  readonly #depth: number;
  readonly #tapes: Tape[];
  readonly #names = new NameTable();
  #memory = new Uint8Array();
  /** For each record of the tape in memory, by its offset divided by `HEADER`: the offset of its name's next, or 0. */
  #links = new Int32Array();

  constructor(store: Store, depth = 0) {
    this.#store = store;
    this.#depth = depth;
    this.#tapes = Array.from({ length: TAPES }, () => new Tape(store));
  }

  /** Adds the text between two offsets, in which its name stands between two others. Without prospects, none of that name is dropped. */
  add(
    view: DataView,
    start: number,
    end: number,
    name: number,
    nameEnd: number,
    rank: number,
    isMixed: number,
    score = Infinity,
    hits = ALL_HITS,
  ): void {
    const tape = this.#tapes[hashOf(view, name, nameEnd, this.#depth + 1) & (TAPES - 1)] as Tape;
    const at = tape.add(end - start, rank, isMixed);
    tape.view.setUint32(at + NAME_START, name - start, true);
    tape.view.setUint32(at + NAME_SIZE, nameEnd - name, true);
    tape.view.setFloat32(at + SCORE, score, true);
    tape.view.setInt32(at + HITS, hits, true);
    copyText(view, start, end, tape.view, at + HEADER);
  }

  /** The records, with those of a name together and in their order. Those without prospects may be left out. */
  *sort(): Work<Merger> {
    const sorted: Tape[] = [];
    for (const tape of this.#tapes.splice(0).map((each) => each.seal())) {
      if (tape.size === 0) continue;
      sorted.push(tape.size <= ROOM.sorted ? this.#sortInMemory(tape) : yield* this.#sortLarge(tape));
      yield;
    }
    return new Merger(sorted);
  }

  #sortInMemory(tape: Tape): Tape {
    if (this.#memory.length < tape.size) {
      this.#memory = new Uint8Array(Math.min(2 * tape.size, ROOM.sorted));
      this.#links = new Int32Array(Math.ceil(this.#memory.length / HEADER));
    }
    tape.readInto(this.#memory);
    const view = viewOf(this.#memory.subarray(0, tape.size));
    const sorted = new Tape(this.#store);
    for (const chain of this.#link(view)) {
      if (chain.winners !== ALL_HITS) this.#dropLosers(view, chain);
      this.#gather(view, chain, sorted);
    }
    return sorted.seal();
  }

  /** Chains the records of each name. */
  #link(view: DataView): Chain[] {
    const links = this.#links;
    const chains: Chain[] = [];
    this.#names.clear();
    for (let at = 0, end = view.byteLength; at < end; at += HEADER + view.getUint32(at + SIZE, true)) {
      const name = numberOfName(this.#names, view, at);
      if (name === chains.length) chains.push({ first: at, last: at, isMixed: 0, score: -Infinity, winners: 0 });
      const chain = chains[name] as Chain;
      links[(chain.last / HEADER) | 0] = at;
      links[(at / HEADER) | 0] = 0;
      chain.last = at;
      chain.isMixed |= view.getUint8(at + IS_MIXED);
      const score = view.getFloat32(at + SCORE, true);
      if (score < chain.score) continue;
      chain.winners = view.getInt32(at + HITS, true) | (score === chain.score ? chain.winners : 0);
      chain.score = score;
    }
    return chains;
  }

  /** Takes the records that have no winner out of a chain. The first stays, since it describes the query. */
  #dropLosers(view: DataView, { first, winners }: Chain): void {
    const links = this.#links;
    let kept = (first / HEADER) | 0;
    for (let at = links[kept] as number; at !== 0; at = links[(at / HEADER) | 0] as number) {
      if ((view.getInt32(at + HITS, true) & winners) === 0) continue;
      links[kept] = at;
      kept = (at / HEADER) | 0;
    }
    links[kept] = 0;
  }

  /** Writes a chain as few records. */
  #gather(view: DataView, { first, isMixed }: Chain, sorted: Tape): void {
    const links = this.#links;
    const rank = view.getFloat64(first + RANK, true);
    let at = first;
    do {
      let size = 0;
      let stop = at;
      do {
        size += view.getUint32(stop + SIZE, true);
        stop = links[(stop / HEADER) | 0] as number;
      } while (stop !== 0 && size < ROOM.block >> 4);
      let to = sorted.add(size, rank, isMixed) + HEADER;
      do {
        to = copyText(view, at + HEADER, at + HEADER + view.getUint32(at + SIZE, true), sorted.view, to);
        at = links[(at / HEADER) | 0] as number;
      } while (at !== stop);
    } while (at !== 0);
  }

  *#sortLarge(tape: Tape): Work<Tape> {
    const sorted = new Tape(this.#store);
    const only = onlyName(tape);
    if (only) {
      for (const record = new Cursor(tape.blocks()); record.rank < Infinity; record.advance()) {
        copy(record, only.rank, only.isMixed, sorted);
        if (record.at === 0) yield;
      }
      return sorted.seal();
    }
    const inner = new Sorter(this.#store, this.#depth + 1);
    for (const record = new Cursor(tape.blocks()); record.rank < Infinity; record.advance()) {
      const { view, at, start, end, rank } = record;
      const name = start + view.getUint32(at + NAME_START, true);
      inner.add(
        view,
        start,
        end,
        name,
        name + view.getUint32(at + NAME_SIZE, true),
        rank,
        view.getUint8(at + IS_MIXED),
        view.getFloat32(at + SCORE, true),
        view.getInt32(at + HITS, true),
      );
      if (at === 0) yield;
    }
    for (const merger = yield* inner.sort(); merger.current; merger.advance()) {
      const record = merger.current;
      copy(record, record.rank, record.view.getUint8(record.at + IS_MIXED), sorted);
      if (record.at === 0) yield;
    }
    return sorted.seal();
  }
}

function numberOfName(names: NameTable, view: DataView, at: number): number {
  const start = at + HEADER + view.getUint32(at + NAME_START, true);
  return names.add(view, start, start + view.getUint32(at + NAME_SIZE, true));
}

/** What the records of a tape are once sorted, if all have one name. No hash could part those. */
function onlyName(tape: Tape): { rank: number; isMixed: number } | undefined {
  const names = new NameTable();
  const record = new Cursor(tape.blocks(true));
  const only = { rank: record.rank, isMixed: 0 };
  for (; record.rank < Infinity; record.advance()) {
    if (numberOfName(names, record.view, record.at) > 0) return undefined;
    only.isMixed |= record.view.getUint8(record.at + IS_MIXED);
  }
  return only;
}

function copy({ view, start, end }: Cursor, rank: number, isMixed: number, tape: Tape): void {
  const at = tape.add(end - start, rank, isMixed);
  copyText(view, start, end, tape.view, at + HEADER);
}
