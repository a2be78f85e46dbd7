import type { Texts } from '../../../model/batch/buffers.js';
import { viewOf } from '../../../model/batch/bytes.js';
import { type ColumnData, presenceOf, type Storage } from '../../kit/table/typed-column.js';
import { compareTexts, DictionaryMaker } from './dictionary.js';
import { putHybrid, putPlain } from './encodings.js';
import { parquetLibrary } from './library.js';

/** The pages of one column in one row group, and what the footer says of them. */
export interface ColumnChunk {
  pages: Uint8Array[];
  /** The bytes of the dictionary's page, which comes first. */
  dictionarySize: number;
  size: number;
  uncompressedSize: number;
  nulls: number;
  least: number | Uint8Array | undefined;
  greatest: number | Uint8Array | undefined;
}

type Library = ReturnType<typeof parquetLibrary>;
type PageHeader = Parameters<Library['writePageHeader']>[1];

/** A longer text is not worth keeping as a bound until the footer is written. */
const LONGEST_BOUND = 256;

/** Encodes columns, each as a dictionary and one page of data. It keeps its memory from one to the next. */
export class ChunkEncoder {
  readonly #dictionaries = new DictionaryMaker();
  #page = new DataView(new ArrayBuffer(0));
  #rows = new Int32Array(0);

  encode(storage: Storage, data: ColumnData, length: number): ColumnChunk {
    const page = this.#roomFor(data, length);
    const dictionary = storage === 'BOOLEAN' ? undefined : this.#dictionaries.of(data, length);
    const chunk: ColumnChunk = {
      pages: [],
      dictionarySize: 0,
      size: 0,
      uncompressedSize: 0,
      nulls: 0,
      least: undefined,
      greatest: undefined,
    };
    const hasEntries = dictionary !== undefined && dictionary.entries.length > 0;
    if (hasEntries) {
      const dictionary_page_header = { num_values: dictionary.entries.length, encoding: 'PLAIN' } as const;
      this.#addPage(chunk, putPlain(page, 0, storage, data, dictionary.entries), {
        type: 'DICTIONARY_PAGE',
        dictionary_page_header,
      });
      chunk.dictionarySize = chunk.size;
    }

    const marks = this.#rows.subarray(0, length);
    let end = putHybrid(page, 4, dictionary?.indices.length === length ? marks.fill(1) : presenceOf(data, marks), 1);
    page.setUint32(0, end - 4, true);
    const rows = hasEntries ? dictionary.entries : markedRows(marks);
    if (hasEntries) {
      const width = 32 - Math.clz32(rows.length - 1) || 1;
      page.setUint8(end, width);
      end = putHybrid(page, end + 1, dictionary.indices, width);
    } else end = putPlain(page, end, storage, data, rows);
    const encoding = hasEntries ? 'RLE_DICTIONARY' : 'PLAIN';
    const data_page_header = {
      num_values: length,
      encoding,
      definition_level_encoding: 'RLE',
      repetition_level_encoding: 'RLE',
    } as const;
    this.#addPage(chunk, end, { type: 'DATA_PAGE', data_page_header });

    chunk.nulls = length - (hasEntries ? dictionary.indices : rows).length;
    if (rows.length > 0)
      [chunk.least, chunk.greatest] = data instanceof Float64Array ? rangeOf(data, rows) : textRangeOf(data, rows);
    return chunk;
  }

  /** Pages that are never touched take no memory, so this is generous. */
  #roomFor(data: ColumnData, length: number): DataView {
    const size = 10 * length + (data instanceof Float64Array ? 0 : data.bytes.length) + 64;
    if (this.#page.byteLength < size) this.#page = new DataView(new ArrayBuffer(2 * size));
    if (this.#rows.length < length) this.#rows = new Int32Array(2 * length);
    return this.#page;
  }

  #addPage(
    chunk: ColumnChunk,
    size: number,
    header: Omit<PageHeader, 'uncompressed_page_size' | 'compressed_page_size'>,
  ): void {
    const { ByteWriter, snappyCompress, writePageHeader } = parquetLibrary();
    const body = snappyCompress(new Uint8Array(this.#page.buffer, 0, size));
    const writer = new ByteWriter(64);
    writePageHeader(writer, { ...header, uncompressed_page_size: size, compressed_page_size: body.length });
    chunk.pages.push(writer.getBytes(), body);
    chunk.size += writer.offset + body.length;
    chunk.uncompressedSize += writer.offset + size;
  }
}

/** Turns marks into the rows that have a 1, in place. */
function markedRows(marks: Int32Array): Int32Array {
  let count = 0;
  for (let row = 0; row < marks.length; row++) if (marks[row] === 1) marks[count++] = row;
  return marks.subarray(0, count);
}

function rangeOf(numbers: Float64Array, rows: Int32Array): [number, number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (let index = 0; index < rows.length; index++) {
    least = Math.min(least, numbers[rows[index] as number] as number);
    greatest = Math.max(greatest, numbers[rows[index] as number] as number);
  }
  return [least, greatest];
}

function textRangeOf({ bytes, spans }: Texts, rows: Int32Array): (Uint8Array | undefined)[] {
  const view = viewOf(bytes);
  let [least, greatest] = [rows[0] as number, rows[0] as number];
  for (let index = 1; index < rows.length; index++) {
    const row = rows[index] as number;
    if (compareTexts(view, spans, row, least) < 0) least = row;
    else if (compareTexts(view, spans, row, greatest) > 0) greatest = row;
  }
  const bounds = [least, greatest].map((row) => bytes.subarray(spans[2 * row], spans[2 * row + 1]));
  return bounds.every(({ length }) => length <= LONGEST_BOUND) ? bounds.map((text) => text.slice()) : [];
}
