import { ParseError } from '../../model/errors.js';
import type { Chunks } from './chunks.js';
import { CHUNK_SIZE } from './source.js';

/** How much may be inflated ahead of the parser, in chunks. */
const AHEAD = 4;

/** Why data is taken for damaged although it could be decoded. */
export const CHECKSUM_FAILS = 'it fails its checksum';

/** Inflates gzip of any number of members. */
export function gunzip(compressed: Chunks): Chunks {
  return inflate(compressed, 'the gzip data');
}

/**
 * Inflates on Node's thread pool while the parser works. All that could be inflated is delivered before an error, which
 * iterating over the zlib stream would not do. With `onEnd` the data is bare deflate, and it is told how long that was.
 */
export async function* inflate(compressed: Chunks, what: string, onEnd?: (length: number) => void): Chunks {
  const { createGunzip, createInflateRaw } = await import('node:zlib');
  const stream = (onEnd ? createInflateRaw : createGunzip)({ chunkSize: CHUNK_SIZE });
  const inflated: Buffer[] = [];
  let outcome: { error?: unknown } | undefined;
  let wake = (): void => {};
  let resume = (): void => {};
  const settle = (error?: unknown): void => {
    outcome ??= { error };
    wake();
  };

  // Taking chunks at `push` keeps them out of the stream's own buffer, which an error would empty.
  stream.push = (chunk: Buffer | null): boolean => {
    if (chunk) inflated.push(chunk);
    else resume();
    wake();
    return inflated.length < AHEAD;
  };
  stream.on('error', (error) => settle(explain(error, what)));

  const feed = async (): Promise<void> => {
    let fed = 0;
    for await (const chunk of compressed) {
      // zlib stops without a word at a zero where a member could begin. Only a tape's or a disk's padding may follow.
      if (stream.bytesWritten === fed) await new Promise((done) => stream.write(chunk, done));
      if (outcome) return;
      fed += chunk.length;
      const unused = Math.min(fed - stream.bytesWritten, chunk.length);
      if (unused > 0 && onEnd) return;
      if (unused > 0 && chunk.subarray(-unused).some((byte) => byte !== 0)) throw trailingData();
    }
    await new Promise<void>((done) => {
      resume = done;
      stream.end();
    });
  };
  feed().then(() => settle(), settle);

  try {
    for (;;) {
      const chunk = inflated.shift();
      if (chunk) {
        if (inflated.length < AHEAD) stream._read(CHUNK_SIZE);
        yield chunk;
      } else if (outcome?.error) throw outcome.error;
      else if (outcome) return onEnd?.(stream.bytesWritten);
      else
        await new Promise<void>((done) => {
          wake = done;
        });
    }
  } finally {
    settle();
    stream.destroy();
  }
}

function trailingData(): ParseError {
  return new ParseError('MALFORMED', 'other data follows the end of the gzip data');
}

function explain(error: NodeJS.ErrnoException, what: string): ParseError {
  // The first member's signature is what brought us here, so this is about the bytes after a whole one.
  if (error.message === 'incorrect header check') return trailingData();
  if (error.code === 'Z_BUF_ERROR') return new ParseError('TRUNCATED', `${what} is cut short`);
  const cause = /^incorrect (?:data|length) check/.test(error.message) ? CHECKSUM_FAILS : error.message;
  return new ParseError('MALFORMED', `${what} is damaged: ${cause}`);
}
