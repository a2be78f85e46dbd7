// From search results to alignments: a pair for each HSP, or under `stack` one alignment for each query.

import type { Notify } from '../model/notices.js';
import type { AlignmentSink } from '../operations/alignment/sink.js';
import type { ResultSink } from '../operations/search/sink.js';
import { stack } from '../operations/stack.js';
import type { ConvertOptions } from './options/types.js';
import { checkRecordSize } from './parse/limits.js';

type Options = Pick<ConvertOptions, 'stack' | 'maxRecordSize'>;

/** Takes results, and gives their alignments to a sink. */
export function asAlignments(options: Options, sink: AlignmentSink, notify: Notify): ResultSink {
  const { keeps } = sink;
  const warnOfListedHit = (): void => {
    const message = 'hits without HSPs have no alignment and are left out';
    notify({ type: 'once', warning: { code: 'HIT_WITHOUT_HSPS', message } });
  };
  if (!options.stack) {
    return {
      keeps,
      isRowByRow: true,
      hit: (hit) => {
        if (hit.hsps.length === 0) warnOfListedHit();
        for (const hsp of hit.hsps) sink.alignment(hsp.getAln());
      },
    };
  }
  return {
    keeps,
    result: (result) => {
      if (result.hits.some((hit) => hit.hsps.length === 0)) warnOfListedHit();
      const alignment = stack(result, (cells) => checkRecordSize(cells, options));
      if (alignment) sink.alignment(alignment);
    },
  };
}

/** A writer's warning as it applies to alignments that are made from results, or nothing if it does not. */
export function warningForPairs({ stack }: Options, code: string, message: string): string | undefined {
  // The id and RF of a stack only repeat its first row.
  if (stack) return code === 'DATA_LOST' ? undefined : message;
  return code === 'SEVERAL_ALIGNMENTS' ? `${message}, or --stack to make one alignment of a query's hits` : message;
}
