import type { SearchSerializer } from '../../formats/writer.js';
import { arena } from '../../model/batch/arena.js';
import type { Batch, BatchStep } from '../../model/batch/batch.js';
import { batchOf } from '../../model/batch/builder.js';
import type { Result } from '../../model/search/result.js';

/** Who takes the results: in batches if it has a `batch` method, hit by hit with a `hit` method, else whole. */
export interface ResultSink extends Pick<SearchSerializer, 'hit' | 'result' | 'batch' | 'isRowByRow'> {
  /** It hands the objects to a caller who may keep them, so they must not refer to the input's blocks. */
  keeps?: boolean;
}

/** Whether a sink is done with a hit once it has got it. */
export function streamsHits({ hit, batch, result }: ResultSink): boolean {
  return hit !== undefined || (batch !== undefined && result === undefined);
}

/** The last step of every batch: hands it to a sink, as it is or as objects. */
export function deliveringTo(sink: ResultSink): BatchStep {
  if (!sink.batch) return (batch) => deliverObjects(batch, sink);
  if (!sink.result) return (batch) => sink.batch?.(batch);
  return (batch) => {
    if (!batch.records.scan || !batch.isWhole) return deliverObjects(batch, sink);
    batch.records.endAll();
    sink.batch?.(batch);
  };
}

function deliverObjects(batch: Batch, sink: ResultSink): void {
  const { results, hitBounds, records } = batch;
  for (let place = 0; place < results.length; place++) {
    const result = batch.result(place);
    for (let hit = hitBounds[place] as number; hit < (hitBounds[place + 1] as number); hit++) {
      if (sink.hit) sink.hit(batch.hit(hit), result);
      else result.hits.push(batch.hit(hit));
    }
    if (batch.isOpen && place === results.length - 1) return;
    records.end(results[place] as number);
    sink.result?.(result);
    records.forget?.();
  }
}

/** Gives a sink a result that was not read just now. */
export function deliverResult(result: Result, sink: ResultSink): void {
  if (sink.batch && !sink.result) arena.during(() => sink.batch?.(batchOf(result)));
  else {
    if (sink.hit) for (const hit of result.hits) sink.hit(hit, result);
    arena.during(() => sink.result?.(result));
  }
}
