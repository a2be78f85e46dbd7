// Parquet's encodings of values. Each function writes at an offset of a buffer that has room, and returns the one after.

import { copyText, viewOf } from '../../../model/batch/bytes.js';
import type { ColumnData, Storage } from '../../kit/table/typed-column.js';
import { putInt64 } from '../../kit/table/typed-column.js';

/** Numbers are packed by eights. */
const GROUP = 8;
/** A shorter run takes less room packed. */
const SHORTEST_RUN = 16;

/** PLAIN, of the values in some rows. */
export function putPlain(to: DataView, offset: number, storage: Storage, data: ColumnData, rows: Int32Array): number {
  let at = offset;
  if (!(data instanceof Float64Array)) {
    const { bytes, spans } = data;
    const from = viewOf(bytes);
    for (let index = 0; index < rows.length; index++) {
      const start = spans[2 * (rows[index] as number)] as number;
      const end = spans[2 * (rows[index] as number) + 1] as number;
      to.setUint32(at, end - start, true);
      at = copyText(from, start, end, to, at + 4);
    }
    return at;
  }
  if (storage === 'BOOLEAN')
    return putPacked(
      to,
      at,
      rows.map((row) => data[row] as number),
      0,
      rows.length,
      1,
    );
  for (let index = 0; index < rows.length; index++, at += 8) {
    const number = data[rows[index] as number] as number;
    if (storage === 'DOUBLE') to.setFloat64(at, number, true);
    else putInt64(to, at, number);
  }
  return at;
}

/** The hybrid of runs and packed groups, of numbers that fit in `width` bits, up to 24. */
export function putHybrid(to: DataView, offset: number, numbers: Int32Array, width: number): number {
  let at = offset;
  let packed = 0;
  const endPacked = (end: number): void => {
    if (end > packed)
      at = putPacked(to, putVarint(to, at, (Math.ceil((end - packed) / GROUP) << 1) | 1), numbers, packed, end, width);
  };
  for (let start = 0; start + SHORTEST_RUN <= numbers.length; ) {
    const number = numbers[start] as number;
    let end = start + 1;
    if (numbers[start + SHORTEST_RUN - 1] === number) while (end < numbers.length && numbers[end] === number) end++;
    if (end - start < SHORTEST_RUN) start += GROUP;
    else {
      endPacked(start);
      at = putVarint(to, at, (end - start) << 1);
      to.setUint32(at, number, true);
      at += Math.ceil(width / 8);
      start = packed = end;
    }
  }
  endPacked(numbers.length);
  return at;
}

/** Packs numbers, and zeros up to a whole group. */
function putPacked(
  to: DataView,
  offset: number,
  numbers: Int32Array,
  start: number,
  end: number,
  width: number,
): number {
  const last = offset + Math.ceil((end - start) / GROUP) * width;
  let at = offset;
  let bits = 0;
  let count = 0;
  for (let index = start; index < end; index++) {
    bits |= (numbers[index] as number) << count;
    count += width;
    to.setInt32(at, bits, true);
    at += count >> 3;
    bits >>>= count & 24;
    count &= 7;
  }
  for (at += Number(count > 0); at < last; at++) to.setUint8(at, 0);
  return last;
}

function putVarint(to: DataView, offset: number, number: number): number {
  let at = offset;
  let rest = number;
  for (; rest > 127; rest >>>= 7) to.setUint8(at++, (rest & 127) | 128);
  to.setUint8(at, rest);
  return at + 1;
}
