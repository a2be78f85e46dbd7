import { loadDependency } from '../../formats/kit/dependency.js';
import { ParseError } from '../../model/errors.js';
import type { InputOptions } from '../options/types.js';

/** V8's longest string has a little more than this. */
const LONGEST_LINE = 500_000_000;
/** Anything smaller fits any heap, which spares ordinary inputs the look at it. */
const ALWAYS_FITS = 1 << 21;
/** V8's limit takes in its young generation, where a record cannot stay. At default sizes, this share is the rest. */
const OLD_SHARE = 0.8;
const OLD_SPACE_FLAG = /--max[-_]old[-_]space[-_]size[= ](\d+)/g;
/** Generous bounds on the bytes of objects that a record becomes. */
const HEAP_PER_BYTE = 32;
const HEAP_PER_EVENT = 2048;
const MORE_HEAP = 'or give Node more memory with NODE_OPTIONS=--max-old-space-size=MB';

export const DEFAULT_MAX_DEPTH = 100;

function statedOldSpace(): number | undefined {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const { resourceLimits } = loadDependency<typeof import('node:worker_threads')>('node:worker_threads');
  const megabytes = Number([...flags.matchAll(OLD_SPACE_FLAG)].at(-1)?.[1] ?? resourceLimits.maxOldGenerationSizeMb);
  return megabytes > 0 ? megabytes * 2 ** 20 : undefined;
}

function heap(): { size: number; used: number } {
  const statistics = loadDependency<typeof import('node:v8')>('node:v8').getHeapStatistics();
  return { size: statedOldSpace() ?? statistics.heap_size_limit * OLD_SHARE, used: statistics.used_heap_size };
}

/** Throws if a line of this many bytes is over the limit. */
export function checkLineLength(length: number, { maxLineLength }: InputOptions): void {
  if (maxLineLength === undefined && length < ALWAYS_FITS) return;
  const limit = Math.min(LONGEST_LINE, maxLineLength ?? Math.floor(heap().size / 4));
  if (length <= limit) return;
  const advice = limit === LONGEST_LINE ? 'Wrap it' : `Raise --max-line-length, ${MORE_HEAP}`;
  throw new ParseError('LIMIT_EXCEEDED', `the line is longer than ${limit} bytes. ${advice}`);
}

/** Throws if a record of this many bytes is over the limit, or its objects are about to fill the heap. */
export function checkRecordSize(size: number, { maxRecordSize }: InputOptions): void {
  if (size < Math.min(ALWAYS_FITS, maxRecordSize ?? Infinity)) return;
  const limit = maxRecordSize ?? Math.floor(heap().size / 2);
  if (size > limit) {
    throw new ParseError(
      'LIMIT_EXCEEDED',
      `the record is larger than ${limit} bytes. Raise --max-record-size, ${MORE_HEAP}`,
    );
  }
  checkRoom(size * HEAP_PER_BYTE);
}

/** Throws if the objects of a record of this many events are about to fill the heap. A terse table's bytes do not tell. */
export function checkEventCount(count: number): void {
  checkRoom(count * HEAP_PER_EVENT);
}

/** A heap full of other things is not the doing of a record that can take only a part of it. */
function checkRoom(mostTaken: number): void {
  const { size, used } = heap();
  if (used <= size * 0.8 || mostTaken <= size) return;
  const reason = `the record does not fit in memory. Write a report to a row format, ${MORE_HEAP}`;
  throw new ParseError('LIMIT_EXCEEDED', reason);
}
