import { MORE_HEAP, ParseError } from '../../model/errors.js';
import type { InputOptions } from '../options/types.js';
import { checkRoom, heap } from './heap.js';

/** V8's longest string has a little more than this. */
const LONGEST_LINE = 500_000_000;
/** Anything smaller fits any heap, which spares ordinary inputs the look at it. */
const ALWAYS_FITS = 1 << 21;
/** A generous bound on the bytes of objects that a record becomes. */
const HEAP_PER_BYTE = 32;

export const DEFAULT_MAX_DEPTH = 100;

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
