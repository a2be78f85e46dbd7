import type { AlignedRows, LazyRows } from '../../../model/search/events.js';
import { Lines } from '../../kit/scan/lines.js';

const SPACE = 32;
const SLASH = 47;
const BACKSLASH = 92;
const ZERO = 48;
const NINE = 57;
const COLON = 58;
/** Stands for a position that a row does not print. */
export const NO_POSITION = -1;

/** PHI-BLAST marks its pattern on a line of its own: above the query's row in BLAST+, and below it before. */
export const PATTERN_MARKS = /pattern [\d *]*\n/y;

/** The word that a row begins with, as character codes. */
type Label = readonly number[];
/** The label of the query's rows. */
export const QUERY: Label = [...Buffer.from('Query')];
/** The label of the hit's rows. */
export const SUBJECT: Label = [...Buffer.from('Sbjct')];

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
  scan(lines: Lines, label: Label): boolean {
    const { start } = lines;
    for (let index = 0; index < label.length; index++) if (lines.codeAt(start + index) !== label[index]) return false;
    const mark = lines.codeAt(start + label.length);
    if (mark !== SPACE && mark !== COLON) return false;
    this.#scanLeft(lines, start + label.length + 1);
    this.#scanRight(lines);
    return this.from < this.to && (this.first === NO_POSITION) === (this.last === NO_POSITION);
  }

  /** DIAMOND and legacy BLAST give a frameshift a column with `/` or `\`. */
  countFrameshifts(lines: Lines): number {
    let count = 0;
    for (let at = this.from; at < this.to; at++)
      if (lines.codeAt(at) === SLASH || lines.codeAt(at) === BACKSLASH) count++;
    return count;
  }

  /** Legacy BLAST leaves no space after a position that is wider than it reckoned with. */
  #scanLeft(lines: Lines, from: number): void {
    let at = from;
    let code = lines.codeAt(at);
    while (code === SPACE) code = lines.codeAt(++at);
    let position = isDigit(code) ? 0 : NO_POSITION;
    for (; isDigit(code); code = lines.codeAt(++at)) position = position * 10 + (code - ZERO);
    while (code === SPACE) code = lines.codeAt(++at);
    this.first = position;
    this.from = at;
  }

  #scanRight(lines: Lines): void {
    let at = lines.end - 1;
    let code = lines.codeAt(at);
    let position = isDigit(code) ? 0 : NO_POSITION;
    for (let unit = 1; isDigit(code); code = lines.codeAt(--at), unit *= 10) position += (code - ZERO) * unit;
    while (code === SPACE) code = lines.codeAt(--at);
    this.last = position;
    this.to = at + 1;
  }
}

/** The rows of an HSP as the report has them, already checked. They are joined when someone asks. */
export class PrintedRows implements LazyRows {
  text: string;

  constructor(text: string) {
    this.text = text;
  }

  read(): Required<AlignedRows> {
    const { text } = this;
    const rows = { query: '', hit: '', midline: '' };
    const [lines, row] = [new Lines(), new Row()];
    lines.load(Buffer.from(text, 'latin1'), text);
    while (lines.advance()) {
      if (row.scan(lines, SUBJECT)) rows.hit += text.slice(row.from, row.to);
      else if (row.scan(lines, QUERY)) {
        const column = row.from - lines.start;
        rows.query += text.slice(row.from, row.to);
        do lines.advance();
        while (lines.initial > SPACE && lines.test(PATTERN_MARKS));
        rows.midline += lines.slice(column).padEnd(row.to - row.from);
      }
    }
    return rows;
  }
}
