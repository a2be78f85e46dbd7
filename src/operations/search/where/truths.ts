// What a condition is for each row. With a missing value it is `UNKNOWN`, unless the rest of it decides.

import { arena } from '../../../model/batch/arena.js';
import { isSameText, viewOf } from '../../../model/batch/bytes.js';
import { type Column, lacksAt, type TextColumn, type Value, valueAt } from '../../../model/batch/columns.js';
import type { Arithmetic, Comparison } from './syntax.js';

// In this order, `and` is the least of two and `or` the greatest.
export const FALSE = 0;
export const UNKNOWN = 1;
export const TRUE = 2;

/** For each sign, its truth where the left is less, equal and greater. */
const OUTCOMES: Record<Comparison, readonly [number, number, number]> = {
  '=': [FALSE, TRUE, FALSE],
  '!=': [TRUE, FALSE, TRUE],
  '<': [TRUE, FALSE, FALSE],
  '<=': [TRUE, TRUE, FALSE],
  '>': [FALSE, FALSE, TRUE],
  '>=': [FALSE, TRUE, TRUE],
};

/** One value of a field that may have several. */
export type Single = string | number;

/** The truth of a comparison. */
export function compared<T extends Single>(left: T, sign: Comparison, right: T): number {
  const [less, equal, greater] = OUTCOMES[sign];
  return left < right ? less : left > right ? greater : left === right ? equal : UNKNOWN;
}

export function compareNumbers(left: Float64Array, sign: Comparison, right: Float64Array): Uint8Array {
  const [less, equal, greater] = OUTCOMES[sign];
  const truths = arena.bytes(left.length);
  for (let row = 0; row < truths.length; row++) {
    const a = left[row] as number;
    const b = right[row] as number;
    // Without a branch, which the processor would guess wrongly for every other row.
    truths[row] =
      UNKNOWN + +(a < b) * (less - UNKNOWN) + +(a === b) * (equal - UNKNOWN) + +(a > b) * (greater - UNKNOWN);
  }
  return truths;
}

/** `=` or `!=` of texts that are still bytes. */
export function compareBytes(left: TextColumn, sign: Comparison, right: TextColumn): Uint8Array {
  const [unequal, equal] = OUTCOMES[sign];
  const [a, b] = [viewOf(left.bytes), viewOf(right.bytes)];
  const truths = arena.bytes(left.length);
  for (let row = 0; row < truths.length; row++) {
    const start = left.spans[2 * row] as number;
    const other = right.spans[2 * row] as number;
    const length = (left.spans[2 * row + 1] as number) - start;
    if (start < 0 || other < 0) truths[row] = UNKNOWN;
    else if ((right.spans[2 * row + 1] as number) - other !== length) truths[row] = unequal;
    else truths[row] = isSameText(a, start, b, other, length) ? equal : unequal;
  }
  return truths;
}

export function calculate(left: Float64Array, sign: Arithmetic, right: Float64Array): Float64Array {
  const values = arena.numbers(left.length);
  for (let row = 0; row < values.length; row++) {
    const a = left[row] as number;
    const b = right[row] as number;
    values[row] = sign === '+' ? a + b : sign === '-' ? a - b : sign === '*' ? a * b : a / b;
  }
  return values;
}

/** Joins two conditions, in the memory of the first. */
export function join(left: Uint8Array, word: 'and' | 'or', right: Uint8Array): Uint8Array {
  const choose = word === 'and' ? [0, 0, 0, 0, 1, 1, 0, 1, 2] : [0, 1, 2, 1, 1, 2, 2, 2, 2];
  for (let row = 0; row < left.length; row++)
    left[row] = choose[3 * (left[row] as number) + (right[row] as number)] as number;
  return left;
}

export function negate(truths: Uint8Array): Uint8Array {
  for (let row = 0; row < truths.length; row++) truths[row] = TRUE - (truths[row] as number);
  return truths;
}

/** A condition row by row. */
export function truthsOf(length: number, truthOfRow: (row: number) => number): Uint8Array {
  const truths = arena.bytes(length);
  for (let row = 0; row < length; row++) truths[row] = truthOfRow(row);
  return truths;
}

/** The greatest truth that one of a cell's values has. `separator` parts those in a text. */
export function ofAny(cell: Value, separator: string | undefined, test: (value: Single) => number): number {
  if (cell === undefined) return UNKNOWN;
  const values = typeof cell === 'string' && separator ? cell.split(separator) : cell;
  if (!Array.isArray(values)) return test(typeof values === 'boolean' ? String(values) : values);
  return Math.max(FALSE, ...values.map(test));
}

/** A test of each cell. The rows of one hit or query share its outcome. */
export function testCells(column: Column, separator: string | undefined, test: (value: Single) => number): Uint8Array {
  let last: { cell: Value; truth: number } | undefined;
  return truthsOf(column.length, (row) => {
    if (lacksAt(column, row)) return UNKNOWN;
    const cell = valueAt(column, row);
    if (!last || last.cell !== cell) last = { cell, truth: ofAny(cell, separator, test) };
    return last.truth;
  });
}

/** Whether texts that are still bytes have some ASCII in lower case, in either case. */
export function containBytes({ bytes, spans }: TextColumn, wanted: Uint8Array): Uint8Array {
  return truthsOf(spans.length >> 1, (row) => {
    const start = spans[2 * row] as number;
    if (start < 0) return UNKNOWN;
    for (let at = start, last = (spans[2 * row + 1] as number) - wanted.length; at <= last; at++) {
      let done = 0;
      while (done < wanted.length && LOWER_CASE[bytes[at + done] as number] === wanted[done]) done++;
      if (done === wanted.length) return TRUE;
    }
    return FALSE;
  });
}

const LOWER_CASE = Uint8Array.from({ length: 256 }, (_, byte) => (byte >= 65 && byte <= 90 ? byte + 32 : byte));
