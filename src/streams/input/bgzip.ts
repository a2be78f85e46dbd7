// A bgzip file is a row of gzip members of at most 64 KB. Each tells its own size in an extra field named BC.
import { ParseError } from '../../model/errors.js';
import { type Chunks, startsWith } from './chunks.js';
import { gunzip } from './gunzip.js';

export const MAGIC = Buffer.of(0x1f, 0x8b, 8, 4);
export const HEADER_LENGTH = 18;
export const LARGEST_BLOCK = 1 << 16;
const SIZE_FIELD = '\x06\0BC\x02\0';
const SIZE_FIELD_AT = 10;
const EMPTY_BLOCK_SIZE = 28;

/** The size of the block that begins at an offset of some bytes, if one does. */
export function blockSizeAt(bytes: Buffer, at: number): number | undefined {
  const header = bytes.subarray(at, at + HEADER_LENGTH);
  const isBlock =
    header.length === HEADER_LENGTH &&
    header.indexOf(MAGIC) === 0 &&
    startsWith(header.subarray(SIZE_FIELD_AT), SIZE_FIELD);
  return isBlock ? header.readUInt16LE(HEADER_LENGTH - 2) + 1 : undefined;
}

/** Inflates bgzip to the end of its file. A file cut between blocks is sound gzip, but lacks bgzip's empty last block. */
export async function* unbgzip(compressed: Chunks): Chunks {
  let tail = Buffer.alloc(0);
  async function* watchingTail(): Chunks {
    for await (const chunk of compressed) {
      tail = Buffer.concat([tail, chunk.subarray(-LARGEST_BLOCK)]).subarray(-LARGEST_BLOCK);
      yield chunk;
    }
  }
  yield* gunzip(watchingTail());
  for (let at = tail.indexOf(MAGIC); at >= 0; at = tail.indexOf(MAGIC, at + 1)) {
    const left = tail.length - at;
    if (left > EMPTY_BLOCK_SIZE && blockSizeAt(tail, at) === left) {
      throw new ParseError('TRUNCATED', 'the bgzip data is cut short: its end marker is missing');
    }
  }
}
