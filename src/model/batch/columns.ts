import type { Extra } from '../search/records.js';
import { arena } from './arena.js';
import { loops } from './run-loops.js';
import { settle } from './settle.js';

/** What a cell holds. Nothing stands for a value that the input does not give. */
export type Value = Extra[string] | undefined;

/** Bytes that can decode a stretch of themselves, as Node's `Buffer` can. */
export interface Bytes extends Uint8Array {
  toString(encoding?: 'utf8' | 'latin1', start?: number, end?: number): string;
}

/** Texts that stay in UTF-8 where they were read, until someone asks for one. */
export class TextColumn {
  readonly bytes: Bytes;
  /** The start and the end of each row's text in `bytes`. A start of -1 is no text. */
  readonly spans: Int32Array;

  constructor(bytes: Bytes, spans: Int32Array) {
    this.bytes = bytes;
    this.spans = spans;
  }

  get length(): number {
    return this.spans.length >> 1;
  }

  at(row: number): string | undefined {
    const start = this.spans[2 * row] as number;
    return start < 0 ? undefined : this.bytes.toString('utf8', start, this.spans[2 * row + 1]);
  }
}

settle(() => new TextColumn(new Uint8Array(), new Int32Array()));

/** A value for each of some rows: numbers with NaN for none, texts, or whatever objects hold. */
export type Column = Float64Array | TextColumn | Value[];

/** One value of a column. */
export function valueAt(column: Column, row: number): Value {
  if (column instanceof TextColumn) return column.at(row);
  const value = column[row];
  return Number.isNaN(value) ? undefined : value;
}

/** Whether a row has no value. */
export function lacksAt(column: Column, row: number): boolean {
  if (column instanceof TextColumn) return (column.spans[2 * row] as number) < 0;
  return column[row] === undefined || Number.isNaN(column[row]);
}

/** The first row from `from` on that has no value, or -1. */
export function firstLacking(column: Column, from = 0): number {
  if (Array.isArray(column)) return column.indexOf(undefined, from);
  if (column instanceof TextColumn) return loops.firstWithoutText(column.length, column.spans, from);
  return loops.firstWithoutNumber(column.length, column, from);
}

/** A column's values, and another's where it has none. The other is only made if it is needed. */
export function orElse(column: Column, otherwise: () => Column | undefined): Column {
  const other = firstLacking(column) < 0 ? undefined : otherwise();
  if (!other) return column;
  if (column instanceof Float64Array && other instanceof Float64Array) return eitherNumber(column, other);
  return valuesOf(column.length, (row) => valueAt(column, row) ?? valueAt(other, row));
}

/** Each number of one column, or else the other's. */
export function eitherNumber(numbers: Float64Array, others: Float64Array): Float64Array {
  const merged = arena.numbers(numbers.length);
  loops.merge(merged.length, numbers, others, merged);
  return merged;
}

/** Each number over another, times a scale. A divisor of 0 gives no value. */
export function quotientsOf(numbers: Float64Array, divisors: Float64Array, scale = 1): Float64Array {
  const quotients = arena.numbers(numbers.length);
  loops.divide(quotients.length, numbers, divisors, scale, quotients);
  return quotients;
}

/** A column made row by row. */
export function valuesOf(length: number, valueOfRow: (row: number) => Value): Value[] {
  const values: Value[] = [];
  for (let row = 0; row < length; row++) values.push(valueOfRow(row));
  return values;
}

/** A column of numbers made row by row. */
export function numbersOf(length: number, numberOfRow: (row: number) => number | undefined): Float64Array {
  const numbers = arena.numbers(length);
  for (let row = 0; row < length; row++) numbers[row] = numberOfRow(row) ?? Number.NaN;
  return numbers;
}

/** The numbers of a column, with NaN for anything else. */
export function numbersIn(column: Column): Float64Array {
  if (column instanceof Float64Array) return column;
  return numbersOf(column.length, (row) => {
    const value = valueAt(column, row);
    return typeof value === 'number' ? value : undefined;
  });
}

/** A value as text. The parts of a list have semicolons between them. */
export function textOf(value: NonNullable<Value>): string {
  return Array.isArray(value) ? value.join(';') : String(value);
}

/** A number of a column as the model has it. */
export function known(value: number): number | undefined {
  return Number.isNaN(value) ? undefined : value;
}
