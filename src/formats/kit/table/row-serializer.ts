import type { BatchStep } from '../../../model/batch/batch.js';
import { type Batch, reportAt } from '../../../model/batch/batch.js';
import { batchOf } from '../../../model/batch/builder.js';
import { bestChildren } from '../../../model/batch/indices.js';
import { HIT_COUNT } from '../../../model/batch/keys.js';
import { rowMerits, rowsOf } from '../../../model/batch/levels.js';
import type { Rows } from '../../../model/batch/rows.js';
import type { Hit } from '../../../model/search/hit.js';
import type { SearchSerializer, WriteContext } from '../../writer.js';
import type { Field } from './fields.js';
import { OF_WHOLE_HITS } from './fields.js';

/** Turns batches into rows of the level that the options ask for. */
export function rowSerializer(
  context: Pick<WriteContext, 'options' | 'warn'>,
  fields: readonly Field[],
  take: (rows: Rows) => void,
): SearchSerializer & { batch: BatchStep } {
  const { level = 'hsp' } = context.options;
  if (level === 'result') return { batch: rowPerResult(take) };
  const next = (batch: Batch): void => take(rowsOf(batch, level));
  if (level === 'hit') return { batch: next };
  const warn = (): void =>
    context.warn('HITS_WITHOUT_HSPS', 'hits that are listed without an alignment have no row. --level hit lists them');
  return {
    isRowByRow: !fields.some(({ name, inputColumn }) => inputColumn === undefined && OF_WHOLE_HITS.has(name)),
    batch(batch): void {
      const unaligned = batch.firstHitWithoutHsps();
      if (unaligned >= 0) reportAt(batch, unaligned, warn, next);
      next(batch);
    },
  };
}

/** Of a result that comes in parts, only the best hit so far is held. */
function rowPerResult(take: (rows: Rows) => void): BatchStep {
  let best: { hit: Hit; merit: number } | undefined;
  let hits = 0;
  const takePart = (part: Batch): void => {
    const merits = rowMerits(part);
    const place = bestChildren(part.hitBounds, merits)[0] as number;
    const merit = Number.isNaN(merits[place]) ? -Infinity : (merits[place] as number);
    if (place >= 0 && (!best || merit > best.merit)) best = { hit: part.hit(place), merit };
    hits += part.hits.length;
    if (part.isOpen) return;
    const rows = rowsOf(batchOf(part.result(0), best ? [best.hit] : []), 'result');
    take(rows.withColumn(HIT_COUNT, Float64Array.of(hits)));
    [best, hits] = [undefined, 0];
  };
  return (batch) => {
    batch.records.endAll();
    for (const part of batch.parts()) {
      if (part.isWhole) take(rowsOf(part, 'result'));
      else takePart(part);
    }
  };
}
