import type { Level } from '../../../../model/batch/scan.js';
import type { Extra } from '../../../../model/search/records.js';
import { EXTRA_PREFIX, FIELDS, levelOf, STORED_FIELDS } from '../fields.js';
import { numberIn } from './cells.js';
import { IGNORED } from './column-names.js';
import type { Row } from './row.js';

/** An id such as `007` is not a number, nor is one with more digits than a double keeps. */
const LOOKS_LIKE_ID = /^0\d|^\d{16}|^\d+[eE]\d/;

/** Gathers the columns of one level that the model has no place for. */
export class Extras {
  readonly #row: Row;
  readonly #columns: { key: string; index: number; isText: boolean }[];

  /** `taken` are the columns that the caller deals with. */
  constructor(row: Row, level: Level, taken: readonly (string | undefined)[]) {
    this.#row = row;
    this.#columns = row.layout.columns.flatMap((column, index) => {
      const field = FIELDS.get(column);
      const isOwn = levelOf(column) === level && column !== IGNORED;
      if (!isOwn || STORED_FIELDS.has(column) || taken.includes(column)) return [];
      const key = column.startsWith(EXTRA_PREFIX) ? column.slice(EXTRA_PREFIX.length) : column;
      return { key, index, isText: field?.type === 'text' };
    });
  }

  get isEmpty(): boolean {
    return this.#columns.length === 0;
  }

  /** Adds the current row's values to `extra`, which is made if there is none and it is needed. */
  addTo(extra: Extra | undefined): Extra | undefined {
    if (this.#columns.length === 0) return extra;
    let all = extra;
    for (const { key, index, isText } of this.#columns) {
      const value = this.#valueAt(index, isText);
      if (value === undefined) continue;
      all ??= {};
      all[key] = value;
    }
    return all;
  }

  #valueAt(index: number, isText: boolean): string | number | undefined {
    const number = this.#row.number(index);
    if (!Number.isNaN(number)) return number;
    const text = this.#row.text(index);
    return text === undefined || isText ? text : numberOrText(text, this.#row.layout.separator);
  }
}

/** The value of a cell in a column of which nothing is known. */
export function numberOrText(text: string, separator: string): string | number {
  // A comma is a decimal one only in the tables that part their cells with semicolons for its sake.
  return LOOKS_LIKE_ID.test(text) || (text.includes(',') && separator !== ';') ? text : (numberIn(text) ?? text);
}
