import type { Failing } from '../../../reader.js';
import { readCountCell, readDecimalCell, textIn, wrongWidth } from './cell-values.js';
import { isNotKnown } from './cells.js';
import { cellsOf, type Layout } from './layout.js';
import { type CellKind, cellKindOf, Row } from './row.js';

/** A cell as search programs write it. Spaces, quotes, `#` and the apostrophe before a formula are below `(`. BLAST used to pad its scores. */
const PLAIN_CELLS: Record<CellKind, RegExp> = {
  text: /^(?:[(-\xff](?:.*[^ ])?)?$/s,
  count: /^\d{1,15}$/,
  decimal: /^ *\d{1,99}(?:\.\d*)?(?:[eE](?:-\d{1,3}|\+\d{1,2}))?$/,
};

/** A row that is read from its line. */
export class ParsedRow extends Row {
  readonly #kinds: CellKind[];
  #line = '';
  #cells: string[] = [];
  readonly #numbers: number[] = [];

  constructor(layout: Layout) {
    super(layout);
    this.#kinds = layout.columns.map(cellKindOf);
  }

  get line(): string {
    return this.#line;
  }

  number(index: number): number {
    return this.#numbers[index] ?? Number.NaN;
  }

  width(index: number): number {
    return this.#cells[index]?.trimStart().length ?? 0;
  }

  raw(index: number): string {
    return this.#kinds[index] === 'text' ? (this.#cells[index] as string) : '';
  }

  /** Takes a line if it is a row as search programs write it. Only its numbers tell such a row from any other line. */
  takePlain(line: string): boolean {
    const kinds = this.#kinds;
    const { separator } = this.layout;
    const cells = line.split(separator);
    if (cells.length !== kinds.length || cells[0] === '' || line.startsWith('\xef')) return false;
    if (!kinds.every((kind, index) => PLAIN_CELLS[kind].test(cells[index] as string))) return false;
    if (kinds.every((kind) => kind === 'text') || (separator === ' ' && cells.includes(''))) return false;
    this.#line = line;
    this.#cells = cells;
    for (const [index, kind] of kinds.entries()) if (kind !== 'text') this.#numbers[index] = Number(cells[index]);
    return true;
  }

  /** Takes a row in any form, or fails. */
  parse(line: string, context: Failing): void {
    const { columns, separator } = this.layout;
    const cells = cellsOf(line, this.layout);
    if (cells.length !== columns.length) context.fail('MALFORMED', wrongWidth(line, cells, this.layout));
    this.#line = line;
    // DIAMOND fills the row of an unaligned query with `*` and -1.
    const unaligned = cells[this.indexOf('sseqid')] === '*';
    this.#cells = cells.map((cell, index) => {
      const [column, kind] = [columns[index] as string, this.#kinds[index]];
      if (kind === 'text') return textIn(cell, separator);
      const isEmpty = isNotKnown(cell) || (cell === '-1' && (unaligned || column === 'evalue'));
      this.#numbers[index] = isEmpty
        ? Number.NaN
        : (kind === 'count' ? readCountCell : readDecimalCell)(cell, column, context);
      return cell;
    });
    // VSEARCH computes neither score, and says so with -1 and 0.
    const bits = this.indexOf('bitscore');
    if (cells[this.indexOf('evalue')] === '-1' && this.#numbers[bits] === 0) this.#numbers[bits] = Number.NaN;
  }
}
