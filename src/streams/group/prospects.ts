// Under `best`, most rows have lost as soon as their query's are together, so they need not be written and read again.
// A loser that stays does no harm, since the choice itself is made later. So a rough score and one bit for a hit will do.

import { arena } from '../../model/batch/arena.js';
import type { Batch, BatchStep } from '../../model/batch/batch.js';
import { hashOf, viewOf } from '../../model/batch/bytes.js';
import { firstLacking, TextColumn } from '../../model/batch/columns.js';
import { BITS, HIT_NAME } from '../../model/batch/keys.js';
import { Rows } from '../../model/batch/rows.js';
import { withFilters } from '../../operations/search/pipeline.js';
import type { ConvertOptions } from '../options/types.js';

/** For each result of a batch: its highest bit score, and a mask with a bit set for each hit, by a hash of its name. */
export interface Prospects {
  scores: Float64Array;
  hits: Int32Array;
}

/** Whether the hits with the highest bit score are all that is wanted of a query. Any other filter might drop just those. */
export function wantsOnlyBest(options: ConvertOptions): boolean {
  const { best, onEvent, resultFactory, hitFactory, hspFactory } = options;
  if (!best || onEvent || resultFactory || hitFactory || hspFactory) return false;
  const others = { ...options, best: false, query: undefined, partners: undefined };
  const end: BatchStep = () => {};
  return withFilters(others, () => {}, end) === end;
}

/** Those of a batch, if its columns tell them. */
export function prospectsOf(batch: Batch): Prospects | undefined {
  const bits = new Rows(batch, 'hsp').column(BITS);
  const names = new Rows(batch, 'hit').column(HIT_NAME);
  if (firstLacking(bits) >= 0 || batch.firstHitWithoutHsps() >= 0 || !(names instanceof TextColumn)) return undefined;
  const { length } = batch.results;
  const prospects = { scores: arena.numbers(length), hits: arena.indices(length) };
  fill(prospects, batch, bits, names);
  return prospects;
}

function fill(
  { scores, hits }: Prospects,
  { hitBounds, hspBounds }: Batch,
  bits: Float64Array,
  names: TextColumn,
): void {
  const [view, { spans }] = [viewOf(names.bytes), names];
  for (let result = 0, hit = 0, hsp = 0; result < scores.length; result++) {
    let score = -Infinity;
    let mask = 0;
    for (; hit < (hitBounds[result + 1] as number); hit++)
      mask |= 1 << hashOf(view, spans[2 * hit] as number, spans[2 * hit + 1] as number);
    for (; hsp < (hspBounds[hit] as number); hsp++) score = Math.max(score, bits[hsp] as number);
    scores[result] = score;
    hits[result] = mask;
  }
}
