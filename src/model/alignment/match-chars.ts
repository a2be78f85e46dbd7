// Rows that show only where they differ from a reference row.

import type { LocatableSeq } from './locatable-seq.js';
import { isKnownResidue } from './symbols.js';

/** Puts `matchChar` in the later rows for each residue that the first row has too. */
export function hideMatches(rows: readonly LocatableSeq[], matchChar: string): void {
  const reference = rows[0]?.sequence ?? '';
  const hide = (symbol: string, column: number): string =>
    symbol === reference[column] && isKnownResidue(symbol.charCodeAt(0)) ? matchChar : symbol;
  for (const row of rows.slice(1)) {
    // An end that is derived from the residues would shrink with them.
    const { end } = row;
    row.sequence = row.sequence.split('').map(hide).join('');
    row.end = end;
  }
}

/** A row with the reference's symbol for each `matchChar`. */
export function showMatches(row: string, reference: string, matchChar: string): string {
  if (!row.includes(matchChar)) return row;
  return row
    .split('')
    .map((symbol, column) => (symbol === matchChar ? (reference[column] ?? symbol) : symbol))
    .join('');
}
