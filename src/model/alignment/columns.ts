// Going through an alignment column by column, in time that grows with rows times columns.

import { isGap, isKnownResidue, MISSING, upperCode } from './symbols.js';

/** Columns are copied out this many at a time: reading one across many long rows would miss the cache at each row. */
const TILE_WIDTH = 64;
const ASCII = 128;
const TO_LOWER_CASE = 32;
const MISSING_CODE = MISSING.charCodeAt(0);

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

  /** Becomes the column whose symbols are the `rows` codes from `start` on. */
  load(codes: Uint8Array, start: number, rows: number): void {
    const counts = this.#counts;
    for (const code of this.#symbols) counts[code] = 0;
    const symbols: number[] = [];
    for (let at = start; at < start + rows; at++) {
      const code = codes[at] ?? 0;
      const count = counts[code] ?? 0;
      if (count === 0) symbols.push(code);
      counts[code] = count + 1;
    }
    this.#symbols = symbols;
    this.rows = rows;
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
  const height = rows.length;
  const tile = new Uint8Array(Math.min(TILE_WIDTH, length) * height);
  const column = new Column();
  for (let first = 0; first < length; first += TILE_WIDTH) {
    const width = Math.min(TILE_WIDTH, length - first);
    fillTile(tile, rows, first, width);
    for (let offset = 0; offset < width; offset++) {
      column.load(tile, offset * height, height);
      visit(column);
    }
  }
}

function fillTile(tile: Uint8Array, rows: readonly string[], first: number, width: number): void {
  const height = rows.length;
  for (let index = 0; index < height; index++) {
    const row = rows[index] ?? '';
    for (let offset = 0; offset < width; offset++) {
      const code = row.charCodeAt(first + offset);
      tile[offset * height + index] = code < ASCII ? code : MISSING_CODE;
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
