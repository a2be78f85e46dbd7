import type { BatchStep } from '../../model/batch/batch.js';
import { batchOf } from '../../model/batch/builder.js';
import type { Hit } from '../../model/search/hit.js';

/** Holds the parts of a result until it has ended, so that the next step gets only whole ones. */
export function inWholeResults(next: BatchStep): BatchStep {
  let held: Hit[] = [];
  return (batch) => {
    for (const part of batch.parts()) {
      part.records.endAll();
      if (!part.continues) held = [];
      if (part.isWhole) next(part);
      else {
        for (const hit of part.hitsOf(0)) held.push(hit);
        if (!part.isOpen) next(batchOf(part.result(0), held.splice(0)));
      }
    }
  };
}
