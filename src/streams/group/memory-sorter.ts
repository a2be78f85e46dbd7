import { copyText, viewOf } from '../../model/batch/bytes.js';
import { NameTable } from '../../operations/name-table.js';
import { ALL_HITS, SHORTEST_HEADER, TapeRecord } from './record.js';
import { ROOM } from './store.js';
import type { Tape } from './tape.js';

/** The memory for sorting a tape of some size. A group is the records of one name. Pages that stay untouched cost nothing. */
class Workspace {
  readonly tape: Uint8Array;
  /** The records' texts, group by group. */
  readonly together: DataView;
  /** For each record, the number of its group. */
  readonly groups: Int32Array;
  /** The others have a value for each group. This is the rank of its first record. */
  readonly ranks: Float64Array;
  readonly areMixed: Uint8Array;
  /** The highest score among its records, and the hits of those that have it. */
  readonly scores: Float32Array;
  readonly winners: Int32Array;
  /** Where its texts stand in `together`. Until they are placed, `ends` has their size. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;

  constructor(size: number) {
    // No text is shorter than a name and a line end.
    const most = Math.ceil(size / (SHORTEST_HEADER + 2));
    this.tape = new Uint8Array(size);
    this.together = viewOf(new Uint8Array(size));
    this.groups = new Int32Array(most);
    this.ranks = new Float64Array(most);
    this.areMixed = new Uint8Array(most);
    this.scores = new Float32Array(most);
    this.winners = new Int32Array(most);
    this.starts = new Int32Array(most);
    this.ends = new Int32Array(most);
  }
}

/** Sorts tapes that fit in memory, one after another, by the rank of each name's first record. */
export class MemorySorter {
  readonly #names = new NameTable();
  readonly #record = new TapeRecord();
  #space = new Workspace(0);

  /** Moves the records of a tape to an empty one. Those without prospects may be left out. */
  sort(tape: Tape, sorted: Tape): void {
    if (this.#space.tape.length < tape.size) this.#space = new Workspace(Math.min(2 * tape.size, ROOM.sorted));
    tape.readInto(this.#space.tape);
    const view = viewOf(this.#space.tape.subarray(0, tape.size));
    this.#findGroups(view);
    this.#placeGroups();
    this.#bringTogether(view);
    this.#write(sorted);
  }

  #findGroups(view: DataView): void {
    const [names, record] = [this.#names, this.#record];
    const { groups, ranks, areMixed, scores, winners, ends } = this.#space;
    names.clear();
    for (let at = 0, count = 0, end = view.byteLength; at < end; at = record.end) {
      record.read(view, at);
      const known = names.size;
      const group = names.add(view, record.name, record.nameEnd);
      if (group === known) {
        ranks[group] = record.rank;
        scores[group] = -Infinity;
        ends[group] = areMixed[group] = winners[group] = 0;
      }
      groups[count++] = group;
      ends[group] = (ends[group] as number) + record.end - record.start;
      areMixed[group] = (areMixed[group] as number) | record.isMixed;
      if (record.score < (scores[group] as number)) continue;
      winners[group] = record.hits | (record.score === scores[group] ? (winners[group] as number) : 0);
      scores[group] = record.score;
    }
  }

  #placeGroups(): void {
    const { starts, ends } = this.#space;
    for (let group = 0, place = 0; group < this.#names.size; group++) {
      const size = ends[group] as number;
      starts[group] = ends[group] = place;
      place += size;
    }
  }

  /**
   * Goes through the tape in its own order, since fetching a group's records from all over it would wait for memory at
   * each. Those that have no winner are left out, but for a group's first, which describes the query.
   */
  #bringTogether(view: DataView): void {
    const record = this.#record;
    const { together, groups, ranks, winners, ends } = this.#space;
    for (let at = 0, count = 0, end = view.byteLength; at < end; at = record.end) {
      record.read(view, at);
      const group = groups[count++] as number;
      const hasLost = winners[group] !== ALL_HITS && (record.hits & (winners[group] as number)) === 0;
      if (hasLost && record.rank !== ranks[group]) continue;
      ends[group] = copyText(view, record.start, record.end, together, ends[group] as number);
    }
  }

  #write(sorted: Tape): void {
    const record = this.#record;
    const { together, ranks, areMixed, starts, ends } = this.#space;
    for (let group = 0; group < this.#names.size; group++) {
      record.setSorted(
        starts[group] as number,
        ends[group] as number,
        ranks[group] as number,
        areMixed[group] as number,
      );
      sorted.addInParts(record, together);
    }
  }
}
