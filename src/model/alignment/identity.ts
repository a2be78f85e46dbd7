// How alike the rows of an alignment are. Letter case does not count, and gaps and `?` are never compared.

import { forEachColumn } from './columns.js';

/** Pairs of residues that share a column. */
export interface PairCounts {
  pairs: number;
  identicalPairs: number;
}

/** Counts the pairs of residues over all pairs of rows, and the columns that have one residue throughout. */
export function countIdentities(rows: readonly string[]): PairCounts & { identicalColumns: number } {
  const counts = { pairs: 0, identicalPairs: 0, identicalColumns: 0 };
  forEachColumn(rows, (column) => {
    counts.pairs += pairsAmong(column.known);
    for (const residue of column.residues) counts.identicalPairs += pairsAmong(column.count(residue));
    if (column.isIdentical()) counts.identicalColumns++;
  });
  return counts;
}

function pairsAmong(count: number): number {
  return (count * (count - 1)) / 2;
}

/** A part in percent, or nothing if there is no whole. */
export function percentage(part: number, whole: number): number | undefined {
  return whole > 0 ? (100 * part) / whole : undefined;
}
