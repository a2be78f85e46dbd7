import type { Hit } from '../../../model/search/hit.js';
import type { Hsp } from '../../../model/search/hsp.js';
import type { Result } from '../../../model/search/result.js';
import type { FormatWriteOptions } from '../../options.js';
import type { SearchSerializer, WriteContext } from '../../writer.js';

/** What a row of a table stands for. */
export type Level = NonNullable<FormatWriteOptions['level']>;

/** What a row is filled from. The row of a hit has its best HSP, and the row of a query its best hit. */
export interface Row {
  readonly level: Level;
  readonly result: Result;
  readonly hit: Hit | undefined;
  readonly hsp: Hsp | undefined;
  /** The number of hits, in the row of a query. */
  readonly hits: number | undefined;
}

/** Turns hits and results into rows of the level that the options ask for. */
export function rowSerializer(
  context: WriteContext,
  take: (row: Row) => void,
): SearchSerializer & Required<Pick<SearchSerializer, 'hit'>> {
  const { level = 'hsp' } = context.options;
  if (level === 'result') return rowPerResult(take);
  if (level === 'hit')
    return { hit: (hit, result) => take({ level, result, hit, hsp: hit.bestHsp(), hits: undefined }) };
  return {
    hit(hit, result): void {
      for (const hsp of hit.hsps) take({ level, result, hit, hsp, hits: undefined });
      if (hit.hsps.length > 0) return;
      context.warn(
        'HITS_WITHOUT_HSPS',
        'hits that are listed without an alignment have no row. --level hit lists them',
      );
    },
  };
}

function rowPerResult(take: (row: Row) => void): Required<Pick<SearchSerializer, 'hit' | 'result'>> {
  let best: Hit | undefined;
  let hits = 0;
  return {
    hit(hit): void {
      hits++;
      if (!best || meritOf(hit) > meritOf(best)) best = hit;
    },
    result(result): void {
      take({ level: 'result', result, hit: best, hsp: best?.bestHsp(), hits });
      best = undefined;
      hits = 0;
    },
  };
}

function meritOf(hit: Hit): number {
  return hit.bits ?? hit.score ?? -(hit.significance ?? Infinity);
}
