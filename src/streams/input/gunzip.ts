import { ParseError } from '../../model/errors.js';
import type { Chunks } from './chunks.js';
import { CHUNK_SIZE } from './source.js';

/** How much may be inflated ahead of the parser, in chunks. */
const AHEAD = 4;

/**
 * Inflates gzip of any number of members, on Node's thread pool while the parser works. All that could be
 * inflated is delivered before an error, which iterating over the zlib stream would not do.
 */
export async function* gunzip(compressed: Chunks): Chunks {
  const { createGunzip } = await import('node:zlib');
  const stream = createGunzip({ chunkSize: CHUNK_SIZE });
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
  stream.on('error', (error) => settle(explain(error)));

  const feed = async (): Promise<void> => {
    let fed = 0;
    for await (const chunk of compressed) {
      // zlib stops without a word at a zero where a member could begin. Only a tape's or a disk's padding may follow.
      if (stream.bytesWritten === fed) await new Promise((done) => stream.write(chunk, done));
      if (outcome) return;
      fed += chunk.length;
      const unused = Math.min(fed - stream.bytesWritten, chunk.length);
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
      else if (outcome) return;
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

function explain(error: NodeJS.ErrnoException): ParseError {
  // The first member's signature is what brought us here, so this is about the bytes after a whole one.
  if (error.message === 'incorrect header check') return trailingData();
  return error.code === 'Z_BUF_ERROR'
    ? new ParseError('TRUNCATED', 'the gzip data is cut short')
    : new ParseError('MALFORMED', `the gzip data is damaged: ${error.message}`);
}
