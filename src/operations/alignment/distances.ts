import { comparePair, packRow } from '../../model/alignment/row-pairs.js';
import { hammingDistance, levenshteinDistance } from '../../model/alignment/sequence-match.js';
import type { SimpleAlign } from '../../model/alignment/simple-align.js';
import { replaceGaps } from '../../model/alignment/symbols.js';

/** The measures of distance between two rows. None depends on letter case or on the character for gaps. */
export const METRICS = ['p', 'hamming', 'levenshtein'] as const;

/** One of `METRICS`. */
export type Metric = (typeof METRICS)[number];

/** A p-distance is absent for rows that have no residues in the same columns. */
export type Distance = number | undefined;

/** Up to this many rows, each distance is kept for its mirror image, in 64 MB at most. Beyond, it is computed twice. */
const MOST_REMEMBERED_ROWS = 4000;

/** The rows of the matrix of distances, one at a time. */
export function distanceMatrix(alignment: SimpleAlign, metric: Metric): Iterable<Distance[]> {
  const rows = alignment.sequences.map((row) => row.sequence.toUpperCase());
  if (metric === 'levenshtein')
    return matrixOf(
      rows.map((row) => replaceGaps(row, '')),
      levenshteinDistance,
    );
  alignment.assertFlush();
  if (metric === 'hamming')
    return matrixOf(
      rows.map((row) => replaceGaps(row, '-')),
      hammingDistance,
    );
  return matrixOf(rows.map(packRow), pDistance);
}

function pDistance(a: Int32Array, b: Int32Array): Distance {
  const { pairs, identicalPairs } = comparePair(a, b);
  return pairs === 0 ? undefined : (pairs - identicalPairs) / pairs;
}

function* matrixOf<T>(rows: readonly T[], measure: (a: T, b: T) => Distance): Generator<Distance[]> {
  // Each holds a row's distances to the later rows, with NaN for those that are absent.
  const remembered: Float64Array[] = [];
  for (const [index, row] of rows.entries()) {
    const distances = rows.map((other, column) => {
      if (column === index) return 0;
      const mirrored = remembered[column]?.[index - column - 1];
      if (mirrored === undefined) return measure(row, other);
      return Number.isNaN(mirrored) ? undefined : mirrored;
    });
    if (rows.length <= MOST_REMEMBERED_ROWS) remembered.push(Float64Array.from(distances.slice(index + 1), Number));
    yield distances;
  }
}
