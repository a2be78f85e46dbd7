import type { Texts } from '../../../model/batch/buffers.js';
import { hashOf, viewOf } from '../../../model/batch/bytes.js';
import type { ColumnData } from '../../kit/table/typed-column.js';

/** The values that a column has. The arrays are only lent. */
export interface Dictionary {
  /** For each distinct value, the first row that has it. */
  entries: Int32Array;
  /** For each row that has a value, the place of that among the entries. */
  indices: Int32Array;
}

/** Finds the distinct values of columns. It keeps its memory from one to the next. */
export class DictionaryMaker {
  /** A hash table of places among the entries, each plus 1. */
  #slots = new Int32Array(0);
  #entries = new Int32Array(0);
  #indices = new Int32Array(0);

  /** Gives nothing for a column of so many distinct values that a dictionary would not pay. */
  of(data: ColumnData, length: number): Dictionary | undefined {
    const most = (length >> 1) + 1;
    const slotCount = 1 << (33 - Math.clz32(most));
    if (this.#slots.length < slotCount) this.#slots = new Int32Array(slotCount);
    if (this.#indices.length < length)
      [this.#entries, this.#indices] = [new Int32Array(2 * length), new Int32Array(2 * length)];
    const slots = this.#slots.subarray(0, slotCount).fill(0);
    return data instanceof Float64Array ? this.#ofNumbers(data, slots, most) : this.#ofTexts(data, slots, most);
  }

  #ofNumbers(numbers: Float64Array, slots: Int32Array, most: number): Dictionary | undefined {
    const [entries, indices] = [this.#entries, this.#indices];
    const halves = new Int32Array(numbers.buffer, numbers.byteOffset, 2 * numbers.length);
    const [shift, mask] = [Math.clz32(slots.length) + 1, slots.length - 1];
    let distinct = 0;
    let count = 0;
    for (let row = 0; row < numbers.length; row++) {
      const number = numbers[row] as number;
      if (Number.isNaN(number)) continue;
      let slot =
        Math.imul((halves[2 * row] as number) ^ Math.imul(halves[2 * row + 1] as number, 0x85ebca6b), 0x9e3779b1) >>>
        shift;
      let place = slots[slot] as number;
      while (place !== 0 && numbers[entries[place - 1] as number] !== number) {
        slot = (slot + 1) & mask;
        place = slots[slot] as number;
      }
      if (place === 0) {
        if (distinct === most) return undefined;
        entries[distinct++] = row;
        slots[slot] = place = distinct;
      }
      indices[count++] = place - 1;
    }
    return { entries: entries.subarray(0, distinct), indices: indices.subarray(0, count) };
  }

  #ofTexts({ bytes, spans }: Texts, slots: Int32Array, most: number): Dictionary | undefined {
    const [entries, indices] = [this.#entries, this.#indices];
    const view = viewOf(bytes);
    const [shift, mask] = [Math.clz32(slots.length) + 1, slots.length - 1];
    let distinct = 0;
    let count = 0;
    for (let row = 0, place = 0; 2 * row < spans.length; row++) {
      if ((spans[2 * row] as number) < 0) continue;
      // A query's name repeats on each of its rows.
      if (place === 0 || compareTexts(view, spans, row, entries[place - 1] as number) !== 0) {
        let slot = hashOf(view, spans[2 * row] as number, spans[2 * row + 1] as number) >>> shift;
        place = slots[slot] as number;
        while (place !== 0 && compareTexts(view, spans, row, entries[place - 1] as number) !== 0) {
          slot = (slot + 1) & mask;
          place = slots[slot] as number;
        }
        if (place === 0) {
          if (distinct === most) return undefined;
          entries[distinct++] = row;
          slots[slot] = place = distinct;
        }
      }
      indices[count++] = place - 1;
    }
    return { entries: entries.subarray(0, distinct), indices: indices.subarray(0, count) };
  }
}

/** Orders the texts of two rows by their bytes. */
export function compareTexts(view: DataView, spans: Int32Array, row: number, other: number): number {
  const a = spans[2 * row] as number;
  const b = spans[2 * other] as number;
  const length = (spans[2 * row + 1] as number) - a;
  const otherLength = (spans[2 * other + 1] as number) - b;
  const shared = Math.min(length, otherLength);
  let at = 0;
  while (at + 4 <= shared && view.getInt32(a + at, true) === view.getInt32(b + at, true)) at += 4;
  while (at < shared && view.getUint8(a + at) === view.getUint8(b + at)) at++;
  return at < shared ? view.getUint8(a + at) - view.getUint8(b + at) : length - otherLength;
}
