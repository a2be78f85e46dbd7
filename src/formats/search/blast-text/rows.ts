import type { AlignedRows, LazyRows } from '../../../model/search/events.js';
import { Lines } from './lines.js';

const SPACE = 32;
const ZERO = 48;
const NINE = 57;
const COLON = 58;
const LABEL_LENGTH = 5;
/** Stands for a position that a row does not print. */
export const NO_POSITION = -1;

const isDigit = (code: number): boolean => code >= ZERO && code <= NINE;

/** Where the parts of a line such as `Query  61   NN--KYCH  66` lie. One object serves line after line. */
export class Row {
  /** The offsets of the residues in the block. */
  from = 0;
  to = 0;
  /** The positions as printed. BLAST+ prints none for a row of nothing but gaps. */
  first = NO_POSITION;
  last = NO_POSITION;

  /** Reads the current line if it is a row with this label. */
  scan(lines: Lines, label: 'Query' | 'Sbjct'): boolean {
    const { text, start, end } = lines;
    for (let index = 0; index < LABEL_LENGTH; index++) {
      if (text.charCodeAt(start + index) !== label.charCodeAt(index)) return false;
    }
    const mark = text.charCodeAt(start + LABEL_LENGTH);
    if (mark !== SPACE && mark !== COLON) return false;
    this.#scanLeft(text, start + LABEL_LENGTH + 1);
    this.#scanRight(text, end);
    return this.from < this.to && (this.first === NO_POSITION) === (this.last === NO_POSITION);
  }

  /** Legacy BLAST leaves no space after a position that is wider than it reckoned with. */
  #scanLeft(text: string, from: number): void {
    let at = from;
    let code = text.charCodeAt(at);
    while (code === SPACE) code = text.charCodeAt(++at);
    let position = isDigit(code) ? 0 : NO_POSITION;
    for (; isDigit(code); code = text.charCodeAt(++at)) position = position * 10 + (code - ZERO);
    while (code === SPACE) code = text.charCodeAt(++at);
    this.first = position;
    this.from = at;
  }

  #scanRight(text: string, end: number): void {
    let at = end - 1;
    let code = text.charCodeAt(at);
    let position = isDigit(code) ? 0 : NO_POSITION;
    for (let unit = 1; isDigit(code); code = text.charCodeAt(--at), unit *= 10) position += (code - ZERO) * unit;
    while (code === SPACE) code = text.charCodeAt(--at);
    this.last = position;
    this.to = at + 1;
  }
}

/** The rows of an HSP as the report has them, already checked. They are joined when someone asks. */
export class PrintedRows implements LazyRows {
  text: string;
  readonly #gapOpens: number;

  constructor(text: string, gapOpens: number) {
    this.text = text;
    this.#gapOpens = gapOpens;
  }

  gapOpens(): number {
    return this.#gapOpens;
  }

  read(): Required<AlignedRows> {
    const { text } = this;
    const rows = { query: '', hit: '', midline: '' };
    const lines = new Lines();
    const row = new Row();
    lines.load(text);
    while (lines.advance()) {
      if (row.scan(lines, 'Sbjct')) rows.hit += text.slice(row.from, row.to);
      else if (row.scan(lines, 'Query')) {
        const column = row.from - lines.start;
        rows.query += text.slice(row.from, row.to);
        lines.advance();
        rows.midline += lines.slice(column).padEnd(row.to - row.from);
      }
    }
    return rows;
  }
}
