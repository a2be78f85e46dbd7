// The columns of a Parquet table mean what those of a text table do, so its rows are printed for the table reader.
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { type AsyncBuffer, type Compressors, parquetMetadataAsync, parquetScan, parquetSchema } from 'hyparquet';
import { inQuotes } from '../../../formats/kit/table/quoting.js';
import { ParseError } from '../../../model/errors.js';
import type { Chunks } from '../chunks.js';
import type { RandomAccess } from '../random-access.js';
import { ZstdDecoder } from '../unzstd.js';
import { checkPages, placeOf, unsnappy } from './pages.js';

const MAGIC = 'PAR1';
/** The characters that are printed before they are handed on. */
const TEXT_STEP = 1 << 16;
/** Text that a plain cell would lose, or that would be taken for a comment. */
const NEEDS_QUOTES = /^["# ]|[\t\n\r]| $/;
const LINE_BREAK = /\r\n?|\n/g;

type Print = (value: unknown) => string;

/** A Parquet file as a tab-separated table with a header. One row group is in memory at a time. */
export async function* parquetAsText(file: RandomAccess, warn: (code: string, message: string) => void): Chunks {
  if (file.size < 3 * MAGIC.length || `${await file.read(file.size - MAGIC.length, MAGIC.length)}` !== MAGIC) {
    throw new ParseError('TRUNCATED', 'the Parquet file is cut short: its footer is missing');
  }
  const guard = new Guard(file);
  const metadata = await guard.run(() => parquetMetadataAsync(guard.bytes));
  const columns = await guard.run(async () => parquetSchema(metadata).children.map(({ element }) => element));
  const compressors = decompressors();
  const rare = metadata.row_groups
    .flatMap((group) => group.columns.map((chunk) => chunk.meta_data?.codec))
    .find((codec) => codec && codec !== 'UNCOMPRESSED' && !(codec in compressors));
  if (rare)
    throw new ParseError('UNSUPPORTED', `the Parquet file is compressed with ${rare}. Write it with Snappy or zstd`);
  const scan = await guard.run(() => parquetScan({ file: guard.bytes, metadata, compressors, useOffsetIndex: false }));

  const printText = textPrinter(warn);
  const printers = columns.map(({ type }) => cellPrinter(printText, type === 'FLOAT' ? printFloat : String));
  yield Buffer.from(`${columns.map(({ name }) => printText(name)).join('\t')}\n`);
  let rows = 0;
  for (const group of metadata.row_groups) {
    const length = Number(group.num_rows);
    const range = { rowStart: rows, rowEnd: rows + length };
    for (const { meta_data: column } of length > 0 ? group.columns : []) {
      if (column) await guard.run(async () => checkPages(await guard.bytes.slice(...placeOf(column)), column));
    }
    const values: ArrayLike<unknown>[] = [];
    for (const { name } of columns) values.push(await guard.run(() => scan.readColumn({ column: name, ...range })));
    if (values.some((column) => column.length !== length)) throw damaged('a column lacks rows');
    yield* printRows(values, printers, length);
    rows += length;
  }
  if (rows !== Number(metadata.num_rows)) throw damaged(`it has ${rows} rows, and counts ${metadata.num_rows}`);
}

function* printRows(columns: ArrayLike<unknown>[], printers: Print[], length: number): Generator<Buffer> {
  let text = '';
  for (let row = 0; row < length; row++) {
    for (let index = 0; index < columns.length; index++) {
      text += (printers[index] as Print)(columns[index]?.[row]) + (index + 1 < columns.length ? '\t' : '\n');
    }
    if (text.length < TEXT_STEP && row + 1 < length) continue;
    yield Buffer.from(text);
    text = '';
  }
}

function cellPrinter(printText: (text: string) => string, printNumber: (value: number) => string): Print {
  const other = (value: unknown): string => {
    if (Array.isArray(value)) return value.map(other).join(';');
    if (value instanceof Date) return value.toJSON() ?? '';
    if (typeof value !== 'object' || value === null) return String(value ?? '');
    return JSON.stringify(value, (_, part) => (typeof part === 'bigint' ? Number(part) : part));
  };
  return (value) => {
    if (typeof value === 'number') return Number.isNaN(value) ? '' : printNumber(value);
    if (typeof value === 'bigint') return value.toString();
    return printText(typeof value === 'string' ? value : other(value));
  };
}

function textPrinter(warn: (code: string, message: string) => void): (text: string) => string {
  let hasWarned = false;
  return (text) => {
    if (!NEEDS_QUOTES.test(text)) return text;
    const line = text.replace(LINE_BREAK, ' ');
    if (line !== text && !hasWarned) warn('CELL_BREAKS', 'line breaks in text were read as spaces');
    hasWarned ||= line !== text;
    return inQuotes(line);
  };
}

/** The shortest decimal that gives a 32-bit number: 97.3, not 97.30000305175781. */
function printFloat(value: number): string {
  for (let digits = 6; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return String(Number(value.toPrecision(9)));
}

function decompressors(): Compressors {
  let zstd: ZstdDecoder | undefined;
  return {
    SNAPPY: unsnappy,
    GZIP: (page, maxOutputLength) => gunzipSync(page, { maxOutputLength: maxOutputLength + 1 }),
    BROTLI: (page, maxOutputLength) => brotliDecompressSync(page, { maxOutputLength: maxOutputLength + 1 }),
    ZSTD(page, length) {
      zstd ??= new ZstdDecoder();
      const bytes = new Uint8Array(length);
      let at = 0;
      for (const part of zstd.write(page)) {
        bytes.set(part, at);
        at += part.length;
      }
      zstd.end();
      return bytes.subarray(0, at);
    },
  };
}

/** Lends a file to hyparquet, and tells its complaints about the content from failures to read. */
class Guard {
  readonly bytes: AsyncBuffer;
  #failure: { error: unknown } | undefined;

  constructor(file: RandomAccess) {
    const slice = async (start: number, end = file.size): Promise<ArrayBuffer> => {
      if (!(start >= 0 && start <= end && end <= file.size)) throw new RangeError('a part lies outside the file');
      const bytes = await file.read(start, end - start).catch((error: unknown) => {
        this.#failure = { error };
        throw error;
      });
      return (bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes)).buffer as ArrayBuffer;
    };
    this.bytes = { byteLength: file.size, slice };
  }

  async run<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      throw this.#failure ? this.#failure.error : damaged((error as Error).message.replace(/^parquet /, ''));
    }
  }
}

function damaged(cause: string): ParseError {
  return new ParseError('MALFORMED', `the Parquet file is damaged: ${cause}`);
}
