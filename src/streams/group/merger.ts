import { HEADER, RANK, SIZE, type Tape } from './tape.js';

/** A record of a tape that is being read. */
export class Cursor {
  view: DataView = new DataView(new ArrayBuffer(0));
  /** The offsets of the record, of its text, and of the end of both. */
  at = 0;
  start = 0;
  end = 0;
  /** Infinity after the last record. */
  rank = 0;
  readonly #blocks: Iterator<DataView, void>;

  /** It begins on the first record. */
  constructor(blocks: Iterator<DataView, void>) {
    this.#blocks = blocks;
    this.advance();
  }

  advance(): void {
    this.at = this.end;
    if (this.at === this.view.byteLength) {
      const { value } = this.#blocks.next();
      this.rank = Infinity;
      if (!value) return;
      this.view = value;
      this.at = 0;
    }
    this.start = this.at + HEADER;
    this.end = this.start + this.view.getUint32(this.at + SIZE, true);
    this.rank = this.view.getFloat64(this.at + RANK, true);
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
