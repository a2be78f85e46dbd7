// Between the columns of a row and the positions on its source sequence.

import type { Span } from '../search/records.js';
import type { SequenceRecord } from './records.js';
import { countResidues, FRAMESHIFTS, isResidue } from './symbols.js';

/** What a column holds: the positions of a residue (three, if it is translated), or a gap between two positions. */
export interface ColumnLocation extends Span {
  type: 'exact' | 'between';
}

/** What it takes to place the columns of a row. */
export type Placement = Span & Pick<SequenceRecord, 'sequence' | 'strand' | 'translated'>;

const CODON = 3;

/** How many positions of the source a row, or a part of one, takes. */
export function positionsIn(text: string, translated: boolean | undefined): number {
  if (!translated) return countResidues(text);
  let positions = 0;
  for (const symbol of text) positions += advanceOf(symbol, true);
  return positions;
}

function advanceOf(symbol: string, translated: boolean | undefined): number {
  if (isResidue(symbol.charCodeAt(0))) return translated ? CODON : 1;
  return translated ? (FRAMESHIFTS[symbol] ?? 0) : 0;
}

/** The `length` positions that come `offset` positions into a row. A minus-strand row begins at its `end`. */
function spanAt(row: Placement, offset: number, length: number): Span {
  const start = row.strand === -1 ? row.end - offset - length + 1 : row.start + offset;
  return { start, end: start + length - 1 };
}

/** The column that holds a position, if any does. */
export function columnOf(row: Placement, position: number): number | undefined {
  if (!Number.isInteger(position) || position < row.start || position > row.end) return undefined;
  const wanted = row.strand === -1 ? row.end - position : position - row.start;
  let offset = 0;
  for (let index = 0; index < row.sequence.length; index++) {
    offset += advanceOf(row.sequence.charAt(index), row.translated);
    if (offset > wanted) return index + 1;
  }
  return undefined;
}

/** Where a column lies, or nothing for a gap before the first residue. */
export function locationOf(row: Placement, column: number): ColumnLocation | undefined {
  const { sequence, translated } = row;
  const offset = positionsIn(sequence.slice(0, column - 1), translated);
  if (isResidue(sequence.charCodeAt(column - 1))) {
    return { type: 'exact', ...spanAt(row, offset, translated ? CODON : 1) };
  }
  return offset === 0 ? undefined : { type: 'between', ...spanAt(row, offset - 1, 2) };
}

/** The positions in some columns. There are none among gaps, and none are known if the row does not fill its span. */
export function spanOfColumns(row: Placement, first: number, last: number): Span | undefined {
  const { sequence, translated } = row;
  const before = positionsIn(sequence.slice(0, first - 1), translated);
  const within = positionsIn(sequence.slice(first - 1, last), translated);
  const after = positionsIn(sequence.slice(last), translated);
  const fits = before + within + after === row.end - row.start + 1;
  return fits && within > 0 ? spanAt(row, before, within) : undefined;
}

/** Throws a `RangeError` unless `first` to `last` are among `count` columns or rows, counted from 1. */
export function checkRange(what: 'column' | 'row', count: number, first: number, last = first): void {
  if (Number.isInteger(first) && Number.isInteger(last) && 1 <= first && first <= last && last <= count) return;
  const asked = Object.is(first, last) ? `${what} ${first} is` : `${what}s ${first}-${last} are`;
  throw new RangeError(`${asked} not within 1-${count}`);
}
