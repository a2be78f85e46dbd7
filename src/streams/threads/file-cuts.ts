import { readSync } from 'node:fs';
import { CR } from '../input/line-ends.js';
import type { PlainFile } from '../input/plain-file.js';
import { LARGEST_PIECE } from './cutter.js';

const FIRST_LOOK = 1 << 16;
/** Enough of the bytes before an offset to prove a record start just after it. */
const LOOK_BACK = 1 << 12;
const SPACE = 32;

/** Finds where a plain file can be cut, reading little more than the bytes up to there. */
export class FileCuts {
  readonly #file: Pick<PlainFile, 'descriptor' | 'start'>;
  readonly #nextRecord: (bytes: Buffer, from: number) => number;
  /** Pages that are never touched take no memory. */
  readonly #bytes = Buffer.allocUnsafeSlow(LARGEST_PIECE);

  constructor(file: Pick<PlainFile, 'descriptor' | 'start'>, nextRecord: (bytes: Buffer, from: number) => number) {
    this.#file = file;
    this.#nextRecord = nextRecord;
  }

  /** The offset of a record that starts soon after an offset, or nothing if none does. */
  after(offset: number): number | undefined {
    const first = Math.max(this.#file.start, offset - LOOK_BACK);
    const bytes = this.#bytes;
    for (let length = 0; length < bytes.length; ) {
      const size = Math.min(Math.max(FIRST_LOOK, length >> 1), bytes.length - length);
      const added = bytes.subarray(
        length,
        length + readSync(this.#file.descriptor, bytes, length, size, first + length),
      );
      if (added.length === 0) break;
      // As a blank, a CR keeps every offset and changes no record's start.
      for (let at = added.indexOf(CR); at >= 0 && at < added.length; at++) if (added[at] === CR) added[at] = SPACE;
      const from = Math.max(offset - first, length - LOOK_BACK);
      length += added.length;
      const cut = this.#nextRecord(bytes.subarray(0, length), from);
      if (cut >= 0) return first + cut;
    }
    return undefined;
  }
}
