// Brings the records of each name together, in memory that depends neither on their number nor on that of the names.
// They are dealt out to tapes by a hash of the name. Each tape is small enough to be sorted in memory, by the rank of
// each name's first record, and the sorted tapes are merged. So each byte is written twice, whatever the size.

import { copyText, hashOf, viewOf } from '../../model/batch/bytes.js';
import { NameTable } from '../../operations/name-table.js';
import { Cursor, Merger } from './merger.js';
import { ROOM, type Store } from './store.js';
import { HEADER, HITS, IS_MIXED, NAME_SIZE, NAME_START, RANK, SCORE, SIZE, Tape } from './tape.js';

const TAPES = 256;
/** The mask of a record whose hits are not known. */
export const ALL_HITS = -1;

/** Work that yields now and then, so that signals and sockets get their turn. */
type Work<T> = Generator<void, T, void>;

/** The records of one name in a tape. */
interface Group {
  /** The offset of the first, and the size of all their texts. */
  first: number;
  size: number;
  /** Where those texts stand once they are together. */
  start: number;
  end: number;
  /** They become a few records. Each but the last ends at one of the `cuts`, and the last starts at `rest`. */
  cuts: number[] | undefined;
  rest: number;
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
  /** For each record of the tape in memory: the number of its group. */
  #numbers = new Int32Array();
  /** Their texts, group by group. */
  #together = viewOf(new Uint8Array());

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
      this.#numbers = new Int32Array(Math.ceil(this.#memory.length / HEADER));
      this.#together = viewOf(new Uint8Array(this.#memory.length));
    }
    tape.readInto(this.#memory);
    const view = viewOf(this.#memory.subarray(0, tape.size));
    const sorted = new Tape(this.#store);
    const groups = this.#groupsOf(view);
    this.#bringTogether(view, groups);
    for (const group of groups) this.#write(group, view.getFloat64(group.first + RANK, true), sorted);
    return sorted.seal();
  }

  #groupsOf(view: DataView): Group[] {
    const numbers = this.#numbers;
    const groups: Group[] = [];
    this.#names.clear();
    for (let at = 0, record = 0, end = view.byteLength; at < end; at += HEADER + view.getUint32(at + SIZE, true)) {
      const name = numberOfName(this.#names, view, at);
      if (name === groups.length)
        groups.push({
          first: at,
          size: 0,
          start: 0,
          end: 0,
          cuts: undefined,
          rest: 0,
          isMixed: 0,
          score: -Infinity,
          winners: 0,
        });
      const group = groups[name] as Group;
      numbers[record++] = name;
      group.size += view.getUint32(at + SIZE, true);
      group.isMixed |= view.getUint8(at + IS_MIXED);
      const score = view.getFloat32(at + SCORE, true);
      if (score < group.score) continue;
      group.winners = view.getInt32(at + HITS, true) | (score === group.score ? group.winners : 0);
      group.score = score;
    }
    return groups;
  }

  /**
   * Goes through the tape in its own order, since fetching a group's records from all over it would wait for memory at
   * each. Those that have no winner are left out, but for a group's first, which describes the query.
   */
  #bringTogether(view: DataView, groups: readonly Group[]): void {
    const [numbers, together] = [this.#numbers, this.#together];
    let place = 0;
    for (const group of groups) {
      group.start = group.rest = group.end = place;
      place += group.size;
    }
    for (let at = 0, next = 0, record = 0, end = view.byteLength; at < end; at = next) {
      next = at + HEADER + view.getUint32(at + SIZE, true);
      const group = groups[numbers[record++] as number] as Group;
      const hasLost = group.winners !== ALL_HITS && (view.getInt32(at + HITS, true) & group.winners) === 0;
      if (hasLost && at !== group.first) continue;
      if (group.end - group.rest >= ROOM.block >> 4) {
        group.cuts ??= [];
        group.cuts.push(group.end);
        group.rest = group.end;
      }
      group.end = copyText(view, at + HEADER, next, together, group.end);
    }
  }

  #write({ start, end, cuts, isMixed }: Group, rank: number, sorted: Tape): void {
    for (let from = start, cut = 0; from < end; ) {
      const to = cuts?.[cut++] ?? end;
      const at = sorted.add(to - from, rank, isMixed);
      copyText(this.#together, from, to, sorted.view, at + HEADER);
      from = to;
    }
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
