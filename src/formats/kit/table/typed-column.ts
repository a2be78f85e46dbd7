import { encodeTexts } from '../../../kernel/encode-texts.js';
import { NumberBuffer, TextBuffer, type Texts } from '../../../model/batch/buffers.js';
import { type Column, numbersOf, TextColumn, textOf, type Value, valueAt } from '../../../model/batch/columns.js';
import { ConversionError } from '../../../model/errors.js';
import { copyOf } from '../text.js';
import type { Field, FieldType } from './fields.js';

/** The type of a column in a binary table. */
export type Storage = 'STRING' | 'INT64' | 'DOUBLE' | 'BOOLEAN';

/** The values of such a column: texts for `STRING`, else numbers with NaN for none, and 1 for true. */
export type ColumnData = Float64Array | Texts;

const STORAGE: Record<FieldType, Storage | undefined> = {
  text: 'STRING',
  // Chromosomes and GI numbers can exceed 32 bits.
  integer: 'INT64',
  number: 'DOUBLE',
  evalue: 'DOUBLE',
  bits: 'DOUBLE',
  identity: 'DOUBLE',
  percent: 'DOUBLE',
  open: undefined,
};

const FITS: Record<Storage, (value: Value) => boolean> = {
  STRING: () => true,
  INT64: Number.isSafeInteger,
  DOUBLE: (value) => typeof value === 'number',
  BOOLEAN: (value) => typeof value === 'boolean',
};

/** Gathers the values of one field in one type. */
export class TypedColumn {
  readonly field: Field;
  readonly #holder: string;
  readonly #room: number;
  #storage: Storage | undefined;
  #buffer: NumberBuffer | TextBuffer | undefined;
  /** A field from `extra` takes the type of the values that it has when its type is first asked for. These wait for that. */
  #untyped: Value[] = [];

  /** `holder` is what messages call the table, and `room` the rows that it is likely to get. */
  constructor(field: Field, holder: string, room = 0) {
    this.field = field;
    this.#holder = holder;
    this.#room = room;
    this.#storage = STORAGE[field.type];
  }

  get storage(): Storage {
    if (this.#storage) return this.#storage;
    const values = this.#untyped.splice(0);
    const given = values.filter((value) => value !== undefined);
    const candidates: Storage[] = given.length > 0 ? ['DOUBLE', 'BOOLEAN'] : [];
    this.#storage = candidates.find((storage) => given.every(FITS[storage])) ?? 'STRING';
    this.add(values);
    return this.#storage;
  }

  /** The bytes of text that it holds. */
  get size(): number {
    if (!this.#storage)
      return this.#untyped.reduce((sum: number, value) => sum + (typeof value === 'string' ? value.length : 0), 0);
    return this.#buffer instanceof TextBuffer ? this.#buffer.size : 0;
  }

  add(values: Column): void {
    const storage = this.#storage;
    if (storage === 'STRING') this.addData(values instanceof TextColumn ? values : textsOf(values));
    else if (storage) this.addData(this.#numbersOf(values, storage));
    else {
      for (let row = 0; row < values.length; row++) {
        const value = valueAt(values, row);
        this.#untyped.push(typeof value === 'string' ? copyOf(value) : value);
      }
    }
  }

  /** Adds what another column of its type has gathered. */
  addData(data: ColumnData): void {
    const buffer = this.#ownBuffer();
    if (buffer instanceof TextBuffer) buffer.append(data as Texts);
    else buffer.append(data as Float64Array);
  }

  /** Hands over its values. Unless they are copied, they are only lent. */
  take(copies = false): ColumnData {
    const buffer = this.#ownBuffer();
    const data = copies ? buffer.copy() : buffer.view();
    buffer.clear();
    return data;
  }

  #ownBuffer(): NumberBuffer | TextBuffer {
    const { storage } = this;
    this.#buffer ??= storage === 'STRING' ? new TextBuffer(this.#room, 64 * this.#room) : new NumberBuffer(this.#room);
    return this.#buffer;
  }

  #numbersOf(values: Column, storage: Storage): Float64Array {
    if (values instanceof Float64Array && (storage === 'DOUBLE' || (storage === 'INT64' && areWhole(values))))
      return values;
    return numbersOf(values.length, (row) => {
      const value = valueAt(values, row);
      if (value === undefined || FITS[storage](value)) return value === undefined ? value : Number(value);
      const shown = JSON.stringify(Array.isArray(value) ? textOf(value) : value);
      const fault = `${this.field.name} is a column of ${storage} in ${this.#holder}, which cannot hold ${shown}`;
      throw new ConversionError('UNWRITABLE', `${fault}. Leave it out with --fields, or write tsv`);
    });
  }
}

function areWhole(numbers: Float64Array): boolean {
  for (let row = 0; row < numbers.length; row++) {
    const number = numbers[row] as number;
    if ((number | 0) !== number && !Number.isSafeInteger(number) && !Number.isNaN(number)) return false;
  }
  return true;
}

function textsOf(values: Column): Texts {
  const texts = Array.from({ length: values.length }, (_, row) => valueAt(values, row)).map((value) =>
    value === undefined ? value : textOf(value),
  );
  return encodeTexts(texts);
}

/** Writes a safe integer as 64 bits, without making a `BigInt`. */
export function putInt64(to: DataView, at: number, number: number): void {
  to.setInt32(at, number, true);
  to.setInt32(at + 4, Math.floor(number / 2 ** 32), true);
}

/** For each row, 1 if it has a value and else 0. */
export function presenceOf(data: ColumnData, marks: Int32Array): Int32Array {
  if (data instanceof Float64Array)
    for (let row = 0; row < marks.length; row++) marks[row] = Number.isNaN(data[row]) ? 0 : 1;
  else for (let row = 0; row < marks.length; row++) marks[row] = (data.spans[2 * row] as number) < 0 ? 0 : 1;
  return marks;
}
