import type { ColumnData, TypedColumn } from '../formats/kit/table/typed-column.js';
import { TextColumn } from '../model/batch/columns.js';
import type { Rows } from '../model/batch/rows.js';

/** The fields that hold numbers. */
export type NumberField =
  | 'qgi'
  | 'qlen'
  | 'hits'
  | 'sgi'
  | 'slen'
  | 'staxid'
  | 'qcovs'
  | 'qcovus'
  | 'scovs'
  | 'scovhsp'
  | 'totalbits'
  | 'hitpident'
  | 'iteration'
  | 'hsps'
  | 'qstart'
  | 'qend'
  | 'sstart'
  | 'send'
  | 'evalue'
  | 'pvalue'
  | 'bitscore'
  | 'score'
  | 'length'
  | 'pident'
  | 'nident'
  | 'mismatch'
  | 'positive'
  | 'gapopen'
  | 'gaps'
  | 'ppos'
  | 'qframe'
  | 'sframe'
  | 'qcovhsp';

/** Up to some thousand rows of a table, as columns. It has its own memory, so it can be kept. */
export interface RowBatch {
  /** The number of rows. */
  readonly length: number;
  /** The names of its columns. */
  readonly fields: readonly string[];
  /** A field's numbers, unrounded, with NaN where one is not known. */
  column(field: NumberField): Float64Array;
  /** A field's values: numbers, or texts, which are decoded on the first call. One that it lacks is a `RangeError`. */
  column(field: string): Float64Array | (string | undefined)[];
}

/** Copies some fields of some rows. */
export function rowBatchOf(rows: Rows, columns: readonly TypedColumn[]): RowBatch {
  const data = new Map<string, ColumnData | (string | undefined)[]>();
  for (const column of columns) {
    column.add(column.field.column(rows));
    data.set(column.field.name, column.take(true));
  }
  const names = [...data.keys()];
  const column = (name: string): Float64Array | (string | undefined)[] => {
    const values = data.get(name);
    if (!values)
      throw new RangeError(`the batch has no column ${name}. It has those of the option fields: ${names.join(', ')}`);
    if (values instanceof Float64Array || Array.isArray(values)) return values;
    const texts = new TextColumn(Buffer.from(values.bytes.buffer), values.spans);
    const decoded = Array.from({ length: texts.length }, (_, row) => texts.at(row));
    data.set(name, decoded);
    return decoded;
  };
  return { length: rows.length, fields: names, column: column as RowBatch['column'] };
}
