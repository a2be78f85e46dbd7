// An index is stored in pages that each end in a checksum, so that a lookup can check all it reads and read little.

import { crc32 } from 'node:zlib';

const PAGE_SIZE = 1 << 12;
const CHECKSUM_SIZE = 4;
const CONTENT_SIZE = PAGE_SIZE - CHECKSUM_SIZE;

/** Says why an index cannot be used, in words that follow its name. */
export class UnusableIndex extends Error {}

/** Bytes that can be read from the middle. */
export interface Stored {
  size: number;
  bytesAt(offset: number, length: number): Buffer;
}

/** The number goes into the checksum, so that a page in the wrong place fails it. */
function checksumOf(content: Uint8Array, page: number): number {
  return crc32(content, page);
}

/** Turns content into pages. */
export class PageWriter {
  /** The bytes of content so far. */
  length = 0;
  #page = Buffer.allocUnsafe(PAGE_SIZE);
  #full: Buffer[] = [];

  /** Adds content, and returns where it starts. */
  add(bytes: Uint8Array): number {
    const start = this.length;
    for (let at = 0; at < bytes.length; ) {
      const used = this.length % CONTENT_SIZE;
      const part = bytes.subarray(at, at + CONTENT_SIZE - used);
      this.#page.set(part, used);
      at += part.length;
      this.length += part.length;
      if (used + part.length === CONTENT_SIZE) this.#seal(CONTENT_SIZE);
    }
    return start;
  }

  /** Hands over the pages that are full. */
  take(): Buffer[] {
    return this.#full.splice(0);
  }

  /** Hands over the rest. The last page is only as long as it needs to be. */
  finish(): Buffer[] {
    if (this.length % CONTENT_SIZE > 0) this.#seal(this.length % CONTENT_SIZE);
    return this.take();
  }

  #seal(used: number): void {
    const number = Math.ceil(this.length / CONTENT_SIZE) - 1;
    this.#page.writeUInt32LE(checksumOf(this.#page.subarray(0, used), number), used);
    this.#full.push(this.#page.subarray(0, used + CHECKSUM_SIZE));
    this.#page = Buffer.allocUnsafe(PAGE_SIZE);
  }
}

/** Gives the content of pages, checked. */
export class PageReader {
  /** The bytes of content. */
  readonly length: number;
  readonly #stored: Stored;

  constructor(stored: Stored) {
    this.#stored = stored;
    this.length = stored.size - CHECKSUM_SIZE * Math.ceil(stored.size / PAGE_SIZE);
  }

  read(start: number, length: number): Buffer {
    const isInside = Number.isInteger(start + length) && start >= 0 && length >= 0 && start + length <= this.length;
    if (!isInside) throw new UnusableIndex('is damaged');
    const [first, end] = [Math.floor(start / CONTENT_SIZE), Math.ceil((start + length) / CONTENT_SIZE)];
    const bytes = this.#stored.bytesAt(first * PAGE_SIZE, (end - first) * PAGE_SIZE);
    const contents = Array.from({ length: end - first }, (_, index) => {
      const page = bytes.subarray(index * PAGE_SIZE, (index + 1) * PAGE_SIZE);
      const content = page.subarray(0, -CHECKSUM_SIZE);
      if (content.length === 0 || page.readUInt32LE(content.length) !== checksumOf(content, first + index))
        throw new UnusableIndex('is damaged');
      return content;
    });
    return Buffer.concat(contents).subarray(start % CONTENT_SIZE, (start % CONTENT_SIZE) + length);
  }
}
