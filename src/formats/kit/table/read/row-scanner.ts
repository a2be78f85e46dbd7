import { isAscii } from 'node:buffer';
import type { Failing } from '../../../reader.js';
import { ByteScanner, NO_NUMBER } from '../../scan/byte-scanner.js';
import { decodeText } from '../../text.js';
import { FIELDS } from '../fields.js';
import { readCountCell, readDecimalCell, textIn, wrongWidth } from './cell-values.js';
import { isNotKnown } from './cells.js';
import { cellsOf, type Layout } from './layout.js';

const TEXT = 0;
const COUNT = 1;
const DECIMAL = 2;

const LF = 10;
const SPACE = 32;
const APOSTROPHE = 39;
const FIRST_OF_BYTE_ORDER_MARK = 0xef;

const OTHER_KINDS = new Map([
  ...['n', 'qgaps', 'qgaplen', 'sgaps', 'sgaplen'].map((name) => [name, COUNT] as const),
  ...['qframe', 'sframe', 'qgi', 'sgi', 'staxid'].map((name) => [name, TEXT] as const),
  ...['fident', 'qcov', 'tcov', 'scovhsp'].map((name) => [name, DECIMAL] as const),
]);

function kindOf(column: string): number {
  const type = FIELDS.get(column)?.type ?? 'text';
  return OTHER_KINDS.get(column) ?? (type === 'text' ? TEXT : type === 'integer' ? COUNT : DECIMAL);
}

/** Whether a column's cells must be numbers. */
export function holdsNumbers(column: string): boolean {
  return kindOf(column) !== TEXT;
}

/** A cursor on a block of whole lines, which it also has as text with one character per byte. */
export class BlockCursor extends ByteScanner {
  readonly text: string;
  readonly isAscii: boolean;

  constructor(block: Buffer) {
    super(block);
    this.text = block.toString('latin1');
    this.isAscii = isAscii(block);
  }
}

/** Holds the cells of one row at a time, by their column's index. */
export class RowScanner {
  readonly layout: Layout;
  /** Whether any column holds numbers. Without one, nothing tells a row from another line at a glance. */
  readonly #hasNumbers: boolean;
  readonly #kinds: Uint8Array;
  readonly #separator: number;
  /** The cells of the columns of numbers. NaN where one is empty, and in a last place that stands for the columns which the table lacks. */
  readonly #numbers: Float64Array;
  readonly #widths: Int32Array;
  readonly #texts: string[];
  /** Whether the row is known to need no decoding. */
  #isAscii = false;

  constructor(layout: Layout) {
    const { columns, separator } = layout;
    this.layout = layout;
    this.#kinds = Uint8Array.from(columns, kindOf);
    this.#hasNumbers = columns.some(holdsNumbers);
    this.#separator = separator.charCodeAt(0);
    this.#numbers = new Float64Array(columns.length + 1).fill(Number.NaN);
    this.#widths = new Int32Array(columns.length + 1);
    this.#texts = Array.from({ length: columns.length + 1 }, () => '');
  }

  /** The index of the first of these columns that the table has, or one whose cell is always empty. */
  indexOf(...names: string[]): number {
    const { columns } = this.layout;
    return names.map((name) => columns.indexOf(name)).find((index) => index >= 0) ?? columns.length;
  }

  /** The number in a column of numbers, or NaN. */
  number(index: number): number {
    return this.#numbers[index] as number;
  }

  /** The characters that a number with decimals took. */
  width(index: number): number {
    return this.#widths[index] as number;
  }

  /** The text in any other column, one character per byte. */
  raw(index: number): string {
    return this.#texts[index] as string;
  }

  /** The same text, decoded. */
  decoded(index: number): string {
    return this.#isAscii ? this.raw(index) : decodeText(this.raw(index));
  }

  /** The decoded text in such a column, unless it says that there is none. */
  text(index: number): string | undefined {
    const raw = this.raw(index);
    return raw === '' || raw === 'N/A' || raw === '*' ? undefined : this.decoded(index);
  }

  /** Takes a row as search programs write it, in place, up to its line end. If anything is out of the ordinary, it returns false. */
  scan(cursor: BlockCursor): boolean {
    const kinds = this.#kinds;
    const last = kinds.length - 1;
    const first = cursor.bytes[cursor.at];
    if (!this.#hasNumbers || first === this.#separator || first === FIRST_OF_BYTE_ORDER_MARK) return false;
    this.#isAscii = cursor.isAscii;
    for (let index = 0; ; index++) {
      const kind = kinds[index];
      if (!(kind === TEXT ? this.#scanText(cursor, index) : this.#scanNumber(cursor, index, kind === COUNT)))
        return false;
      if (index === last) return cursor.bytes[cursor.at] === LF;
      if (!cursor.take(this.#separator)) return false;
    }
  }

  /** Takes a row in any form, or fails. */
  parse(line: string, context: Failing): void {
    const { columns, separator } = this.layout;
    const cells = cellsOf(line, this.layout);
    this.#isAscii = false;
    if (cells.length !== columns.length) context.fail('MALFORMED', wrongWidth(line, cells, this.layout));
    // DIAMOND fills the row of an unaligned query with `*` and -1.
    const unaligned = cells[this.indexOf('sseqid')] === '*';
    cells.forEach((cell, index) => {
      const column = columns[index] as string;
      this.#widths[index] = cell.length;
      if (this.#kinds[index] === TEXT) this.#texts[index] = textIn(cell, separator);
      else if (isNotKnown(cell) || (cell === '-1' && (unaligned || column === 'evalue')))
        this.#numbers[index] = Number.NaN;
      else
        this.#numbers[index] = (this.#kinds[index] === COUNT ? readCountCell : readDecimalCell)(cell, column, context);
    });
  }

  #scanText(cursor: BlockCursor, index: number): boolean {
    const { bytes, at: start } = cursor;
    const separator = this.#separator;
    let end = start;
    for (let code = bytes[end]; code !== separator && code !== LF; ) code = bytes[++end];
    // Spaces, quotes, `#` and the apostrophe before a formula are all below the letters and digits.
    const plain = end > start && (bytes[start] as number) > APOSTROPHE && bytes[end - 1] !== SPACE;
    this.#texts[index] = cursor.text.slice(start, end);
    cursor.at = end;
    return plain || (end === start && separator !== SPACE);
  }

  #scanNumber(cursor: BlockCursor, index: number, isCount: boolean): boolean {
    // BLAST used to pad its scores.
    if (!isCount) cursor.skipSpaces();
    const start = cursor.at;
    const value = isCount ? cursor.count() : cursor.decimal();
    this.#numbers[index] = value;
    this.#widths[index] = cursor.at - start;
    return value !== NO_NUMBER;
  }
}
