import type { FileHandle } from 'node:fs/promises';
import { ParseError } from '../../model/errors.js';
import { blockSizeAt, LARGEST_BLOCK, MAGIC, unbgzip } from '../input/bgzip.js';
import type { Chunks } from '../input/chunks.js';
import { gunzip } from '../input/gunzip.js';
import { CR, LF } from '../input/line-ends.js';
import { CHUNK_SIZE } from '../input/source.js';

/** A file that can be read from the middle. */
export interface Seekable {
  size: number;
  compressed: boolean;
  /** The first offset from `offset` on at which reading can start, or the file's size. */
  align(offset: number): Promise<number>;
  /** The content between two such offsets. */
  read(from: number, to: number): Chunks;
}

/** Reads up to `length` bytes at an offset. */
export async function readAt(file: FileHandle, offset: number, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(length), 0, length, offset);
  return buffer.subarray(0, bytesRead);
}

/** An uncompressed file. */
export function plainFile(file: FileHandle, size: number): Seekable {
  return {
    size,
    compressed: false,
    align: async (offset) => offset,
    async *read(from, to): Chunks {
      const buffer = Buffer.allocUnsafeSlow(Math.min(CHUNK_SIZE, to - from));
      for (let at = from; at < to; ) {
        const { bytesRead } = await file.read(buffer, 0, Math.min(CHUNK_SIZE, to - at), at);
        if (bytesRead === 0) throw new ParseError('TRUNCATED', 'the file became shorter while it was read');
        at += bytesRead;
        yield buffer.subarray(0, bytesRead);
      }
    },
  };
}

/** A bgzip file, which can be read from the start of any block. */
export function bgzipFile(file: FileHandle, size: number): Seekable {
  const raw = plainFile(file, size);
  return {
    size,
    compressed: true,
    // Should compressed bytes look like a header by chance, the shards on both sides fail zlib's checks.
    async align(offset) {
      const bytes = await readAt(file, offset, 2 * LARGEST_BLOCK);
      for (let at = bytes.indexOf(MAGIC); at >= 0; at = bytes.indexOf(MAGIC, at + 1)) {
        if (blockSizeAt(bytes, at)) return offset + at;
      }
      if (offset + bytes.length >= size) return size;
      throw new ParseError('UNSUPPORTED', '--shard needs a file that is bgzip throughout');
    },
    async *read(from, to): Chunks {
      if (from < to) yield* to === size ? unbgzip(raw.read(from, to)) : gunzip(raw.read(from, to));
    },
  };
}

/** The content between two offsets with LF line ends. Every CR is dropped, so that it is the same wherever reading starts. */
export async function* textOf(file: Seekable, from: number, to: number): Chunks {
  for await (const chunk of file.read(from, to)) {
    let length = chunk.indexOf(CR);
    if (length < 0) {
      yield chunk;
      continue;
    }
    for (let at = length; at < chunk.length; at++) {
      const byte = chunk[at] as number;
      if (byte !== CR) chunk[length++] = byte;
      else if (at + 1 < chunk.length && chunk[at + 1] !== LF && chunk[at + 1] !== CR) {
        throw new ParseError(
          'UNSUPPORTED',
          "--shard cannot split a file whose lines end in CR alone. Convert it: tr '\\r' '\\n'",
        );
      }
    }
    yield chunk.subarray(0, length);
  }
}
