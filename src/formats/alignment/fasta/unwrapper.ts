import type { Kernel } from '../../../kernel/kernel.js';
import { TEXTS, WINDOW_SIZE } from '../../../kernel/layout.js';
import { runningKernel } from '../../../kernel/load.js';
import { viewOf } from '../../../model/batch/bytes.js';
import { copyInto } from '../../kit/scan/copy-into.js';

const [LF, GREATER_THAN] = [10, 62];
const FIRST_SIZE = 1 << 16;
/** For fewer bytes, the copies to the kernel and back cost more than it saves. */
const LEAST_FOR_KERNEL = 1024;

/** The bytes from `-` to `~`. Those below are rare in rows, and may show that a line is something else. */
const IS_PLAIN = Uint8Array.from({ length: 256 }, (_, code) => Number(code >= 45 && code <= 126));
/** The same, without those that begin a comment or another format's markup. */
const BEGINS_PLAIN = IS_PLAIN.map((plain, code) => Number(plain && !'/;=>'.includes(String.fromCharCode(code))));

/** Joins the lines of a row as bytes, checking them on the way. No string is made of a line. */
export class Unwrapper {
  /** The symbols since the last `take`. */
  length = 0;
  /** The lines that the last `takePlainLines` took. */
  linesTaken = 0;
  #bytes: Buffer = Buffer.allocUnsafeSlow(FIRST_SIZE);
  #words = viewOf(this.#bytes);
  #block: Buffer = Buffer.alloc(0);
  #blockWords = viewOf(this.#block);
  /** The offset of the block's next `>`, or its length. */
  #limit = -1;

  /** Starts on a block, which ends in LF. */
  load(block: Buffer): void {
    this.#block = block;
    this.#blockWords = viewOf(block);
    this.#limit = -1;
  }

  /** Takes the lines from an offset of the block on that have only plain symbols, and returns where they end. */
  takePlainLines(from: number): number {
    const block = this.#block;
    if (this.#limit < from) {
      const title = block.indexOf(GREATER_THAN, from);
      this.#limit = title < 0 ? block.length : title;
    }
    const size = this.#limit - from;
    this.#reserve(size);
    const kernel = size >= LEAST_FOR_KERNEL && size < WINDOW_SIZE / 2 && runningKernel();
    return kernel ? this.#inKernel(kernel, from, this.#limit) : this.#wordByWord(from, this.#limit);
  }

  /** Adds symbols that have been checked. */
  add(symbols: string): void {
    this.#reserve(symbols.length);
    this.length += this.#bytes.write(symbols, this.length, 'latin1');
  }

  /** Hands over the symbols so far. */
  take(): string {
    const row = this.#bytes.toString('latin1', 0, this.length);
    this.length = 0;
    return row;
  }

  #inKernel(kernel: Kernel, from: number, limit: number): number {
    const { bytes, exports } = kernel;
    const target = TEXTS + WINDOW_SIZE;
    bytes[copyInto(bytes, TEXTS, this.#block.subarray(from, limit))] = 0;
    this.length += bytes.copy(this.#bytes, this.length, target, exports.unwrapLines(TEXTS, target));
    const { lines, end } = kernel.tally();
    this.linesTaken = lines;
    return from + end - TEXTS;
  }

  #wordByWord(from: number, limit: number): number {
    const [block, source, target, bytes] = [this.#block, this.#blockWords, this.#words, this.#bytes];
    let [start, length, lines] = [from, this.length, 0];
    while (start < limit && BEGINS_PLAIN[block[start] as number] === 1) {
      let at = start;
      let to = length;
      for (; at + 4 <= limit; at += 4, to += 4) {
        const word = source.getInt32(at, true);
        // The top bit of a byte shows that it is below `-` or above `~`.
        if ((((word - 0x2d2d2d2d) | (word + 0x01010101) | word) & 0x80808080) !== 0) break;
        target.setInt32(to, word, true);
      }
      for (; at < limit && IS_PLAIN[block[at] as number] === 1; at++) bytes[to++] = block[at] as number;
      if (block[at] !== LF) break;
      start = at + 1;
      length = to;
      lines++;
    }
    this.length = length;
    this.linesTaken = lines;
    return start;
  }

  #reserve(size: number): void {
    if (this.length + size <= this.#bytes.length) return;
    const bytes = Buffer.allocUnsafeSlow(2 * (this.length + size));
    this.#bytes.copy(bytes, 0, 0, this.length);
    this.#bytes = bytes;
    this.#words = viewOf(bytes);
  }
}
