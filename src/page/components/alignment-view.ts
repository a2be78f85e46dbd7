import { AMINO_ACID_KEY, BASE_KEY } from '../../formats/alignment/html/paints.js';
import { counted, facts, grouped } from '../../formats/kit/html/phrases.js';
import { positionsIn } from '../../model/alignment/positions.js';
import { isResidue } from '../../model/alignment/symbols.js';
import { note, type View } from '../address.js';
import { type Catalog, type Outline, TILE } from '../shared/catalog.js';
import { AlignmentGrid, CELL, type Cell } from './alignment-grid.js';
import { element, legend, setText } from './dom.js';
import { reported } from './notices.js';
import { Overview, type Window } from './overview.js';
import { Tiles } from './tiles.js';

/** Browsers scroll no further than some million pixels. Beyond this, a pixel of scrolling moves further. */
const LONGEST_SCROLL = 8_000_000;
/** The address follows the scrolling once that has rested for this many milliseconds. */
const REST = 300;
const HINT = 'Point at a residue, or use the arrow keys, to see its position.';

/** An alignment of any size. Only the cells on the screen exist, and they follow a scroll bar that has nothing in it. */
export class AlignmentView {
  readonly element: HTMLElement;
  readonly #outline: Outline;
  readonly #tiles: Tiles;
  readonly #grid: AlignmentGrid;
  readonly #overview: Overview;
  readonly #spacer = element('div', 'spacer');
  readonly #scroller: HTMLElement;
  readonly #readout = element('p', { class: 'readout', role: 'status' }, HINT);
  readonly #window: Window;
  /** The scroll position that goes with the window. */
  #scrolled = { top: 0, left: 0 };
  #cursor: Cell | undefined;
  #isDue = false;
  #resting: number | undefined;

