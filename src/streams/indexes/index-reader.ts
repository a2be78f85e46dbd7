import type { Span } from '../../model/search/records.js';
import {
  bucketOf,
  COLUMNS,
  ENTRY_SIZE,
  NUMBER_SIZE,
  ROW_SIZE,
  type Row,
  SIGNATURE,
  SUMMARY_LENGTH_SIZE,
  type Summary,
  VERSION,
} from './layout.js';
import { hashOf } from './names.js';
import { PageReader, type Stored, UnusableIndex } from './pages.js';
import type { Stretch } from './stretch.js';

/** Checking all of an index up to this size takes no time that anyone notices. */
const SMALL_INDEX = 1 << 18;

/** Looks things up in an index, reading only the pages that it needs. Damage is an `UnusableIndex`. */
export class IndexReader {
  readonly summary: Summary;
  readonly #pages: PageReader;

  constructor(stored: Stored) {
    const [, version] = new RegExp(`^${SIGNATURE}(\\d+)\n`).exec(stored.bytesAt(0, 32).toString('latin1')) ?? [];
    if (version === undefined) throw new UnusableIndex('is damaged');
    if (Number(version) !== VERSION)
      throw new UnusableIndex(`has version ${version}, and this program reads ${VERSION}`);
    const pages = new PageReader(stored);
    if (pages.length < SMALL_INDEX) pages.read(0, pages.length);
    const end = pages.length - SUMMARY_LENGTH_SIZE;
    const length = pages.read(end, SUMMARY_LENGTH_SIZE).readUInt32LE();
    const summary = pages.read(end - length, length).toString();
    // An index that was cut between two pages ends in something else.
    if (!summary.startsWith('{"reading":')) throw new UnusableIndex('is damaged');
    this.summary = JSON.parse(summary);
    this.#pages = pages;
  }

  /** The stretch with a number, from 0. */
  stretch(number: number): Stretch {
    const { carryStart, carryLength, namesStart: _, namesLength: __, ...row } = this.#row(number);
    const carry = this.#pages.read(carryStart, carryLength).toString();
    return { ...row, carry, isLast: number === this.summary.stretches - 1 };
  }

  /** A line for each record of a stretch. */
  names(number: number): Buffer {
    const { namesStart, namesLength } = this.#row(number);
    return this.#pages.read(namesStart, namesLength);
  }

  /** The numbers of the stretches that have a name. Now and then one has only another name with the same hash. */
  stretchesWith(name: string): number[] {
    const { bucketBits, starts } = this.summary;
    const hash = hashOf(name);
    const bounds = this.#pages.read(starts.buckets + NUMBER_SIZE * bucketOf(hash, bucketBits), 2 * NUMBER_SIZE);
    const [first, end] = [bounds.readDoubleLE(), bounds.readDoubleLE(NUMBER_SIZE)];
    const entries = this.#pages.read(starts.entries + ENTRY_SIZE * first, ENTRY_SIZE * (end - first));
    const numbers = new Set<number>();
    for (let at = 0; at < entries.length; at += ENTRY_SIZE)
      if (entries.readUInt32LE(at) === hash) numbers.add(entries.readUInt32LE(at + 4));
    return [...numbers];
  }

  /** The numbers of the stretches that have some records, which are counted from 1. */
  stretchesOver({ start, end }: Span): number[] {
    const [first, last] = [Math.max(start, 1), Math.min(end, this.summary.records)];
    if (first > last) return [];
    const from = this.#stretchOf(first);
    return Array.from({ length: this.#stretchOf(last) - from + 1 }, (_, index) => from + index);
  }

  #stretchOf(record: number): number {
    let [low, high] = [0, this.summary.stretches - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.#row(middle).before < record) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  #row(number: number): Row {
    const bytes = this.#pages.read(this.summary.starts.stretches + number * ROW_SIZE, ROW_SIZE);
    return Object.fromEntries(COLUMNS.map((column, index) => [column, bytes.readDoubleLE(index * NUMBER_SIZE)])) as Row;
  }
}
