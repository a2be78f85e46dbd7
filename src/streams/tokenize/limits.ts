import { loadDependency } from '../../formats/dependency.js';
import { ParseError } from '../../model/errors.js';
import type { InputOptions } from '../options/types.js';

/** V8's longest string has a little more than this. */
const LONGEST_LINE = 500_000_000;
/** Anything smaller fits any heap, which spares ordinary inputs the look at it. */
const ALWAYS_FITS = 1 << 21;
/** V8 counts its young generation into the heap's limit, but a record cannot stay there. */
const YOUNG_GENERATION = 48 << 20;
const MORE_HEAP = 'or give Node more memory with NODE_OPTIONS=--max-old-space-size=MB';

export const DEFAULT_MAX_DEPTH = 100;

function heap(): { size: number; used: number } {
  const statistics = loadDependency<typeof import('node:v8')>('node:v8').getHeapStatistics();
  return { size: statistics.heap_size_limit - YOUNG_GENERATION, used: statistics.used_heap_size };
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
  const { size: available, used } = heap();
  const limit = maxRecordSize ?? Math.floor(available / 2);
  if (size > limit) {
    throw new ParseError(
      'LIMIT_EXCEEDED',
      `the record is larger than ${limit} bytes. Raise --max-record-size, ${MORE_HEAP}`,
    );
  }
  // Objects take up to some ten times their text. A heap full of other things is not this record's doing.
  if (used > available * 0.8 && size * 32 > available) {
    throw new ParseError(
      'LIMIT_EXCEEDED',
      `the record does not fit in memory. Convert it to a row format, ${MORE_HEAP}`,
    );
  }
}
