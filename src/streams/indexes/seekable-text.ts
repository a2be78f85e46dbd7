// The reads are synchronous: a lookup makes a handful, and each takes less time than waking another thread would.

import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { ParseError } from '../../model/errors.js';
import { blockSizeAt, HEADER_LENGTH } from '../input/bgzip.js';

const READ_SIZE = 1 << 19;
/** A bgzip block ends with the length of its text. */
const TEXT_LENGTH_SIZE = 4;

/** Where some text is: `skip` bytes into what can be read from the file's `offset`. Only bgzip needs a skip. */
export interface Place {
  offset: number;
  skip: number;
}

/** What tells one state of a file from another without reading it. */
export interface FileState {
  size: number;
  /** In whole seconds, which is all that some ways of copying a file keep. */
  modified: number;
  /** When anything about the file last changed. No program can set this back, but a copy has its own. */
  touched: number;
}

/** The text of a plain or bgzip file, to be read from the middle. */
export class SeekableText {
  readonly descriptor: number;
  readonly state: FileState;
  readonly isBgzip: boolean;
  /** The bgzip block that `placeOf` has come to, and the offset of its text. */
  #block = { offset: 0, textOffset: 0 };

  /** It takes over a descriptor. */
  constructor(file: string | number) {
    if (typeof file === 'string' && !statSync(file).isFile())
      throw new ParseError('UNSUPPORTED', 'an index needs a file, not a folder or a pipe', { source: file });
    this.descriptor = typeof file === 'string' ? openSync(file, 'r') : file;
    const { size, mtimeMs, ctimeMs } = fstatSync(this.descriptor);
    this.state = { size, modified: Math.floor(mtimeMs / 1000), touched: ctimeMs };
    this.isBgzip = blockSizeAt(this.bytesAt(0, HEADER_LENGTH), 0) !== undefined;
  }

  /** Up to `length` bytes of the file itself. */
  bytesAt(offset: number, length: number): Buffer {
    return this.readInto(Buffer.allocUnsafe(length), offset);
  }

  /** Fills some memory from the file itself, and returns the part that was filled. */
  readInto(room: Buffer, offset: number): Buffer {
    return room.subarray(0, readSync(this.descriptor, room, 0, room.length, offset));
  }

  /** The text from a place on, in chunks that are only lent. It ends early if the file does. */
  *read({ offset, skip }: Place, length: number): Generator<Buffer, void, void> {
    if (!this.isBgzip) return yield* this.bytes(offset, offset + length);
    for (let [at, from, left] = [offset, skip, length]; left > 0 && at < this.state.size; from = 0) {
      const size = this.#blockSize(at);
      const text = gunzipSync(this.bytesAt(at, size)).subarray(from, from + left);
      at += size;
      left -= text.length;
      yield text;
    }
  }

  /** The bytes of the file itself between two offsets, in chunks that are only lent. */
  *bytes(from: number, to: number): Generator<Buffer, void, void> {
    const room = Buffer.allocUnsafeSlow(Math.min(READ_SIZE, to - from));
    for (let at = from; at < to; ) {
      const chunk = this.readInto(room.subarray(0, to - at), at);
      if (chunk.length === 0) return;
      at += chunk.length;
      yield chunk;
    }
  }

  /** The place of an offset in the text. The offsets must be asked for in rising order. */
  placeOf(textOffset: number): Place {
    if (!this.isBgzip) return { offset: textOffset, skip: 0 };
    for (const block = this.#block; block.offset < this.state.size; ) {
      const end = block.offset + this.#blockSize(block.offset);
      const length = end > this.state.size ? Infinity : this.bytesAt(end - TEXT_LENGTH_SIZE, 4).readUInt32LE();
      if (block.textOffset + length > textOffset) break;
      block.offset = end;
      block.textOffset += length;
    }
    return { offset: this.#block.offset, skip: textOffset - this.#block.textOffset };
  }

  close(): void {
    closeSync(this.descriptor);
  }

  #blockSize(offset: number): number {
    const size = blockSizeAt(this.bytesAt(offset, HEADER_LENGTH), 0);
    if (!size) throw new ParseError('UNSUPPORTED', 'an index needs a file that is bgzip throughout');
    return size;
  }
}
