import type { SearchEvent } from '../../../model/search/events.js';
import type { Span } from '../../../model/search/records.js';
import type { FormatReadOptions } from '../../options.js';
import type { Failing, ReadContext } from '../../reader.js';

type Context = ReadContext<SearchEvent>;

/** The length that the caller gave for a sequence. */
export function sizeOf({ options: { sizes } }: { options: FormatReadOptions }, name: string): number | undefined {
  return sizes && Object.hasOwn(sizes, name) ? sizes[name] : undefined;
}

/** The same stretch, counted from the other end of a sequence of `size` letters. */
export function flip({ start, end }: Span, size: number): Span {
  return { start: size - end + 1, end: size - start + 1 };
}

/** The stretch between two positions, in either order. */
export function between(first: number, last: number): Span {
  return first <= last ? { start: first, end: last } : { start: last, end: first };
}

/** The span, once it is known to lie in its sequence. */
export function checked(context: Failing, span: Span, size?: number): Span {
  const { start, end } = span;
  if (start >= 1 && start <= end && end <= (size ?? Number.MAX_SAFE_INTEGER)) return span;
  const sequence = size === undefined ? 'a sequence' : `a sequence of length ${size}`;
  return context.fail('MALFORMED', `${start}-${end} is not a stretch of ${sequence}`);
}

/** Warns that a sequence's minus-strand positions could not be made forward ones. */
export function warnOfReversePositions(context: Context, name: string): void {
  const reason = `the length of ${name} is not known, so its minus-strand positions count from its far end`;
  context.warn('REVERSE_POSITIONS', `${reason}. Give --sizes for forward positions`);
}
