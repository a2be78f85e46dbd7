// Damaged compressed data decodes to plausible nonsense until its checksum fails. So under `lenient` it is checked first,
// and only the parts that pass are read.
import { crc32 } from 'node:zlib';
import { ParseError } from '../../model/errors.js';
import type { Chunks } from './chunks.js';
import { Damage, Gap } from './damage.js';
import type { Codec } from './decompress.js';
import { CHECKSUM_FAILS, gunzip, inflate } from './gunzip.js';
import { type RandomAccess, rangeOf } from './random-access.js';

const GZIP_START = Buffer.of(0x1f, 0x8b, 8);
const GZIP_FLAG = { headerCheck: 2, extra: 4, name: 8, comment: 16 };
const LONGEST_HEADER = 1 << 17;
const TRAILER_LENGTH = 8;

/** Passes chunks on, and fails if they are too many. */
type Limit = (chunks: Chunks) => Chunks;

interface Salvaged {
  chunks: Chunks;
  mayHaveGaps?: boolean;
}

/** The content of a compressed file, with a `Gap` thrown in place of each damaged part. A cut one is read up to its cut. */
export async function salvage(codec: Codec, file: RandomAccess, limit: Limit): Promise<Salvaged> {
  const decode = await codec.load();
  const failure = await failureOf(limit(decode(rangeOf(file))));
  if (failure && (codec.name === 'gzip' || codec.name === 'bgzip'))
    return { chunks: soundMembers(file, 0, decode, limit), mayHaveGaps: true };
  if (!(failure instanceof Damage)) return { chunks: decode(rangeOf(file)) };
  const { reason, soundEnd } = failure;
  return {
    chunks: thenFailing(soundEnd > 0 ? decode(rangeOf(file, 0, soundEnd)) : undefined, new Gap(reason, soundEnd)),
  };
}

/** Reads chunks to their end, and returns the damage or the cut that they end in. */
export async function failureOf(chunks: Chunks): Promise<ParseError | undefined> {
  try {
    for await (const _ of chunks);
    return undefined;
  } catch (error) {
    if (error instanceof ParseError && (error.code === 'MALFORMED' || error.code === 'TRUNCATED')) return error;
    throw error;
  }
}

async function* thenFailing(chunks: Chunks | undefined, gap: Gap): Chunks {
  if (chunks) yield* chunks;
  throw gap;
}

/** Each member of gzip, and so each block of bgzip, has a checksum of its own. */
async function* soundMembers(
  file: RandomAccess,
  from: number,
  decode: (chunks: Chunks) => Chunks,
  limit: Limit,
): Chunks {
  let end = from;
  let fault: ParseError | undefined;
  while (end < file.size && !fault) {
    const outcome = await memberEnd(file, end, limit);
    if (typeof outcome === 'number') end = outcome;
    else fault = outcome;
  }
  const offset = fault && (await nextSoundMember(file, end + 1, limit));
  if (!fault || (fault.code === 'TRUNCATED' && offset === undefined)) return yield* decode(rangeOf(file, from));
  const next = offset === undefined ? undefined : { offset, chunks: () => soundMembers(file, offset, decode, limit) };
  yield* thenFailing(from < end ? gunzip(rangeOf(file, from, end)) : undefined, new Gap(fault.reason, end, next));
}

/** Where the member that begins at an offset ends, or what is wrong with it. */
async function memberEnd(file: RandomAccess, start: number, limit: Limit): Promise<number | ParseError> {
  const headerLength = await gzipHeaderLength(file, start);
  if (headerLength === undefined)
    return new Damage('the gzip data is damaged: other bytes stand where a block should begin');
  let end = start + headerLength;
  let checksum = 0;
  let length = 0;
  async function* summed(): Chunks {
    for await (const chunk of inflate(rangeOf(file, end), 'the gzip data', (used) => (end += used))) {
      checksum = crc32(chunk, checksum);
      length += chunk.length;
      yield chunk;
    }
  }
  const failure = await failureOf(limit(summed()));
  if (failure?.code === 'TRUNCATED' && (await endsWithLength(file, length))) {
    return new Damage('the gzip data is damaged: it cannot be decoded');
  }
  if (failure) return failure;
  const trailer = await file.read(end, TRAILER_LENGTH);
  if (trailer.length < TRAILER_LENGTH) return new ParseError('TRUNCATED', 'the gzip data is cut short');
  const isSound = trailer.readUInt32LE(0) === checksum && trailer.readUInt32LE(4) === length % 2 ** 32;
  return isSound ? end + TRAILER_LENGTH : new Damage(`the gzip data is damaged: ${CHECKSUM_FAILS}`);
}

/** Damage can hide the end of the data, which then looks cut. But a cut file does not end in about its own length. */
async function endsWithLength(file: RandomAccess, length: number): Promise<boolean> {
  const stated = (await file.read(file.size - 4, 4)).readUInt32LE(0);
  return stated > 0 && Math.abs(stated - (length % 2 ** 32)) <= Math.min(length, 1 << 20);
}

async function gzipHeaderLength(file: RandomAccess, start: number): Promise<number | undefined> {
  const fixed = await file.read(start, 12);
  if (!fixed.subarray(0, 3).equals(GZIP_START.subarray(0, fixed.length))) return undefined;
  const flags = fixed[3] ?? 0;
  let length = flags & GZIP_FLAG.extra && fixed.length === 12 ? 12 + fixed.readUInt16LE(10) : 10;
  for (const text of [GZIP_FLAG.name, GZIP_FLAG.comment]) {
    if (flags & text) length += (await file.read(start + length, LONGEST_HEADER)).indexOf(0) + 1;
  }
  return length + (flags & GZIP_FLAG.headerCheck ? 2 : 0);
}

async function nextSoundMember(file: RandomAccess, from: number, limit: Limit): Promise<number | undefined> {
  for (let base = from; base < file.size; base += LONGEST_HEADER) {
    const bytes = await file.read(base, LONGEST_HEADER + GZIP_START.length - 1);
    for (let at = bytes.indexOf(GZIP_START); at >= 0; at = bytes.indexOf(GZIP_START, at + 1)) {
      if (typeof (await memberEnd(file, base + at, limit)) === 'number') return base + at;
    }
  }
  return undefined;
}
