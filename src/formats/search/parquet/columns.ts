import type { SchemaElement } from 'hyparquet-writer';
import { ConversionError } from '../../../model/errors.js';
import type { Field, FieldType, Value } from '../../kit/table/fields.js';
import { copyOf } from '../../kit/text.js';

type Storage = 'STRING' | 'INT64' | 'DOUBLE' | 'BOOLEAN';
type Cell = string | number | boolean | null;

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

const FITS: Record<Storage, (cell: Cell) => boolean> = {
  STRING: () => true,
  INT64: Number.isSafeInteger,
  DOUBLE: (cell) => typeof cell === 'number',
  BOOLEAN: (cell) => typeof cell === 'boolean',
};

/** The cells of one field in the row group being gathered. */
export class Column {
  readonly field: Field;
  #cells: Cell[] = [];
  /** A field from `extra` takes the type of its values in the first row group. */
  #storage: Storage | undefined;

  constructor(field: Field) {
    this.field = field;
    this.#storage = STORAGE[field.type];
  }

  /** Adds a cell, and returns the characters that it holds. */
  add(value: Value): number {
    const cell = Array.isArray(value) ? value.join(';') : (value ?? null);
    if (typeof cell !== 'string') {
      this.#cells.push(cell);
      return 0;
    }
    // A query's name repeats on each of its rows.
    const previous = this.#cells.at(-1);
    this.#cells.push(previous === cell ? previous : copyOf(cell));
    return cell.length;
  }

  /** The column's entry in the schema. */
  element(): SchemaElement {
    const storage = this.#settled();
    const element = { name: this.field.name, repetition_type: 'OPTIONAL' } as const;
    return storage === 'STRING'
      ? { ...element, type: 'BYTE_ARRAY', converted_type: 'UTF8' }
      : { ...element, type: storage };
  }

  /** Hands over the cells as hyparquet takes them. */
  take(): unknown[] {
    const storage = this.#settled();
    return this.#cells.splice(0).map((cell) => {
      if (cell === null) return null;
      if (FITS[storage](cell)) return storage === 'STRING' ? String(cell) : storage === 'INT64' ? BigInt(cell) : cell;
      const fault = `${this.field.name} is a column of ${storage} in parquet, which cannot hold ${JSON.stringify(cell)}`;
      throw new ConversionError('UNWRITABLE', `${fault}. Leave it out with --fields, or write tsv`);
    });
  }

  #settled(): Storage {
    if (this.#storage) return this.#storage;
    const given = this.#cells.filter((cell) => cell !== null);
    const candidates: Storage[] = given.length > 0 ? ['DOUBLE', 'BOOLEAN'] : [];
    this.#storage = candidates.find((storage) => given.every(FITS[storage])) ?? 'STRING';
    return this.#storage;
  }
}
