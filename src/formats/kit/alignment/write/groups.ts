import type { Output } from '../../../output.js';
import { viewOf } from '../bytes.js';
import type { Line } from './target.js';

const [LF, SPACE] = [10, 32];
const GROUP = 10;
const STRIPE_SIZE = 1 << 22;

/**
 * Writes pieces of rows in groups of ten. It copies a stripe of columns of all rows to bytes at a time, from which
 * whole words can be taken: a string gives only a character at a time.
 */
export class GroupWriter {
  readonly #rows: readonly Line[];
  readonly #width: number;
  readonly #stripe: Buffer;
  readonly #source: DataView;
  #first = -1;
  #buffer: Buffer | undefined;
  #target: DataView;

  /** The pieces must begin at multiples of `lineWidth`, and are best asked for block by block. */
  constructor(rows: readonly Line[], lineWidth: number) {
    const lines = Math.ceil((rows[0]?.text.length ?? 0) / lineWidth);
    this.#rows = rows;
    this.#width = lineWidth * Math.min(lines, Math.ceil(STRIPE_SIZE / rows.length / lineWidth));
    this.#stripe = Buffer.allocUnsafe(rows.length * this.#width);
    this.#source = viewOf(this.#stripe);
    this.#target = this.#source;
  }

  /** Writes some columns of the row of an index, and the end of the line. */
  write(out: Output, index: number, from: number, to: number): void {
    if (this.#first < 0 || from < this.#first || to > this.#first + this.#width) this.#load(from);
    const bytes = out.lend(to - from + Math.ceil((to - from) / GROUP));
    if (bytes !== this.#buffer) [this.#buffer, this.#target] = [bytes, viewOf(bytes)];
    const source = this.#source;
    const target = this.#target;
    let read = index * this.#width + from - this.#first;
    let at = out.position;
    const end = read + to - from;
    for (; read + GROUP < end; read += GROUP, at += GROUP + 1) {
      target.setInt32(at, source.getInt32(read, true), true);
      target.setInt32(at + 4, source.getInt32(read + 4, true), true);
      target.setInt32(at + 7, (source.getInt32(read + 7, true) & 0xffffff) | (SPACE << 24), true);
    }
    for (; read < end; read++) bytes[at++] = source.getUint8(read);
    bytes[at] = LF;
    out.advanceTo(at + 1);
  }

  #load(from: number): void {
    this.#first = from;
    this.#rows.forEach(({ text }, index) => {
      this.#stripe.write(text.slice(from, from + this.#width), index * this.#width, 'latin1');
    });
  }
}
