// Arrow's messages, from flechette. It encodes only whole tables, so each group of rows is one, less its schema and its end.

import type { Texts } from '../../../model/batch/buffers.js';
import { loadDependency } from '../../kit/dependency.js';
import type { ColumnSchema } from '../../kit/table/row-groups.js';
import { type ColumnData, presenceOf, putInt64, type Storage } from '../../kit/table/typed-column.js';

type Flechette = typeof import('@uwdata/flechette');

/** Before its metadata, a message has a mark and the length of that. A stream ends in the same with a length of 0. */
export const PREFIX_SIZE = 8;
export const END_OF_STREAM = Uint8Array.of(255, 255, 255, 255, 0, 0, 0, 0);

/** The bytes of a message up to its body. */
export function headSizeOf(message: Uint8Array): number {
  return PREFIX_SIZE + new DataView(message.buffer, message.byteOffset).getInt32(4, true);
}

/** The message that begins a stream. */
export function schemaMessage(schema: readonly ColumnSchema[]): Uint8Array {
  const stream = streamOf(schema, [], 0);
  return stream.subarray(0, headSizeOf(stream));
}

/** The message of a record batch. */
export function batchMessage(
  schema: readonly ColumnSchema[],
  columns: readonly ColumnData[],
  length: number,
): Uint8Array {
  const stream = streamOf(schema, columns, length);
  return stream.subarray(headSizeOf(stream), -END_OF_STREAM.length);
}

function streamOf(schema: readonly ColumnSchema[], columns: readonly ColumnData[], length: number): Uint8Array {
  const flechette = loadDependency<Flechette>('@uwdata/flechette');
  const types = {
    STRING: flechette.utf8(),
    INT64: flechette.int64(),
    DOUBLE: flechette.float64(),
    BOOLEAN: flechette.bool(),
  };
  const marks = new Int32Array(length);
  const named = schema.map(({ name, storage }, index): [string, InstanceType<Flechette['Column']>] => {
    const [type, data] = [types[storage], columns[index]];
    const batches = data
      ? [new flechette.Batch({ type, length, ...validityOf(data, marks), ...buffersOf(storage, data) })]
      : [];
    return [name, new flechette.Column(batches, type)];
  });
  return flechette.tableToIPC(flechette.tableFromColumns(named), { format: 'stream' }) as Uint8Array;
}

function validityOf(data: ColumnData, marks: Int32Array): { nullCount: number; validity: Uint8Array } {
  if (!presenceOf(data, marks).includes(0)) return { nullCount: 0, validity: new Uint8Array(0) };
  return { nullCount: marks.reduce((nulls, mark) => nulls - mark, marks.length), validity: bitsOf(marks) };
}

function bitsOf(marks: Int32Array | Float64Array): Uint8Array {
  const bits = new Uint8Array(Math.ceil(marks.length / 8));
  for (let row = 0; row < marks.length; row++)
    if (marks[row] === 1) bits[row >> 3] = (bits[row >> 3] as number) | (1 << (row & 7));
  return bits;
}

function buffersOf(storage: Storage, data: ColumnData): { values: Uint8Array | Float64Array; offsets?: Int32Array } {
  if (!(data instanceof Float64Array)) return { values: data.bytes, offsets: offsetsOf(data) };
  if (storage !== 'INT64') return { values: storage === 'DOUBLE' ? data : bitsOf(data) };
  // The numbers are only lent, and are not needed again.
  const view = new DataView(data.buffer, data.byteOffset, data.byteLength);
  for (let row = 0; row < data.length; row++) putInt64(view, 8 * row, data[row] as number);
  return { values: data };
}

/** The texts follow each other, so each begins where the last one ends. */
function offsetsOf({ spans }: Texts): Int32Array {
  const offsets = new Int32Array(spans.length / 2 + 1);
  for (let row = 1; row < offsets.length; row++) offsets[row] = spans[2 * row - 1] as number;
  return offsets;
}
