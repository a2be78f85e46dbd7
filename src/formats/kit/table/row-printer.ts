import { blastSides } from '../../../model/search/programs.js';
import type { Result } from '../../../model/search/result.js';
import type { Output } from '../../output.js';
import type { WriteContext } from '../../writer.js';
import { type Field, STANDARD_FIELDS } from './fields.js';
import { LONGEST_NUMBER, putBits, putEvalue, putFixed, putNumber } from './print-numbers.js';
import type { Row } from './rows.js';
import { firstPosition, lastPosition, percentIdentical } from './values.js';

const LF = 10;
const COMMA = 44;
const ZERO = 48;
const SEMICOLON = 59;
const UPPER_A = 65;
const LAST_ASCII = 127;
/** A character takes up to three bytes, and so do the quotes and the apostrophe around a cell. */
const MOST_BYTES = 3;
/** The whole numbers of a standard row. A new array for each row would cost more than printing them. */
const counts = new Float64Array(7);

/** What differs between the tables that are written as text. */
export interface Dialect {
  separator: string;
  /** Matches the text that cannot be written as it is. */
  special: RegExp;
  /** Makes a cell of such text, which has no line breaks left. */
  escape(text: string): string;
  /** The cell for a value that is not known, where that is not an empty one. It may throw. */
  absent?(field: Field, row: Row): string;
}

/** Prints the rows of a table as text. */
export class RowPrinter {
  readonly #context: WriteContext;
  readonly #out: Output;
  readonly #dialect: Dialect;
  readonly #separator: number;
  readonly #fields: readonly Field[];
  readonly #isStandard: boolean;
  #result: Result | undefined;
  #queryBytes: Uint8Array = Buffer.alloc(0);
  #fromBlast = false;

  constructor(context: WriteContext, dialect: Dialect, fields: readonly Field[]) {
    this.#context = context;
    this.#out = context.out;
    this.#dialect = dialect;
    this.#separator = dialect.separator.charCodeAt(0);
    this.#fields = fields;
    this.#isStandard = fields.map(({ name }) => name).join() === STANDARD_FIELDS.join();
  }

  /** Prints the names of the columns. */
  header(): void {
    this.#out.text(`${this.#fields.map(({ name }) => this.#cell(name)).join(this.#dialect.separator)}\n`);
  }

  /** Prints a row, or nothing of it if a value is missing that must not be. */
  row(row: Row): void {
    if (row.result !== this.#result) this.#startResult(row.result);
    // The numbers of a table were rounded by the program that wrote it, which need not have been BLAST.
    const rounds = this.#fromBlast && row.hsp?.extra?.pident === undefined;
    const fields = this.#fields;
    if (!this.#isStandard || !this.#standardRow(row, rounds)) {
      const values = fields.map((field) => field.value(row) ?? this.#dialect.absent?.(field, row) ?? '');
      fields.forEach((field, index) => {
        if (index > 0) this.#out.byte(this.#separator);
        const value = values[index];
        if (typeof value === 'number') this.#number(value, field, row, rounds);
        else this.#out.text(this.#cell(Array.isArray(value) ? value.join(';') : String(value)));
      });
    }
    this.#out.byte(LF);
  }

  #startResult(result: Result): void {
    this.#result = result;
    this.#queryBytes = Buffer.from(this.#cell(result.query.name));
    // DIAMOND's reports name the BLAST program that it stands in for.
    this.#fromBlast = blastSides(result.algorithm) !== undefined && !/diamond/i.test(result.algorithmVersion ?? '');
  }

  /** Nearly every row written is this one, and it takes half the time without a call through each field. */
  #standardRow({ level, hit, hsp }: Row, rounds: boolean): boolean {
    if (level !== 'hsp' || !hit?.name || !hsp || this.#queryBytes.length === 0) return false;
    const { length, evalue, bits, extra } = hsp;
    const identity = percentIdentical(hsp);
    const mismatches = hsp.mismatches();
    const gapOpens = hsp.gapOpens();
    const queryFirst = firstPosition(hsp.query);
    const queryLast = lastPosition(hsp.query);
    const hitFirst = firstPosition(hsp.hit);
    const hitLast = lastPosition(hsp.hit);
    if (identity === undefined || length === undefined || mismatches === undefined || gapOpens === undefined)
      return false;
    if (queryFirst === undefined || queryLast === undefined || hitFirst === undefined || hitLast === undefined)
      return false;
    if (evalue === undefined || bits === undefined) return false;

    const separator = this.#separator;
    const query = this.#queryBytes;
    const bytes = this.#out.lend(
      query.length + MOST_BYTES * (hit.name.length + 1) + STANDARD_FIELDS.length * LONGEST_NUMBER,
    );
    let at = this.#out.position;
    for (let index = 0; index < query.length; index++) bytes[at++] = query[index] as number;
    bytes[at] = separator;
    at = this.#putName(bytes, at + 1, hit.name);
    bytes[at] = separator;
    at = putFixed(bytes, at + 1, identity, 3, extra?.pident === undefined);
    counts[0] = length;
    counts[1] = mismatches;
    counts[2] = gapOpens;
    counts[3] = queryFirst;
    counts[4] = queryLast;
    counts[5] = hitFirst;
    counts[6] = hitLast;
    for (let index = 0; index < counts.length; index++) {
      bytes[at] = separator;
      at = putNumber(bytes, at + 1, counts[index] as number);
    }
    bytes[at] = separator;
    at = putEvalue(bytes, at + 1, evalue, rounds, extra);
    bytes[at] = separator;
    this.#out.advanceTo(putBits(bytes, at + 1, bits, rounds, extra));
    return true;
  }

  /** Most names begin with a letter or digit and have no blank, quote or separator, and no dialect changes those. */
  #putName(bytes: Buffer, at: number, name: string): number {
    let isPlain = name.charCodeAt(0) >= UPPER_A || (name.charCodeAt(0) >= ZERO && name.charCodeAt(0) <= ZERO + 9);
    for (let index = 0; index < name.length; index++) {
      const code = name.charCodeAt(index);
      if (code <= COMMA || code === SEMICOLON || code > LAST_ASCII) isPlain = false;
      bytes[at + index] = code;
    }
    return at + (isPlain ? name.length : bytes.write(this.#cell(name), at));
  }

  #number(value: number, { name, type }: Field, { hsp }: Row, rounds: boolean): void {
    const bytes = this.#out.lend(LONGEST_NUMBER);
    const at = this.#out.position;
    const extra = hsp?.extra;
    if (type === 'evalue') this.#out.advanceTo(putEvalue(bytes, at, value, rounds, extra));
    else if (type === 'bits') this.#out.advanceTo(putBits(bytes, at, value, rounds, extra));
    else if (type !== 'identity' && type !== 'percent') this.#out.number(value);
    else this.#out.advanceTo(putFixed(bytes, at, value, type === 'identity' ? 3 : 2, extra?.[name] === undefined));
  }

  #cell(text: string): string {
    if (!this.#dialect.special.test(text)) return text;
    const breaking = this.#dialect.separator === '\t' ? /[\t\n\r]/g : /[\n\r]/g;
    const line = text.replace(breaking, ' ');
    if (line !== text) this.#context.warn('ROW_BREAKS', 'tabs or line breaks in text were written as spaces');
    return this.#dialect.escape(line);
  }
}
