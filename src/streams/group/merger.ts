import { TapeRecord } from './record.js';
import type { Tape } from './tape.js';

/** The record of a tape that is being read. After the last, its rank is Infinity. */
export class Cursor {
  readonly record: TapeRecord = new TapeRecord();
  /** The block that has its text. */
  view: DataView = new DataView(new ArrayBuffer(0));
  /** Whether it is the first of that block. */
  beginsBlock = false;
  readonly #blocks: Iterator<DataView, void>;

  /** It begins on the first record. */
  constructor(blocks: Iterator<DataView, void>) {
    this.#blocks = blocks;
    this.advance();
  }

  get rank(): number {
    return this.record.rank;
  }

  advance(): void {
    const { record } = this;
    this.beginsBlock = record.end === this.view.byteLength;
    if (this.beginsBlock) {
      const { value } = this.#blocks.next();
      record.rank = Infinity;
      if (!value) return;
      this.view = value;
    }
    record.read(this.view, this.beginsBlock ? 0 : record.end);
  }
}

/** Goes through the records of several sorted tapes by their rank. */
export class Merger {
  /** A heap, with the least rank first. */
  readonly #cursors: Cursor[];

  constructor(tapes: readonly Tape[]) {
    this.#cursors = tapes.map((tape) => new Cursor(tape.blocks())).sort((a, b) => a.rank - b.rank);
  }

  /** The next record, unless there is none. */
  get current(): Cursor | undefined {
    const first = this.#cursors[0];
    return first?.rank === Infinity ? undefined : first;
  }

  advance(): void {
    const cursors = this.#cursors;
    const moved = cursors[0] as Cursor;
    moved.advance();
    let place = 0;
    for (let child = 1; child < cursors.length; child = 2 * place + 1) {
      if (child + 1 < cursors.length && (cursors[child + 1] as Cursor).rank < (cursors[child] as Cursor).rank) child++;
      if ((cursors[child] as Cursor).rank >= moved.rank) break;
      cursors[place] = cursors[child] as Cursor;
      place = child;
    }
    cursors[place] = moved;
  }
}
