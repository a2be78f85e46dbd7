// The rows of a table at each level. The row of a hit has its best HSP, and the row of a query its best hit.

import type { Batch } from './batch.js';
import { eitherNumber, firstLacking } from './columns.js';
import { bestChildren, pickIndices } from './indices.js';
import { hitMerits, hspMerits, SIGNIFICANCE } from './keys.js';
import { type Placing, Rows } from './rows.js';
import type { Level } from './scan.js';

/** How hits compete for the row of their query: by score, and without one by significance. */
export function rowMerits(batch: Batch): Float64Array {
  const hits = new Rows(batch, 'hit');
  const merits = hitMerits(hits);
  if (firstLacking(merits) < 0) return merits;
  return eitherNumber(
    merits,
    hits.column(SIGNIFICANCE).map((significance) => -significance),
  );
}

const WITH_BEST_HSP: Placing = {
  hsp: (rows) =>
    pickIndices(bestChildren(rows.batch.hspBounds, hspMerits(new Rows(rows.batch, 'hsp'))), rows.places('hit')),
};

const PLACINGS: Record<Level, Placing> = {
  hsp: {},
  hit: WITH_BEST_HSP,
  result: { ...WITH_BEST_HSP, hit: ({ batch }) => bestChildren(batch.hitBounds, rowMerits(batch)) },
};

/** A row for each HSP, hit or result of a batch. */
export function rowsOf(batch: Batch, level: Level): Rows {
  return new Rows(batch, level, PLACINGS[level]);
}
