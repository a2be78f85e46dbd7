import { paintedRuns } from '../../formats/alignment/html/paints.js';
import { facts } from '../../formats/kit/html/phrases.js';
import type { Outline } from '../shared/catalog.js';
import { type Child, element, fill, shape } from './dom.js';
import type { Window } from './overview.js';
import { acrossTiles, type Tiles } from './tiles.js';

/** The size of a residue's cell, in pixels. The style sheet has the same. */
export const CELL = { width: 12, height: 18 };

/** A row and a column, from 0. */
export interface Cell {
  row: number;
  column: number;
}

/** Draws the rows on the screen, between a ruler and the consensus. */
export class AlignmentGrid {
  readonly #ruler = element('div', { class: 'ruler', 'aria-hidden': 'true' });
  readonly #names = element('div', 'names');
  readonly #letters = element('div');
  readonly #cursor = element('div', 'cursor');
  readonly #consensus = element('div', 'summary');
  /** Where the residues are. */
  readonly body = element('div', 'letters', this.#letters, this.#cursor);
  readonly element = element(
    'div',
    'grid',
    element('div', 'corner'),
    this.#ruler,
    this.#names,
    this.body,
    element(
      'div',
      'labels',
      element('b', {}, 'Consensus'),
      element('span', { title: 'The share of rows that have the consensus residue' }, 'Conservation'),
    ),
    this.#consensus,
  );
  readonly #outline: Outline;
  readonly #tiles: Tiles;

  constructor(outline: Outline, tiles: Tiles) {
    this.#outline = outline;
    this.#tiles = tiles;
  }

  draw({ row, column, ...size }: Window): void {
    const tiles = this.#tiles;
    // One more, for the row and the column that are partly in sight.
    const columns = Math.min(size.columns + 1, this.#outline.columns - column);
    const rows = Array.from({ length: Math.min(size.rows + 1, this.#outline.rows - row) }, (_, index) => row + index);
    const textOf = (of: (at: number) => { text: string } | undefined): string =>
      acrossTiles(column, columns, (at, from, to) => (of(at)?.text ?? '').slice(from, to).padEnd(to - from)).join('');
    const labelOf = (number: number): HTMLElement => {
      const { name, description } = tiles.row(number, column) ?? {};
      return element('div', { title: facts(name, description) }, element('small', {}, `${number + 1}`), name);
    };
    const lineOf = (number: number): HTMLElement => this.#painted(textOf((at) => tiles.row(number, at)));
    fill(this.#ruler, ruler(column, columns));
    fill(this.#names, rows.map(labelOf));
    fill(this.#letters, rows.map(lineOf));
    const agreement = acrossTiles(
      column,
      columns,
      (at, from, to) => tiles.consensus(at)?.agreement.slice(from, to) ?? new Array<number>(to - from).fill(0),
    );
    fill(this.#consensus, this.#painted(textOf((at) => tiles.consensus(at))), bars(agreement.flat()));
  }

  /** Puts the cursor on a cell, counted from the top left one on the screen. */
  mark(cell: Cell | undefined): void {
    this.#cursor.hidden = !cell;
    if (cell) this.#cursor.style.translate = `${cell.column * CELL.width}px ${cell.row * CELL.height}px`;
  }

  #painted(text: string): HTMLElement {
    const runs = paintedRuns(text, this.#outline.alphabet);
    return element(
      'div',
      'line',
      runs.map(({ letters, className }) => (className ? element('i', className, letters) : letters)),
    );
  }
}

/** Every tenth column has its number. */
function ruler(first: number, count: number): Child {
  const marks: HTMLElement[] = [];
  for (let number = first + 1; number <= first + count; number++) {
    if (number % 10 !== 0 && number !== 1) continue;
    const mark = element('span', {}, `${number}`);
    mark.style.left = `${(number - first - 0.5) * CELL.width}px`;
    marks.push(mark);
  }
  return marks;
}

function bars(percents: number[]): SVGElement {
  const d = percents.map((percent, column) => `M${column}.1 100h.8v-${percent}h-.8z`).join('');
  const size = { width: percents.length * CELL.width, viewBox: `0 0 ${percents.length} 100` };
  return shape('svg', { ...size, preserveAspectRatio: 'none', 'aria-hidden': 'true' }, shape('path', { d }));
}
