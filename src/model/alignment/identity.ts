// How alike the rows of an alignment are. Letter case does not count, and gaps and `?` are never compared.

import { forEachColumn } from './columns.js';
import { isKnownResidue, upperCode } from './symbols.js';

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

/** A row made ready for `comparePair`: upper-case codes, and 0 where there is nothing to compare. */
export function encodeRow(row: string): Uint8Array {
  const codes = new Uint8Array(row.length);
  for (let column = 0; column < row.length; column++) {
    const code = row.charCodeAt(column);
    if (isKnownResidue(code)) codes[column] = upperCode(code);
  }
  return codes;
}

/** Counts the pairs of residues of two encoded rows. */
export function comparePair(a: Uint8Array, b: Uint8Array): PairCounts {
  const length = Math.min(a.length, b.length);
  let pairs = 0;
  let identicalPairs = 0;
  for (let column = 0; column < length; column++) {
    const code = a[column];
    const other = b[column];
    // Sums rather than branches, which the processor could not predict.
    const paired = +(code !== 0) & +(other !== 0);
    pairs += paired;
    identicalPairs += paired & +(code === other);
  }
  return { pairs, identicalPairs };
}

/** For each row, whether it is more identical than `fraction` to an earlier row that is not redundant itself. */
export function findRedundant(rows: readonly string[], fraction: number): boolean[] {
  if (!(fraction >= 0 && fraction <= 1))
    throw new RangeError(`the identity is a fraction from 0 to 1, not ${fraction}`);
  const kept: Uint8Array[] = [];
  return rows.map((row) => {
    const codes = encodeRow(row);
    const redundant = kept.some((earlier) => {
      const { pairs, identicalPairs } = comparePair(earlier, codes);
      return pairs > 0 && identicalPairs / pairs > fraction;
    });
    if (!redundant) kept.push(codes);
    return redundant;
  });
}
