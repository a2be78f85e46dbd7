import { isUtf8 } from 'node:buffer';
import type { Kernel, Tally } from '../../../../kernel/kernel.js';
import { CELL_NUMBERS, CELL_TRAITS, CELLS, IS_NOT_ASCII, IS_PADDED } from '../../../../kernel/layout.js';
import { arena } from '../../../../model/batch/arena.js';
import { TextColumn } from '../../../../model/batch/columns.js';
import { pickIndices } from '../../../../model/batch/indices.js';
import type { Shape } from '../../../../model/batch/scan.js';

/** Where the cells of a scanned table lie in the kernel's memory, whatever they mean. */
export class CellTexts {
  readonly #kernel: Kernel;
  readonly #tally: Tally;
  readonly #width: number;
  #isUtf8: boolean | undefined;

  constructor(kernel: Kernel, tally: Tally, width: number) {
    this.#kernel = kernel;
    this.#tally = tally;
    this.#width = width;
  }

  /** Whether some cell of a column has a trait of layout.ts. */
  has(index: number, trait: number): boolean {
    return ((this.#kernel.settings[CELL_TRAITS + index] as number) & trait) !== 0;
  }

  /** Whether all the texts are UTF-8. */
  areValid(): boolean {
    const { bytes, words } = this.#kernel;
    this.#isUtf8 ??= !this.has(0, IS_NOT_ASCII) || isUtf8(bytes.subarray(words[CELLS / 4], this.#tally.end));
    return this.#isUtf8;
  }

  /** The cells `first` to `last` of some rows. */
  between(first: number, last: number, lines: Int32Array): TextColumn {
    const { words, bytes } = this.#kernel;
    const rowSize = this.#width + 1;
    const spans = arena.indices(2 * lines.length);
    for (let row = 0; row < lines.length; row++) {
      const line = lines[row] as number;
      const cells = CELLS / 4 + line * rowSize;
      spans[2 * row] = line < 0 ? -1 : (words[cells + first] as number);
      spans[2 * row + 1] = (words[cells + last + 1] as number) - 1;
    }
    return new TextColumn(bytes, spans);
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
    const { words, bytes } = this.#kernel;
    const width = this.#width;
    const spans = arena.indices(2 * lines.length);
    let size = 0;
    for (let first = 0, last = 0; first < lines.length; first = ++last) {
      while (last + 1 < lines.length && lines[last + 1] === (lines[last] as number) + 1) last++;
      spans[size++] = words[CELLS / 4 + (lines[first] as number) * (width + 1)] as number;
      spans[size++] = words[CELLS / 4 + (lines[last] as number) * (width + 1) + width] as number;
    }
    return new TextColumn(bytes, spans.subarray(0, size));
  }

  /** All the rows of each of some results. */
  ofResults(results: Int32Array, { hitBounds, hspBounds }: Shape): TextColumn {
    const { words, bytes } = this.#kernel;
    const rowSize = this.#width + 1;
    const spans = arena.indices(2 * results.length);
    for (let place = 0; place < results.length; place++) {
      const result = results[place] as number;
      spans[2 * place] = words[CELLS / 4 + (hspBounds[hitBounds[result] as number] as number) * rowSize] as number;
      spans[2 * place + 1] = words[
        CELLS / 4 + (hspBounds[hitBounds[result + 1] as number] as number) * rowSize - 1
      ] as number;
    }
    return new TextColumn(bytes, spans);
  }
}
