const CHUNK_SIZE = 1 << 16;
const LARGEST_BUFFER = 1 << 24;
/** Up to this length, copying characters in a loop beats a call into Node's encoder. */
const SHORT_TEXT = 48;

/** Bytes, or batches of them that are made when they are asked for. Such a batch is only lent. */
export type OutputPart = Buffer | Iterable<Buffer[]>;

/** The bytes of some parts in batches, each of which is only lent. */
export function* batchesOf(parts: readonly OutputPart[]): Generator<Buffer[], void, void> {
  const batch: Buffer[] = [];
  for (const part of parts) {
    if (Buffer.isBuffer(part)) batch.push(part);
    else {
      yield batch.splice(0);
      yield* part;
    }
  }
  yield batch;
}

/** Where a serializer writes. It encodes straight into buffers, so that no output strings are joined. */
export class Output {
  #chunks: OutputPart[] = [];
  #buffer: Buffer = Buffer.alloc(0);
  /** The bytes from `#start` to `#at` are written but not yet in `#chunks`. */
  #start = 0;
  #at = 0;
  /** Whether a buffer was full since the last `takeLent`. */
  #overflowed = false;
  #shortcut: ((bytes: Uint8Array) => void) | undefined;

  /** Writes text as UTF-8. */
  text(text: string): void {
    const length = text.length;
    if (length > CHUNK_SIZE) {
      this.bytes(Buffer.from(text));
      return;
    }
    this.#reserve(length * 3);
    if (length > SHORT_TEXT || !this.#copyAscii(text)) this.#at += this.#buffer.write(text, this.#at);
  }

  /** Writes one byte, such as a tab. */
  byte(code: number): void {
    this.#reserve(1);
    this.#buffer[this.#at++] = code;
  }

  /** Writes a number as `String` would. */
  number(value: number): void {
    this.text(String(value));
  }

  /** Writes bytes that the caller will not change. */
  bytes(bytes: Uint8Array): void {
    this.#seal();
    this.#chunks.push(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength));
  }

  /** @internal Writes bytes that are only lent. */
  copy(bytes: Uint8Array): void {
    if (this.#shortcut && bytes.length >= CHUNK_SIZE) this.#shortcut(bytes);
    else {
      this.#reserve(bytes.length);
      this.#buffer.set(bytes, this.#at);
      this.#at += bytes.length;
    }
  }

  /** @internal Has `copy` pass large runs of bytes to a taker, which must first take all that was written before. */
  takeLargeCopies(taker: (bytes: Uint8Array) => void): void {
    this.#shortcut = taker;
  }

  /** @internal Whether there is nothing to take. */
  get isEmpty(): boolean {
    return this.#at === this.#start && this.#chunks.length === 0;
  }

  /** @internal Where the next byte goes in the buffer that `lend` returned. */
  get position(): number {
    return this.#at;
  }

  /** @internal Lends the buffer, with room for `size` bytes from `position` on. They count once `advanceTo` is called. */
  lend(size: number): Buffer {
    this.#reserve(size);
    return this.#buffer;
  }

  /** @internal */
  advanceTo(position: number): void {
    this.#at = position;
  }

  /** @internal Writes what is too large to be in memory at once. */
  later(batches: Iterable<Buffer[]>): void {
    this.#seal();
    this.#chunks.push(batches);
  }

  /** @internal Writes over the bytes that were taken, which must no longer be in use. */
  reuse(): void {
    this.#start = 0;
    this.#at = 0;
  }

  /** @internal Hands over all that was written since the last call. */
  take(): Buffer[] {
    return this.takeParts().flatMap((part) =>
      Buffer.isBuffer(part) ? part : Array.from(part, (batch) => Buffer.concat(batch)),
    );
  }

  /** @internal As `take`, but what was left for `later` is not made yet. */
  takeParts(): OutputPart[] {
    this.#seal();
    const chunks = this.#chunks;
    this.#chunks = [];
    return chunks;
  }

  /** @internal As `takeParts`, but the bytes are only lent: the next write uses their memory again. */
  takeLent(): OutputPart[] {
    const parts = this.takeParts();
    // Fresh memory costs a page fault every 4 KB, so one buffer grows until it holds all that comes between two calls.
    if (this.#overflowed) {
      const size = parts.reduce((sum: number, part) => sum + (Buffer.isBuffer(part) ? part.length : 0), 0);
      this.#buffer = Buffer.allocUnsafeSlow(Math.min(2 * size + CHUNK_SIZE, LARGEST_BUFFER));
    }
    this.#overflowed = false;
    this.reuse();
    return parts;
  }

  #copyAscii(text: string): boolean {
    const buffer = this.#buffer;
    let at = this.#at;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code > 127) return false;
      buffer[at++] = code;
    }
    this.#at = at;
    return true;
  }

  #reserve(size: number): void {
    if (this.#at + size <= this.#buffer.length) return;
    this.#seal();
    this.#overflowed = this.#buffer.length > 0;
    this.#buffer = Buffer.allocUnsafeSlow(Math.max(CHUNK_SIZE, size));
    this.#start = 0;
    this.#at = 0;
  }

  #seal(): void {
    if (this.#at > this.#start) this.#chunks.push(this.#buffer.subarray(this.#start, this.#at));
    this.#start = this.#at;
  }
}
