// Columns in memory of their own, which outlast the batches that they are gathered from.

import { copyText, viewOf } from './bytes.js';

/** Texts in UTF-8, as plain data. */
export interface Texts {
  bytes: Uint8Array;
  /** As those of a `TextColumn`. */
  spans: Int32Array;
}

function withRoom<T extends Float64Array | Int32Array | Uint8Array>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}

/** Gathers numbers. */
export class NumberBuffer {
  length = 0;
  #numbers: Float64Array;

  /** Pages that are never touched take no memory, so room that may not be needed costs less than growing. */
  constructor(room = 0) {
    this.#numbers = new Float64Array(room);
  }

  append(numbers: Float64Array): void {
    this.#numbers = withRoom(this.#numbers, this.length + numbers.length);
    this.#numbers.set(numbers, this.length);
    this.length += numbers.length;
  }

  /** The numbers so far. They are only lent. */
  view(): Float64Array {
    return this.#numbers.subarray(0, this.length);
  }

  copy(): Float64Array {
    return this.view().slice();
  }

  clear(): void {
    this.length = 0;
  }
}

/** Gathers texts, one directly after the other. */
export class TextBuffer {
  length = 0;
  /** The bytes that the texts take. */
  size = 0;
  #bytes: Uint8Array;
  #spans: Int32Array;

  constructor(room = 0, roomForBytes = 0) {
    this.#spans = new Int32Array(2 * room);
    this.#bytes = new Uint8Array(roomForBytes);
  }

  append({ bytes, spans }: Texts): void {
    let total = this.size;
    for (let entry = 0; entry < spans.length; entry += 2) {
      if ((spans[entry] as number) >= 0) total += (spans[entry + 1] as number) - (spans[entry] as number);
    }
    this.#bytes = withRoom(this.#bytes, total);
    this.#spans = withRoom(this.#spans, 2 * this.length + spans.length);
    const from = viewOf(bytes);
    const to = new DataView(this.#bytes.buffer);
    const own = this.#spans.subarray(2 * this.length);
    let size = this.size;
    for (let entry = 0; entry < spans.length; entry += 2) {
      const start = spans[entry] as number;
      own[entry] = start < 0 ? -1 : size;
      if (start >= 0) size = copyText(from, start, spans[entry + 1] as number, to, size);
      own[entry + 1] = size;
    }
    this.size = size;
    this.length += spans.length >> 1;
  }

  /** The texts so far. They are only lent. */
  view(): Texts {
    return { bytes: this.#bytes.subarray(0, this.size), spans: this.#spans.subarray(0, 2 * this.length) };
  }

  copy(): Texts {
    const { bytes, spans } = this.view();
    return { bytes: bytes.slice(), spans: spans.slice() };
  }

  clear(): void {
    this.length = 0;
    this.size = 0;
  }
}
