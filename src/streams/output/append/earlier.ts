import { open } from 'node:fs/promises';
import { ConversionError, OptionError, ParseError } from '../../../model/errors.js';
import { type Chunks, startsWith } from '../../input/chunks.js';
import { isCompressed } from '../../input/decompress.js';
import { utf16Of } from '../../input/encoding.js';
import { gunzip } from '../../input/gunzip.js';
import { CR, LF } from '../../input/line-ends.js';
import { openSource } from '../../input/source.js';

/** Enough of a table to hold its header and first row. */
export const HEAD_LENGTH = 1 << 16;

/** What a file holds that is to be added to. */
export interface Earlier {
  /** Its first bytes, decompressed. */
  head: Buffer;
  lacksLineEnd: boolean;
}

/** Reads the two ends of a file. An empty one gives nothing, and one that is not saved as the output will be is refused. */
export async function readEarlier(path: string, gzip: boolean): Promise<Earlier | undefined> {
  const { head, last } = await plainEnds(path);
  if (head.length === 0) return undefined;
  const isGzip = startsWith(head, '\x1f\x8b');
  if (isGzip && !gzip) throw new OptionError(`${path} is compressed with gzip. Give --gzip to append to it`);
  if (!isGzip && gzip) throw new OptionError(`${path} is not compressed with gzip, so gzip cannot be appended to it`);
  const ends = gzip ? await gzipEnds(path) : { head, last };
  if (ends.head.length === 0) return undefined;
  if (utf16Of(ends.head) || isCompressed(ends.head) || ends.head.includes(0)) {
    throw new OptionError(`${path} is not plain text in UTF-8, so nothing can be appended to it`);
  }
  return { head: ends.head, lacksLineEnd: ends.last !== LF && ends.last !== CR };
}

interface Ends {
  head: Buffer;
  last: number | undefined;
}

async function plainEnds(path: string): Promise<Ends> {
  const file = await open(path);
  try {
    const { size } = await file.stat();
    const { buffer, bytesRead } = await file.read(Buffer.alloc(HEAD_LENGTH), 0, HEAD_LENGTH, 0);
    const end = await file.read(Buffer.alloc(1), 0, 1, Math.max(0, size - 1));
    return { head: buffer.subarray(0, bytesRead), last: end.buffer[0] };
  } finally {
    await file.close();
  }
}

/** Only inflating all of it tells how gzip ends, and that what is added can be reached. */
async function gzipEnds(path: string): Promise<Ends> {
  const file = await openSource(path);
  try {
    return await endsOf(gunzip(file.chunks));
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    throw new ConversionError('UNWRITABLE', `nothing can be appended to ${path}: ${error.reason}`);
  } finally {
    await file.close();
  }
}

async function endsOf(chunks: Chunks): Promise<Ends> {
  let head = Buffer.alloc(0);
  let last: number | undefined;
  for await (const chunk of chunks) {
    if (head.length < HEAD_LENGTH) head = Buffer.concat([head, chunk.subarray(0, HEAD_LENGTH)]);
    last = chunk.at(-1) ?? last;
  }
  return { head, last };
}
