import { isUtf8 } from 'node:buffer';
import type { Kernel, Tally } from '../../../../kernel/kernel.js';
import { CELL_NUMBERS, CELL_TRAITS, CELLS, IS_NOT_ASCII, IS_PADDED } from '../../../../kernel/layout.js';
import { arena } from '../../../../model/batch/arena.js';
import { TextColumn } from '../../../../model/batch/columns.js';
import { pickIndices } from '../../../../model/batch/indices.js';
import { loops } from '../../../../model/batch/run-loops.js';
import type { Shape } from '../../../../model/batch/scan.js';

/** Where the cells of a scanned table lie in the kernel's memory, whatever they mean. */
export class CellTexts {
  readonly #kernel: Kernel;
  readonly #tally: Tally;
  readonly #width: number;
  readonly #cells: Int32Array;
  #isUtf8: boolean | undefined;

  constructor(kernel: Kernel, tally: Tally, width: number) {
    this.#kernel = kernel;
    this.#tally = tally;
    this.#width = width;
    this.#cells = kernel.words.subarray(CELLS / 4);
  }

  /** Whether some cell of a column has a trait of layout.ts. */
  has(index: number, trait: number): boolean {
    return ((this.#kernel.settings[CELL_TRAITS + index] as number) & trait) !== 0;
  }

  /** Whether all the texts are UTF-8. */
  areValid(): boolean {
    this.#isUtf8 ??= !this.has(0, IS_NOT_ASCII) || isUtf8(this.#kernel.bytes.subarray(this.#cells[0], this.#tally.end));
    return this.#isUtf8;
  }

  /** The cells `first` to `last` of some rows. */
  between(first: number, last: number, lines: Int32Array): TextColumn {
    const spans = arena.indices(2 * lines.length);
    loops.spanCells(lines.length, lines, this.#cells, this.#width + 1, first, last, spans);
    return new TextColumn(this.#kernel.bytes, spans);
  }

  /** The same without the spaces at their ends. */
  trimmed(first: number, last: number, lines: Int32Array): TextColumn {
    const texts = this.between(first, last, lines);
    if (!this.has(last, IS_PADDED)) return texts;
    const ends = pickIndices(this.#kernel.indices(CELL_NUMBERS + last, this.#tally.hsps), lines);
    for (let row = 0; row < ends.length; row++) texts.spans[2 * row + 1] = ends[row] as number;
    return texts;
  }

  /** Some rows with their line ends, joined where they follow each other. */
  runs(lines: Int32Array): TextColumn {
    const spans = arena.indices(2 * lines.length);
    const runs = loops.spanRuns(lines.length, lines, this.#cells, this.#width + 1, spans);
    return new TextColumn(this.#kernel.bytes, spans.subarray(0, 2 * runs));
  }

  /** All the rows of each of some results. */
  ofResults(results: Int32Array, { hitBounds, hspBounds }: Shape): TextColumn {
    const [cells, size] = [this.#cells, this.#width + 1];
    const spans = arena.indices(2 * results.length);
    for (let place = 0; place < results.length; place++) {
      const result = results[place] as number;
      spans[2 * place] = cells[(hspBounds[hitBounds[result] as number] as number) * size] as number;
      spans[2 * place + 1] = cells[(hspBounds[hitBounds[result + 1] as number] as number) * size - 1] as number;
    }
    return new TextColumn(this.#kernel.bytes, spans);
  }
}
