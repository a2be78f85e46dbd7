// A large file that needs no unpacking is read straight into the kernel's memory, and by several threads at once.
// The reads are synchronous: from the page cache they take less time than waking another thread would.

import { readSync } from 'node:fs';
import { BYTE_ORDER_MARK } from '../../formats/kit/text.js';
import { ParseError } from '../../model/errors.js';
import type { InputOptions } from '../options/types.js';
import { Turns } from '../turns.js';
import { startsWith } from './chunks.js';
import { utf16Of } from './encoding.js';
import { LineEnds } from './line-ends.js';
import { CHUNK_SIZE } from './source.js';

/** A read of this size is still in the processor's cache when it is scanned. */
const READ_SIZE = 1 << 19;
/** The kernel gives as much room as suits its records. With more, threads push each other's reads out of the cache. */
const KERNEL_READ_SIZE = 2 << 20;
/** Timers, sockets and signals get their turn after this many milliseconds. */
const TURN = 8;
const SPACE = 32;

/** An input's file, where its bytes are the content but for their line ends. */
export interface PlainFile {
  descriptor: number;
  /** The offset of the content. */
  start: number;
  size: number;
  /** Is told how far the reading has come. It reports that, lets others have their turn, and throws if the work is to stop. */
  reached(offset: number): Promise<void> | undefined;
}

/** An uncompressed file as a `PlainFile`, if it is large, within its limit, and begins with its content. */
export function plainFileOf(
  descriptor: number,
  size: number,
  source: string,
  options: InputOptions,
): PlainFile | undefined {
  const { maxInputSize = Infinity, onProgress, signal } = options;
  if (size <= CHUNK_SIZE || size > maxInputSize) return undefined;
  const head = Buffer.alloc(8);
  readSync(descriptor, head, 0, head.length, 0);
  const start = startsWith(head, BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length : 0;
  const first = head[start] as number;
  if (utf16Of(head) || first <= SPACE || first >= 0x80) return undefined;

  // Up to this much was reported while the format was told.
  let reported = CHUNK_SIZE;
  const turns = new Turns(signal, TURN);
  const reached = (offset: number): Promise<void> | undefined => {
    if (offset > reported) onProgress?.({ source, bytesRead: offset, totalBytes: size });
    reported = Math.max(reported, offset);
    signal?.throwIfAborted();
    return turns.isOver ? turns.take() : undefined;
  };
  return { descriptor, start, size, reached };
}

/** Who takes the bytes of a range. */
export interface RangeParser {
  room(size: number): Buffer | undefined;
  write(chunk: Buffer): void;
}

/** For the formats that the kernel does not scan. A chunk is dealt with at once, so one buffer serves all files. */
let spare: Buffer | undefined;

/** The bytes of a file between two offsets, or to its end. */
export class FileRange {
  position: number;
  readonly #descriptor: number;
  readonly #end: number;
  readonly #lineEnds: LineEnds;

  /** `before` is the range that ends where this one starts, perhaps between a CR and its LF. */
  constructor(descriptor: number, start: number, end: number, before?: FileRange) {
    this.#lineEnds = before ? before.#lineEnds : new LineEnds();
    this.position = start;
    this.#descriptor = descriptor;
    this.#end = end;
  }

  /** Gives a parser up to `most` more bytes, and returns whether there were any. */
  readInto(parser: RangeParser, most = Infinity): boolean {
    const size = Math.min(KERNEL_READ_SIZE, most, this.#end - this.position);
    if (size <= 0) return false;
    spare ??= Buffer.allocUnsafeSlow(READ_SIZE);
    const room = parser.room(size) ?? spare;
    const length = readSync(this.#descriptor, room, 0, Math.min(size, room.length), this.position);
    if (length === 0 && this.#end !== Infinity)
      throw new ParseError('TRUNCATED', 'the file became shorter while it was read');
    this.position += length;
    if (length > 0) parser.write(this.#lineEnds.convert(room.subarray(0, length)));
    return length > 0;
  }
}
