import { decodeText } from '../../../text.js';
import { decimal } from '../decimal.js';
import { FIELDS } from '../fields.js';
import { type Failing, readCountCell, readDecimalCell, textIn, wrongWidth } from './cell-values.js';
import { isNotKnown } from './cells.js';
import { cellsOf, type Layout } from './layout.js';

const TEXT = 0;
const COUNT = 1;
const DECIMAL = 2;

const SPACE = 32;
const APOSTROPHE = 39;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const LOWER_E = 101;
const LOWER_CASE_BIT = 0x20;
const FIRST_OF_BYTE_ORDER_MARK = 0xef;
/** Up to this many digits fit in 32 bits. */
const MOST_DIGITS = 9;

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

  /** The decoded text in such a column, unless it says that there is none. */
  text(index: number): string | undefined {
    const raw = this.raw(index);
    return raw === '' || raw === 'N/A' || raw === '*' ? undefined : decodeText(raw);
  }

  /** Takes a row as search programs write it, in place. If anything is out of the ordinary, it returns false. */
  scan(block: string, start: number, end: number): boolean {
    const kinds = this.#kinds;
    const last = kinds.length - 1;
    const first = block.charCodeAt(start);
    if (!this.#hasNumbers || first === this.#separator || first === FIRST_OF_BYTE_ORDER_MARK) return false;
    const numbers = this.#numbers;
    const separator = this.#separator;
    let at = start;
    for (let index = 0; ; index++) {
      const kind = kinds[index];
      if (kind === COUNT) {
        const cell = at;
        let count = 0;
        for (let code = block.charCodeAt(at); isDigit(code); code = block.charCodeAt(++at)) {
          count = (count * 10 + code - ZERO) | 0;
        }
        if (at === cell || at - cell > MOST_DIGITS) return false;
        numbers[index] = count;
      } else at = kind === TEXT ? this.#scanText(block, at, end, index) : this.#scanDecimal(block, at, index);
      if (index === last) return at === end;
      if (at < 0 || block.charCodeAt(at++) !== separator) return false;
    }
  }

  /** Takes a row in any form, or fails. */
  parse(line: string, context: Failing): void {
    const { columns, separator } = this.layout;
    const cells = cellsOf(line, this.layout);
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

  #scanText(block: string, start: number, lineEnd: number, index: number): number {
    const next = block.indexOf(this.layout.separator, start);
    const end = next < 0 || next > lineEnd ? lineEnd : next;
    // Spaces, quotes, `#` and the apostrophe before a formula are all below the letters and digits.
    const plain = block.charCodeAt(start) > APOSTROPHE && block.charCodeAt(end - 1) !== SPACE;
    if (!plain && (end > start || this.#separator === SPACE)) return -1;
    this.#texts[index] = block.slice(start, end);
    return end;
  }

  #scanDecimal(block: string, cell: number, index: number): number {
    let at = cell;
    let code = block.charCodeAt(at);
    // BLAST used to pad its scores.
    while (code === SPACE) code = block.charCodeAt(++at);
    const start = at;
    let digits = 0;
    let exponent = 0;
    for (; isDigit(code); code = block.charCodeAt(++at)) digits = (digits * 10 + code - ZERO) | 0;
    if (at === start) return -1;
    if (code === POINT) {
      for (code = block.charCodeAt(++at); isDigit(code); code = block.charCodeAt(++at), exponent--) {
        digits = (digits * 10 + code - ZERO) | 0;
      }
    }
    if (at - start > MOST_DIGITS) return -1;
    if ((code | LOWER_CASE_BIT) === LOWER_E) {
      const sign = block.charCodeAt(++at);
      if (sign !== MINUS && sign !== PLUS) return -1;
      const first = at + 1;
      let power = 0;
      for (code = block.charCodeAt(++at); isDigit(code); code = block.charCodeAt(++at))
        power = (power * 10 + code - ZERO) | 0;
      if (at === first || at - first > (sign === MINUS ? 3 : 2)) return -1;
      exponent += sign === MINUS ? 0 - power : power;
    }
    this.#numbers[index] = decimal(digits, exponent);
    this.#widths[index] = at - start;
    return at;
  }
}

function isDigit(code: number): boolean {
  return code >= ZERO && code <= ZERO + 9;
}
