import { arena } from '../model/batch/arena.js';
import { copyText, hashOf, isSameText, viewOf } from '../model/batch/bytes.js';
import { type Column, TextColumn, textOf, valueAt } from '../model/batch/columns.js';

const FIRST_SLOTS = 1 << 8;

/** Numbers names from 0 in the order in which they come. It takes them as bytes, so no row needs a string. */
export class NameTable {
  size = 0;
  /** A name's number plus 1, or 0 in a free slot. */
  #slots = new Int32Array(FIRST_SLOTS);
  /** Where each name starts in `#bytes`, and so where the one before it ends. */
  #starts = new Uint32Array(FIRST_SLOTS);
  #bytes = viewOf(new Uint8Array(FIRST_SLOTS));

  static of(names: Iterable<string>): NameTable {
    const table = new NameTable();
    for (const name of names) table.addName(name);
    return table;
  }

  /** The number of the name between two offsets, or -1. */
  find(view: DataView, start: number, end: number): number {
    return (this.#slots[this.#slotOf(view, start, end)] as number) - 1;
  }

  /** The same, but a new name gets the next number. */
  add(view: DataView, start: number, end: number): number {
    const slot = this.#slotOf(view, start, end);
    if (this.#slots[slot] !== 0) return (this.#slots[slot] as number) - 1;
    const offset = this.#starts[this.size] as number;
    if (offset + end - start > this.#bytes.byteLength) this.#makeRoom(2 * (offset + end - start));
    this.#starts[++this.size] = copyText(view, start, end, this.#bytes, offset);
    this.#slots[slot] = this.size;
    if (2 * this.size > this.#slots.length) this.#grow();
    return this.size - 1;
  }

  findName(name: string): number {
    const bytes = Buffer.from(name);
    return this.find(viewOf(bytes), 0, bytes.length);
  }

  addName(name: string): number {
    const bytes = Buffer.from(name);
    return this.add(viewOf(bytes), 0, bytes.length);
  }

  /** The number of each name in a column, or -1. */
  findAll(names: Column): Int32Array {
    const numbers = arena.indices(names.length);
    if (names instanceof TextColumn) {
      const [view, { spans }] = [viewOf(names.bytes), names];
      for (let row = 0; row < numbers.length; row++) {
        const start = spans[2 * row] as number;
        numbers[row] = start < 0 ? -1 : this.find(view, start, spans[2 * row + 1] as number);
      }
    } else
      for (let row = 0; row < numbers.length; row++) numbers[row] = this.findName(textOf(valueAt(names, row) ?? ''));
    return numbers;
  }

  /** Forgets all names, and keeps its memory. */
  clear(): void {
    this.size = 0;
    this.#slots.fill(0);
  }

  #slotOf(view: DataView, start: number, end: number): number {
    const slots = this.#slots;
    const starts = this.#starts;
    const mask = slots.length - 1;
    for (let slot = hashOf(view, start, end) & mask; ; slot = (slot + 1) & mask) {
      const entry = slots[slot] as number;
      if (entry === 0) return slot;
      const own = starts[entry - 1] as number;
      if ((starts[entry] as number) - own === end - start && isSameText(this.#bytes, own, view, start, end - start))
        return slot;
    }
  }

  #makeRoom(size: number): void {
    const larger = new Uint8Array(size);
    larger.set(new Uint8Array(this.#bytes.buffer));
    this.#bytes = viewOf(larger);
  }

  #grow(): void {
    const starts = new Uint32Array(2 * this.#slots.length);
    starts.set(this.#starts);
    this.#starts = starts;
    this.#slots = new Int32Array(starts.length);
    for (let name = 0; name < this.size; name++)
      this.#slots[this.#slotOf(this.#bytes, starts[name] as number, starts[name + 1] as number)] = name + 1;
  }
}
