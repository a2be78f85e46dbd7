import { crc32 } from 'node:zlib';
import { type ColumnMetaData, snappyUncompress } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';

/** From this value on, the tag of a Snappy literal tells how many bytes hold its length. */
const LONG_LITERAL = 60;

/** Where a column's pages lie in the file. */
export function placeOf(column: ColumnMetaData): [start: number, end: number] {
  const start = Number(column.dictionary_page_offset || column.data_page_offset);
  return [start, start + Number(column.total_compressed_size)];
}

/** Throws unless a column's pages fill its bytes and pass their checksums. hyparquet trusts them, and may never end. */
export function checkPages(bytes: ArrayBuffer, column: ColumnMetaData): void {
  const reader = { view: new DataView(bytes), offset: 0 };
  let values = 0;
  while (values < column.num_values) {
    const header = parquetHeader(reader);
    const { compressed_page_size: size, uncompressed_page_size: fullSize, crc } = header;
    const data = header.type === 'DATA_PAGE' ? header.data_page_header : header.data_page_header_v2;
    const count = (header.type === 'DICTIONARY_PAGE' ? header.dictionary_page_header : data)?.num_values;
    const v2 = header.data_page_header_v2;
    const levels = v2 ? [v2.definition_levels_byte_length, v2.repetition_levels_byte_length] : [];
    const fits =
      levels.every((length) => isUpTo(length, size)) &&
      isUpTo(size, bytes.byteLength - reader.offset) &&
      isUpTo(fullSize, 2 ** 31);
    if (
      !fits ||
      !isUpTo(count, header.type === 'DICTIONARY_PAGE' ? 8 * fullSize : Number(column.num_values) - values)
    ) {
      throw new Error('a page does not fit its column');
    }
    if (crc !== undefined && crc >>> 0 !== crc32(new Uint8Array(bytes, reader.offset, size))) {
      throw new Error('a page fails its checksum');
    }
    reader.offset += size;
    if (header.type !== 'DICTIONARY_PAGE') values += count;
  }
}

function isUpTo(value: unknown, most: number): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) <= most;
}

/** Decodes a page of Snappy. Its steps are first walked, since a damaged length can send hyparquet backwards for ever. */
export function unsnappy(page: Uint8Array, length: number): Uint8Array {
  const bytes = Buffer.from(page.buffer, page.byteOffset, page.length);
  let at = bytes.findIndex((byte) => byte < 0x80) + 1;
  while (at < bytes.length) {
    const tag = bytes[at++] as number;
    const short = tag >> 2;
    if (tag & 3) at += 1 << ((tag & 3) - 1);
    else if (short < LONG_LITERAL) at += short + 1;
    else at += short - LONG_LITERAL + 1 + bytes.readUIntLE(at, short - LONG_LITERAL + 1) + 1;
  }
  if (at > bytes.length) throw new Error('a page ends too early');
  const content = new Uint8Array(length);
  snappyUncompress(page, content);
  return content;
}
