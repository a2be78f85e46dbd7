// Going through an alignment column by column, in time that grows with rows times columns.

import { CODES, ColumnCounts } from './column-counts.js';
import { isGap, isKnownResidue, upperCode } from './symbols.js';

/** Rows that are all there are counted this many columns at a time, so that the counts stay in the cache. */
const TILE_WIDTH = 2000;
const TO_LOWER_CASE = 32;

/** Rows of one length, or the counts of their columns. */
export type Block = readonly string[] | ColumnCounts;

/** The symbols of one column, counted. Residues are character codes in upper case. */
export class Column {
  /** The distinct known residues. */
  residues: number[] = [];
  /** The rows that have a known residue. */
  known = 0;
  /** The rows that have a gap. */
  gaps = 0;
  rows = 0;
  /** Plain arrays, as typed ones take longer to make than a short alignment takes to count. */
  readonly #counts: number[] = new Array(CODES).fill(0);
  #symbols: number[] = [];

  /** The rows that have a residue, in either letter case. */
  count(residue: number): number {
    return (this.#counts[residue] ?? 0) + this.countLowerCase(residue);
  }

  /** The rows that have a residue in lower case. */
  countLowerCase(residue: number): number {
    const lower = residue + TO_LOWER_CASE;
    return upperCode(lower) === residue ? (this.#counts[lower] ?? 0) : 0;
  }

  /** Whether all rows have one and the same residue. */
  isIdentical(): boolean {
    return this.known === this.rows && this.residues.length === 1;
  }

  /** Becomes the column at an offset of some counts. */
  load(tile: ColumnCounts, offset: number): void {
    for (const code of this.#symbols) this.#counts[code] = 0;
    this.#symbols = [];
    for (const code of tile.symbols) {
      const count = tile.count(code, offset);
      if (count > 0) this.#symbols.push(code);
      this.#counts[code] = count;
    }
    this.rows = tile.rows;
    this.#classify();
  }

  #classify(): void {
    this.residues = [];
    this.known = 0;
    this.gaps = 0;
    for (const code of this.#symbols) {
      const count = this.#counts[code] ?? 0;
      if (isGap(code)) this.gaps += count;
      if (!isKnownResidue(code)) continue;
      this.known += count;
      const residue = upperCode(code);
      if (residue === code || this.#counts[residue] === 0) this.residues.push(residue);
    }
  }
}

/** Visits the columns of a block. The visitor gets the same object each time, and must not keep it. */
export function forEachColumn(block: Block, visit: (column: Column) => void): void {
  const column = new Column();
  for (const tile of block instanceof ColumnCounts ? [block] : tilesOf(block)) {
    for (let offset = 0; offset < tile.width; offset++) {
      column.load(tile, offset);
      visit(column);
    }
  }
}

function* tilesOf(rows: readonly string[]): Generator<ColumnCounts> {
  const length = rows[0]?.length ?? 0;
  for (let first = 0; first < length; first += TILE_WIDTH) {
    const tile = new ColumnCounts(Math.min(TILE_WIDTH, length - first));
    for (const row of rows) tile.add(row.slice(first, first + tile.width));
    yield tile;
  }
}

const PIECE_LENGTH = 4096;

/** A line with one symbol for each column. */
export function mapColumns(rows: Block, symbolOf: (column: Column) => string): string {
  // Joined in pieces, because a string that grows by single characters takes tens of bytes for each.
  let line = '';
  const piece: string[] = [];
  forEachColumn(rows, (column) => {
    if (piece.push(symbolOf(column)) === PIECE_LENGTH) line += piece.splice(0).join('');
  });
  return line + piece.join('');
}
