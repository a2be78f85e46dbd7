import { blastSides } from '../../../model/search/programs.js';
import type { Result } from '../../../model/search/result.js';
import type { Output } from '../../output.js';
import type { WriteContext } from '../../writer.js';
import { type Field, STANDARD_FIELDS } from './fields.js';
import { printBits, printEvalue, printFixed } from './print-numbers.js';
import type { Row } from './rows.js';
import { firstPosition, lastPosition, percentIdentical } from './values.js';

const LF = 10;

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
  #queryCell = '';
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
    this.#queryCell = this.#cell(result.query.name);
    // DIAMOND's reports name the BLAST program that it stands in for.
    this.#fromBlast = blastSides(result.algorithm) !== undefined && !/diamond/i.test(result.algorithmVersion ?? '');
  }

  /** Nearly every row written is this one, and it takes half the time without a call through each field. */
  #standardRow({ level, hit, hsp }: Row, rounds: boolean): boolean {
    if (level !== 'hsp' || !hit?.name || !hsp || !this.#queryCell) return false;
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

    const out = this.#out;
    const separator = this.#separator;
    out.text(this.#queryCell);
    out.byte(separator);
    out.text(this.#cell(hit.name));
    out.byte(separator);
    printFixed(out, identity, 3, extra?.pident === undefined);
    this.#next(length);
    this.#next(mismatches);
    this.#next(gapOpens);
    this.#next(queryFirst);
    this.#next(queryLast);
    this.#next(hitFirst);
    this.#next(hitLast);
    out.byte(separator);
    printEvalue(out, evalue, rounds, extra);
    out.byte(separator);
    printBits(out, bits, rounds, extra);
    return true;
  }

  #next(count: number): void {
    this.#out.byte(this.#separator);
    this.#out.number(count);
  }

  #number(value: number, { name, type }: Field, { hsp }: Row, rounds: boolean): void {
    const out = this.#out;
    if (type === 'evalue') printEvalue(out, value, rounds, hsp?.extra);
    else if (type === 'bits') printBits(out, value, rounds, hsp?.extra);
    else if (type === 'identity' || type === 'percent') {
      printFixed(out, value, type === 'identity' ? 3 : 2, hsp?.extra?.[name] === undefined);
    } else out.number(value);
  }

  #cell(text: string): string {
    if (!this.#dialect.special.test(text)) return text;
    const breaking = this.#dialect.separator === '\t' ? /[\t\n\r]/g : /[\n\r]/g;
    const line = text.replace(breaking, ' ');
    if (line !== text) this.#context.warn('ROW_BREAKS', 'tabs or line breaks in text were written as spaces');
    return this.#dialect.escape(line);
  }
}
