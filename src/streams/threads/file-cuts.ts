import { readSync } from 'node:fs';
import { blankReturns } from '../input/line-ends.js';
import type { PlainFile } from '../input/plain-file.js';
import { LARGEST_PIECE } from './cutter.js';

const FIRST_LOOK = 1 << 16;
/** Enough of the bytes before an offset to prove a record start just after it. */
const LOOK_BACK = 1 << 12;

/** The bytes of a file between two offsets. */
export interface Stretch {
  start: number;
  end: number;
  startsAtRecord: boolean;
  endsAtRecord: boolean;
}

/** Finds where a plain file can be cut, reading little more than the bytes up to there. */
export class FileCuts {
  readonly #file: Pick<PlainFile, 'descriptor' | 'start'>;
  readonly #nextRecord: (bytes: Buffer, from: number) => number;
  /** It grows as needed, since V8 answers a large allocation by collecting all garbage. */
  #bytes = Buffer.allocUnsafeSlow(0);

  constructor(file: Pick<PlainFile, 'descriptor' | 'start'>, nextRecord: (bytes: Buffer, from: number) => number) {
    this.#file = file;
    this.#nextRecord = nextRecord;
  }

  /** Divides the file from any offset on, at records where it can. What follows the last cut is left. */
  *stretches(from: number, fileSize: number, sizeAt: (offset: number) => number): Generator<Stretch, void, void> {
    for (let start = from, startsAtRecord = false; start < fileSize; ) {
      const offset: number = startsAtRecord ? start + sizeAt(start) : start;
      const cut = this.after(offset);
      if (cut === undefined && offset + LARGEST_PIECE >= fileSize) return;
      const stretch: Stretch = {
        start,
        end: cut ?? offset + LARGEST_PIECE,
        startsAtRecord,
        endsAtRecord: cut !== undefined,
      };
      yield stretch;
      start = stretch.end;
      startsAtRecord = stretch.endsAtRecord;
    }
  }

  /** The offset of a record that starts soon after an offset, or nothing if none does. */
  after(offset: number): number | undefined {
    const first = Math.max(this.#file.start, offset - LOOK_BACK);
    for (let length = 0; length < LARGEST_PIECE; ) {
      const size = Math.min(Math.max(FIRST_LOOK, length >> 1), LARGEST_PIECE - length);
      const bytes = this.#withRoom(length, size);
      const added = bytes.subarray(
        length,
        length + readSync(this.#file.descriptor, bytes, length, size, first + length),
      );
      if (added.length === 0) break;
      blankReturns(added);
      const from = Math.max(offset - first, length - LOOK_BACK);
      length += added.length;
      const cut = this.#nextRecord(bytes.subarray(0, length), from);
      if (cut >= 0) return first + cut;
    }
    return undefined;
  }

  #withRoom(used: number, more: number): Buffer {
    const old = this.#bytes;
    if (used + more <= old.length) return old;
    this.#bytes = Buffer.allocUnsafeSlow(Math.min(2 * (used + more), LARGEST_PIECE));
    old.copy(this.#bytes, 0, 0, used);
    return this.#bytes;
  }
}
