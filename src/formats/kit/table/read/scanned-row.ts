import type { Kernel } from '../../../../kernel/kernel.js';
import { CELL_NUMBERS, CELLS } from '../../../../kernel/layout.js';
import { withoutSpaces } from './cells.js';
import type { Layout } from './layout.js';
import { holdsNumbers, Row } from './row.js';

/** A row among those that the kernel has scanned. Its decimals must have been converted. */
export class ScannedRow extends Row {
  /** The number of the current row. */
  at = 0;
  #kernel!: Kernel;
  readonly #holdsNumbers: boolean[];

  constructor(layout: Layout) {
    super(layout);
    this.#holdsNumbers = [...layout.columns.map(holdsNumbers), false];
  }

  attach(kernel: Kernel): void {
    this.#kernel = kernel;
  }

  get line(): string {
    return this.#cells(0, this.layout.columns.length - 1);
  }

  number(index: number): number {
    return this.#holdsNumbers[index] ? this.#kernel.number(CELL_NUMBERS + index, this.at) : Number.NaN;
  }

  width(index: number): number {
    return this.#cells(index, index).trimStart().length;
  }

  raw(index: number): string {
    return this.#holdsNumbers[index] || index === this.layout.columns.length
      ? ''
      : withoutSpaces(this.#cells(index, index));
  }

  #cells(first: number, last: number): string {
    const { words, bytes } = this.#kernel;
    const entry = CELLS / 4 + this.at * this.#holdsNumbers.length;
    return bytes.toString('latin1', words[entry + first], (words[entry + last + 1] as number) - 1);
  }
}
