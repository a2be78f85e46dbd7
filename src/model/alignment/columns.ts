// Going through an alignment column by column, in time that grows with rows times columns.

import { isGap, isKnownResidue, MISSING, upperCode } from './symbols.js';

/** Columns are counted this many at a time: reading one across many long rows would miss the cache at each row. */
const TILE_WIDTH = 1000;
const ASCII = 128;
const TO_LOWER_CASE = 32;
const MISSING_CODE = MISSING.charCodeAt(0);

/** The symbols of some neighbouring columns, counted. */
class Tile {
  /** The codes that it has. */
  readonly symbols: number[] = [];
  readonly rows: number;
  readonly #width: number;
  /** Where the counts of each code begin. The few codes that occur lie together, and so stay in the cache. */
  readonly #starts = new Int32Array(ASCII).fill(-1);
  #counts: Int32Array;

  constructor(rows: readonly string[], first: number, width: number) {
    this.rows = rows.length;
    this.#width = width;
    this.#counts = new Int32Array(8 * width);
    for (const row of rows) {
      for (let done = this.#add(row, first, 0); done < width; done = this.#add(row, first, done)) {
        this.#makeRoom(codeAt(row, first + done));
      }
    }
  }

  count(code: number, offset: number): number {
    return this.#counts[(this.#starts[code] as number) + offset] as number;
  }

  /** Counts a row from an offset on, and returns the offset of the first code that is new, or else the width. */
  #add(row: string, first: number, from: number): number {
    const starts = this.#starts;
    const counts = this.#counts;
    const width = this.#width;
    for (let offset = from; offset < width; offset++) {
      const start = starts[codeAt(row, first + offset)] as number;
      if (start < 0) return offset;
      (counts[start + offset] as number)++;
    }
    return width;
  }

  #makeRoom(code: number): void {
    const start = this.symbols.length * this.#width;
    this.#starts[code] = start;
    this.symbols.push(code);
    if (start < this.#counts.length) return;
    const counts = new Int32Array(4 * start);
    counts.set(this.#counts);
    this.#counts = counts;
  }
}

function codeAt(row: string, index: number): number {
  const code = row.charCodeAt(index);
  return code < ASCII ? code : MISSING_CODE;
}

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
  readonly #counts: number[] = new Array(ASCII).fill(0);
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

  /** Becomes the column at an offset of a tile. */
  load(tile: Tile, offset: number): void {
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

/** Visits the columns of rows of one length. The visitor gets the same object each time, and must not keep it. */
export function forEachColumn(rows: readonly string[], visit: (column: Column) => void): void {
  const length = rows[0]?.length ?? 0;
  const column = new Column();
  for (let first = 0; first < length; first += TILE_WIDTH) {
    const width = Math.min(TILE_WIDTH, length - first);
    const tile = new Tile(rows, first, width);
    for (let offset = 0; offset < width; offset++) {
      column.load(tile, offset);
      visit(column);
    }
  }
}

const PIECE_LENGTH = 4096;

/** A line with one symbol for each column. */
export function mapColumns(rows: readonly string[], symbolOf: (column: Column) => string): string {
  // Joined in pieces, because a string that grows by single characters takes tens of bytes for each.
  let line = '';
  const piece: string[] = [];
  forEachColumn(rows, (column) => {
    if (piece.push(symbolOf(column)) === PIECE_LENGTH) line += piece.splice(0).join('');
  });
  return line + piece.join('');
}