  constructor(catalog: Catalog, { record, row, column }: View, outline: Outline) {
    const { name, description, rows, columns, alphabet } = outline;
    this.#outline = outline;
    this.#window = { row: row - 1, column: column - 1, rows: 1, columns: 1 };
    this.#tiles = new Tiles(catalog, record, () => this.#drawSoon());
    this.#grid = new AlignmentGrid(outline, this.#tiles);
    this.#overview = new Overview(outline, (row, column) => this.#centre({ row, column }));
    const attributes = { class: 'scroller', tabindex: 0, role: 'application', 'aria-label': 'Rows of the alignment' };
    this.#scroller = element('div', attributes, this.#spacer);
    this.#scroller.style.setProperty('--rows', `${rows}`);
    this.#scroller.style.setProperty('--digits', `${`${rows}`.length}`);
    this.#spacer.append(this.#grid.element);
    const about = facts(
      counted(rows, 'row'),
      counted(columns, 'column'),
      alphabet === 'protein' ? alphabet : alphabet.toUpperCase(),
    );
    this.element = element(
      'article',
      'alignment',
      element('header', {}, element('h2', {}, name), element('p', 'description', description)),
      element('p', 'about', about),
      element(
        'div',
        'toolbar',
        alphabet === 'protein' ? legend('Residues', AMINO_ACID_KEY) : legend('Bases', BASE_KEY),
        element('div', 'jumps', this.#jumps(catalog, record)),
      ),
      this.#overview.element,
      element('div', 'card', this.#scroller, this.#readout),
    );
    this.#listen(record);
  }

  #listen(record: number): void {
    const scroller = this.#scroller;
    requestAnimationFrame(() => this.element.isConnected && this.#overview.paint());
    new ResizeObserver(() => scroller.isConnected && this.#measure()).observe(scroller);
    scroller.addEventListener('scroll', () => {
      this.#followScrolling();
      clearTimeout(this.#resting);
      this.#resting = setTimeout(() => {
        if (scroller.isConnected) note({ record, row: this.#window.row + 1, column: this.#window.column + 1 });
      }, REST);
    });
    scroller.addEventListener('keydown', (event) => this.#step(event));
    const point = ({ clientX, clientY }: PointerEvent): void => {
      const { left, top } = this.#grid.body.getBoundingClientRect();
      const row = this.#window.row + Math.floor((clientY - top) / CELL.height);
      const column = this.#window.column + Math.floor((clientX - left) / CELL.width);
      this.#cursor = row < this.#outline.rows && column < this.#outline.columns ? { row, column } : undefined;
      this.#showCursor();
    };
    this.#grid.body.addEventListener('pointermove', point);
    this.#grid.body.addEventListener('pointerdown', point);
  }

  #jumps(catalog: Catalog, record: number): HTMLElement[] {
    const field = (label: string, jump: (text: string) => Promise<void> | void): HTMLElement => {
      const input = element('input', {
        placeholder: label,
        'aria-label': label,
        spellcheck: 'false',
        enterkeyhint: 'go',
      });
      input.addEventListener('keydown', ({ key }) => {
        if (key === 'Enter' && input.value.trim()) reported(Promise.resolve(jump(input.value.trim())));
      });
      return input;
    };
    const jumpTo = (cell: Partial<Cell>): void => {
      this.#moveCursor({ ...(this.#cursor ?? this.#window), ...cell });
      this.#centre(this.#cursor as Cell);
    };
    const toRow = async (text: string): Promise<void> => {
      const isNumber = /^[1-9]\d*$/.test(text) && Number(text) <= this.#outline.rows;
      const row = isNumber ? Number(text) - 1 : await catalog.findRow(record, text, this.#cursor?.row ?? -1);
      if (row >= 0) jumpTo({ row });
      else setText(this.#readout, `No row has “${text}” in its name.`);
    };
    const toColumn = (text: string): void =>
      jumpTo({ column: (Number.parseInt(text.replaceAll(',', ''), 10) || 1) - 1 });
    return [field('Row, by name or number', toRow), field('Column', toColumn)];
  }

  /** Fits the grid to the scroller, and the scroll bars to the cells that are not on the screen. */
  #measure(): void {
    const [{ clientWidth, clientHeight }, { body, element: grid }] = [this.#scroller, this.#grid];
    const [size, { rows, columns }] = [this.#window, this.#outline];
    Object.assign(grid.style, { width: `${clientWidth}px`, height: `${clientHeight}px` });
    size.rows = Math.max(1, Math.floor(body.clientHeight / CELL.height));
    size.columns = Math.max(1, Math.floor(body.clientWidth / CELL.width));
    const beyond = (cells: number, pixels: number): number => Math.min(LONGEST_SCROLL, Math.max(0, cells) * pixels);
    Object.assign(this.#spacer.style, {
      width: `calc(100% + ${beyond(columns - size.columns, CELL.width)}px)`,
      height: `calc(100% + ${beyond(rows - size.rows, CELL.height)}px)`,
    });
    this.#moveTo(size);
  }

  /** The last top left cell that the window can have, and the pixels that lead there. */
  #reach(): Cell & { top: number; left: number } {
    const { scrollHeight, clientHeight, scrollWidth, clientWidth } = this.#scroller;
    return {
      row: Math.max(0, this.#outline.rows - this.#window.rows),
      column: Math.max(0, this.#outline.columns - this.#window.columns),
      top: scrollHeight - clientHeight,
      left: scrollWidth - clientWidth,
    };
  }

  #followScrolling(): void {
    const [{ scrollTop: top, scrollLeft: left }, reach] = [this.#scroller, this.#reach()];
    if (top !== this.#scrolled.top) this.#window.row = within((reach.row * top) / (reach.top || 1), reach.row);
    if (left !== this.#scrolled.left)
      this.#window.column = within((reach.column * left) / (reach.left || 1), reach.column);
    this.#scrolled = { top, left };
    this.#drawSoon();
  }

  #moveTo(corner: Cell): void {
    const reach = this.#reach();
    const [row, column] = [within(corner.row, reach.row), within(corner.column, reach.column)];
    Object.assign(this.#window, { row, column });
    this.#scroller.scrollTo((reach.left * column) / (reach.column || 1), (reach.top * row) / (reach.row || 1));
    this.#scrolled = { top: this.#scroller.scrollTop, left: this.#scroller.scrollLeft };
    this.#drawSoon();
  }

  #centre({ row, column }: Cell): void {
    this.#moveTo({ row: row - this.#window.rows / 2, column: column - this.#window.columns / 2 });
  }

  #step(event: KeyboardEvent): void {
    const { rows } = this.#window;
    const steps: Record<string, [down: number, across: number] | undefined> = {
      ArrowUp: [-1, 0],
      ArrowDown: [1, 0],
      ArrowLeft: [0, -1],
      ArrowRight: [0, 1],
      PageUp: [-rows, 0],
      PageDown: [rows, 0],
      Home: [event.ctrlKey ? -Infinity : 0, -Infinity],
      End: [event.ctrlKey ? Infinity : 0, Infinity],
    };
    const step = steps[event.key];
    if (!step || event.altKey) return;
    event.preventDefault();
    const { row, column } = this.#cursor ?? this.#window;
    // The first arrow only shows the cursor.
    const [down, across] = this.#cursor || !event.key.startsWith('Arrow') ? step : [0, 0];
    this.#moveCursor({ row: row + down, column: column + across });
  }

  /** Scrolls no further than it takes to keep the cursor in sight. */
  #moveCursor(cell: Cell): void {
    const [row, column] = [within(cell.row, this.#outline.rows - 1), within(cell.column, this.#outline.columns - 1)];
    const shown = this.#window;
    this.#cursor = { row, column };
    this.#moveTo({
      row: Math.min(row, Math.max(shown.row, row - shown.rows + 1)),
      column: Math.min(column, Math.max(shown.column, column - shown.columns + 1)),
    });
  }

  #drawSoon(): void {
    if (this.#isDue) return;
    this.#isDue = true;
    requestAnimationFrame(() => {
      this.#isDue = false;
      if (!this.element.isConnected) return;
      this.#grid.draw(this.#window);
      this.#overview.frame(this.#window);
      this.#showCursor();
    });
  }

  #showCursor(): void {
    const [cursor, { row, column }] = [this.#cursor, this.#window];
    this.#grid.mark(cursor && { row: cursor.row - row, column: cursor.column - column });
    setText(this.#readout, cursor ? this.#describe(cursor) : HINT);
  }

  #describe({ row, column }: Cell): string {
    const [part, consensus] = [this.#tiles.row(row, column), this.#tiles.consensus(column)];
    const at = column % TILE.columns;
    const letter = part?.text[at];
    const position = part && part.position + part.direction * positionsIn(part.text.slice(0, at), part.translated);
    return facts(
      part?.name,
      letter && (isResidue(letter.charCodeAt(0)) ? `${letter} at position ${grouped(position ?? 0)}` : 'gap'),
      `row ${grouped(row + 1)}, column ${grouped(column + 1)}`,
      consensus && `consensus ${consensus.text[at]} in ${consensus.agreement[at]}% of rows`,
    );
  }
}

/** The nearest whole number from 0 to `most`. */
function within(value: number, most: number): number {
  return Math.max(0, Math.min(most, Math.round(value)));
}
