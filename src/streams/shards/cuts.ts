import type { Splitting } from '../../formats/reader.js';
import { ParseError } from '../../model/errors.js';
import type { Chunks } from '../input/chunks.js';
import { LF } from '../input/line-ends.js';
import { type Seekable, textOf } from './seekable.js';

/** How far a shard looks back from its share, for the previous record and for a report header of its own. */
const LOOK_BACK = 1 << 19;
const LARGEST_WINDOW = 32 << 20;
/** Enough of the bytes already searched to prove a record start that lay across their end. */
const OVERLAP = 1 << 16;

/** The start of a record: `skip` bytes of text after the file offset `anchor`. */
export interface Cut {
  anchor: number;
  skip: number;
  /** The text before the cut, from the top of the file or from a report header, if one of them is near. */
  lead?: Buffer;
}

/** The top of a file. */
export const TOP: Cut = { anchor: 0, skip: 0 };

/** The last many megabytes of the text that was added. */
class Window {
  /** The bytes that have dropped out at the front. */
  dropped = 0;
  bytes: Buffer = Buffer.alloc(0);
  #memory: Buffer = Buffer.alloc(0);

  add(chunk: Buffer): void {
    let { length } = this.bytes;
    if (length + chunk.length > LARGEST_WINDOW) {
      this.dropped += length - LARGEST_WINDOW / 2;
      length = this.#memory.copy(this.#memory, 0, length - LARGEST_WINDOW / 2, length);
    }
    const needed = length + chunk.length;
    if (needed > this.#memory.length) this.#memory = Buffer.concat([this.#memory.subarray(0, length)], 2 * needed);
    this.bytes = this.#memory.subarray(0, length + chunk.copy(this.#memory, length));
  }
}

/**
 * Finds the first record that begins at or after a file offset, or nothing if the file ends first. The answer
 * depends on the offset alone, so the shard that ends there and the one that starts there agree.
 */
export async function findCut(
  file: Seekable,
  offset: number,
  splitting: Splitting,
  carry: object,
): Promise<Cut | undefined> {
  const anchor = await file.align(offset);
  const first = await file.align(Math.max(0, anchor - LOOK_BACK));
  const window = new Window();
  // Only a line end before it proves to a format that the first line is whole.
  if (first === 0) window.add(Buffer.of(LF));
  try {
    for await (const chunk of textOf(file, first, anchor)) window.add(chunk);
    const before = window.dropped + window.bytes.length;
    for await (const chunk of textOf(file, anchor, file.size)) {
      window.add(chunk);
      const { bytes, dropped } = window;
      const at = splitting.nextRecord(bytes, Math.max(before - dropped, bytes.length - chunk.length - OVERLAP), carry);
      if (at < 0) continue;
      const header = first + dropped === 0 ? 0 : (splitting.lastHeader?.(bytes.subarray(0, at)) ?? -1);
      return { anchor, skip: dropped + at - before, lead: header < 0 ? undefined : bytes.subarray(header, at) };
    }
  } catch (error) {
    // The shard that has the last record reports this, after its whole records.
    if (!(error instanceof ParseError && error.code === 'TRUNCATED')) throw error;
  }
  return undefined;
}

/** The text from one cut to the next, or to the end of the file. */
export async function* textBetween(file: Seekable, from: Cut, to: Cut | undefined): Chunks {
  let toSkip = from.skip;
  function* unskipped(chunk: Buffer): Generator<Buffer> {
    if (chunk.length > toSkip) yield chunk.subarray(toSkip);
    toSkip = Math.max(0, toSkip - chunk.length);
  }
  for await (const chunk of textOf(file, from.anchor, to?.anchor ?? file.size)) yield* unskipped(chunk);
  if (!to) return;
  let left = to.skip;
  for await (const chunk of textOf(file, to.anchor, left > 0 ? file.size : to.anchor)) {
    yield* unskipped(chunk.subarray(0, left));
    left -= chunk.length;
    if (left <= 0) break;
  }
  if (toSkip > 0) throw new ParseError('UNSUPPORTED', 'the records are too large to be told apart by this many shards');
}
