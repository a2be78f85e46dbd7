import { decodeText } from '../../text.js';
import { FIELDS } from '../fields.js';
import type { Layout } from './layout.js';

/** What the cells of a column must be. A `count` is a whole number from 0 up. */
export type CellKind = 'text' | 'count' | 'decimal';

const OTHER_KINDS = new Map<string, CellKind>([
  ...['n', 'qgaps', 'qgaplen', 'sgaps', 'sgaplen'].map((name) => [name, 'count'] as const),
  ...['qframe', 'sframe', 'qgi', 'sgi', 'staxid'].map((name) => [name, 'text'] as const),
  ...['fident', 'qcov', 'tcov', 'scovhsp'].map((name) => [name, 'decimal'] as const),
]);

/** The kind of a column's cells. */
export function cellKindOf(column: string): CellKind {
  const type = FIELDS.get(column)?.type ?? 'text';
  return OTHER_KINDS.get(column) ?? (type === 'text' ? 'text' : type === 'integer' ? 'count' : 'decimal');
}

/** Whether a column's cells must be numbers. */
export function holdsNumbers(column: string): boolean {
  return cellKindOf(column) !== 'text';
}

/** The cells of one row at a time, by their column's index. The index after the last stands for columns that the table lacks. */
export abstract class Row {
  readonly layout: Layout;

  constructor(layout: Layout) {
    this.layout = layout;
  }

  /** The whole row, one character per byte. */
  abstract get line(): string;

  /** The number in a column of numbers, or NaN. */
  abstract number(index: number): number;

  /** The characters that a number took. */
  abstract width(index: number): number;

  /** The text in any other column, one character per byte. */
  abstract raw(index: number): string;

  /** The index of the first of these columns that the table has, or one whose cell is always empty. */
  indexOf(...names: string[]): number {
    const { columns } = this.layout;
    for (const name of names) if (columns.includes(name)) return columns.indexOf(name);
    return columns.length;
  }

  /** The text of a column, decoded. */
  decoded(index: number): string {
    return decodeText(this.raw(index));
  }

  /** The same, unless it says that there is none. */
  text(index: number): string | undefined {
    const raw = this.raw(index);
    return raw === '' || raw === 'N/A' || raw === '*' ? undefined : decodeText(raw);
  }
}
