import { loadDependency } from '../../formats/kit/dependency.js';
import { ParseError } from '../../model/errors.js';
import type { Chunks } from './chunks.js';
import { Gap } from './damage.js';
import { CHECKSUM_FAILS } from './gunzip.js';
import { CHUNK_SIZE } from './source.js';

type BitReader = ((bits: number | null) => number) & { bytesRead: number };

/** unbzip2-stream's decoder. Its stream wrapper decodes all it has at once, which a few bytes can make gigabytes. */
interface Decoder {
  header(bits: BitReader): number;
  /** Decodes one block and returns the checksum so far, or checks that and returns null at the end of a stream. */
  decompress(
    bits: BitReader,
    put: (byte: number) => void,
    work: Int32Array,
    size: number,
    checksum: number,
  ): number | null;
}

/** The decoder cannot wait for input, so it must have more than the largest compressed block. */
const READ_AHEAD = 1_000_000;
const LARGEST_BLOCK = 900_000;

/** Decodes bzip2 of any number of streams, a block at a time, and checks every checksum. */
export async function* bunzip2(compressed: Chunks): Chunks {
  const decoder = loadDependency<Decoder>('unbzip2-stream/lib/bzip2.js');
  const bitReader = loadDependency<(next: () => Buffer) => BitReader>('unbzip2-stream/lib/bit_iterator.js');
  const waiting: Buffer[] = [Buffer.alloc(0)];
  const bits = bitReader(() => {
    const next = waiting.shift();
    if (!next) throw new ParseError('TRUNCATED', 'the bzip2 data is cut short');
    return next;
  });
  const work = new Int32Array(LARGEST_BLOCK);
  let received = 0;
  let checksum: number | null = null;

  const decodeBlock = (): Buffer[] => {
    const blocks: Buffer[] = [];
    let block = Buffer.alloc(0);
    let length = 0;
    const put = (byte: number): void => {
      if (length === block.length) {
        block = Buffer.allocUnsafe(CHUNK_SIZE);
        blocks.push(block);
        length = 0;
      }
      block[length++] = byte;
    };
    const soundEnd = bits.bytesRead;
    try {
      if (checksum === null) decoder.header(bits);
      checksum = decoder.decompress(bits, put, work, LARGEST_BLOCK, checksum ?? 0);
    } catch (error) {
      if (error instanceof ParseError) throw error;
      const cause = /crc/.test((error as Error).message) ? CHECKSUM_FAILS : 'it cannot be decoded';
      throw new Gap(`the bzip2 data is damaged: ${cause}`, soundEnd);
    }
    return blocks.map((full) => (full === block ? full.subarray(0, length) : full));
  };

  for await (const chunk of compressed) {
    waiting.push(Buffer.from(chunk));
    received += chunk.length;
    while (received - bits.bytesRead > READ_AHEAD) yield* decodeBlock();
  }
  while (checksum !== null || received > bits.bytesRead) yield* decodeBlock();
}
