import { MISSING } from './symbols.js';

/** The codes of ASCII, which are all that are counted. Any other character counts as missing. */
export const CODES = 128;
const MISSING_CODE = MISSING.charCodeAt(0);
const WORD = 4;
/** It is no part of JavaScript itself, and the model runs on that alone. */
const encoder = typeof TextEncoder === 'undefined' ? undefined : new TextEncoder();

/** How often each symbol stands in each of some columns, among rows that are added one at a time. */
export class ColumnCounts {
  readonly width: number;
  /** The codes that occur. */
  readonly symbols: number[] = [];
  rows = 0;
  /** Where the counts of each code begin. The few codes that occur lie together, and so stay in the cache. */
  readonly #starts = new Int32Array(CODES).fill(-1);
  /**
   * Most of a row is often as in the first, which shows four columns at a time. So the counts are of the symbols in
   * the other words, and `#differing` has the number of rows in which each word was another.
   */
  #counts = new Int32Array(0);
  readonly #differing: Int32Array;
  readonly #first: Int32Array;
  readonly #words: Int32Array;
  readonly #bytes: Uint8Array;
  /** The width in whole words, as columns. */
  readonly #stride: number;

  constructor(width: number) {
    const words = Math.ceil(width / WORD);
    const memory = new Int32Array(3 * words);
    this.width = width;
    this.#stride = words * WORD;
    this.#words = memory.subarray(0, words);
    this.#first = memory.subarray(words, 2 * words);
    this.#differing = memory.subarray(2 * words);
    this.#bytes = new Uint8Array(memory.buffer, 0, 2 * this.#stride);
  }

  /** Adds a row of `width` columns. */
  add(row: string): void {
    const bytes = this.#bytes.subarray(0, this.width);
    if (!encoder || encoder.encodeInto(row, bytes).read < row.length) {
      for (let index = 0; index < row.length; index++) {
        const code = row.charCodeAt(index);
        bytes[index] = code < CODES ? code : MISSING_CODE;
      }
    }
    if (this.rows++ === 0) {
      this.#first.set(this.#words);
      for (const code of this.#bytes.subarray(0, this.#stride)) if (this.#starts[code] === -1) this.#makeRoom(code);
    }
    const [words, first] = [this.#words, this.#first];
    for (let word = 0; word < words.length; word++) if (words[word] !== first[word]) this.#countWord(word);
  }

  /** The rows that have a code in the column of an index. */
  count(code: number, index: number): number {
    const counted = this.#counts[(this.#starts[code] as number) + index] as number;
    if (this.#bytes[this.#stride + index] !== code) return counted;
    return counted + this.rows - (this.#differing[Math.floor(index / WORD)] as number);
  }

  #countWord(word: number): void {
    (this.#differing[word] as number)++;
    for (let index = word * WORD, end = index + WORD; index < end; index++) {
      const code = this.#bytes[index] as number;
      if (this.#starts[code] === -1) this.#makeRoom(code);
      (this.#counts[(this.#starts[code] as number) + index] as number)++;
    }
  }

  #makeRoom(code: number): void {
    const start = this.symbols.length * this.#stride;
    this.#starts[code] = start;
    this.symbols.push(code);
    if (start < this.#counts.length) return;
    const counts = new Int32Array(Math.max(2 * start, 8 * this.#stride));
    counts.set(this.#counts);
    this.#counts = counts;
  }
}
