import type { Format } from '../../formats/format.js';
import { IS_EMBEDDED } from '../../formats/kit/embedding.js';
import type { Splitting } from '../../formats/reader.js';
import { isBuiltIn } from '../../formats/registry.js';
import { editsEachAlone } from '../../operations/alignment/editor.js';
import { STATISTICS } from '../../operations/stats/search-tally.js';
import { usableCores } from '../cores.js';
import { debug } from '../debug.js';
import type { Input } from '../input/input.js';
import { OPTIONS } from '../options/definitions.js';
import type { ConvertOptions, Logger } from '../options/types.js';
import { notesQueries } from '../parse/stretch-parser.js';
import { Pace } from './pace.js';
import { SIZES } from './sizes.js';

/** Beyond this, the one thread that reads and writes cannot keep the others busy. */
const MOST_THREADS_BY_DEFAULT = 8;

/** No real report is compressed more than this many times. */
const BEST_COMPRESSION = 1000;

/** A conversion as plain data, which a thread can set up for itself. */
export interface Job {
  source: string;
  kind: Format['kind'];
  from: string;
  /** Absent for the statistics of a search. */
  to: string | undefined;
  options: ConvertOptions;
  /** The threads make an index, and convert nothing. */
  isIndexing?: boolean;
}

/** How a conversion is shared. */
export interface ThreadPlan {
  threads: number;
  job: Job;
  splitting: Splitting;
  /** Tells when to start them. */
  pace: Pace;
  pieceSize: number;
  /** What the pieces of a file may grow to. */
  largestPiece: number;
  logger?: Logger;
}

/** Plans threads for a conversion, if it can use any. */
export function planThreads(input: Input, to: Format, options: ConvertOptions): ThreadPlan | undefined {
  const { format: from, source, size = Infinity } = input;
  const { reader } = from;
  if (size < SIZES.smallInput / (input.file ? 1 : BEST_COMPRESSION) || (input.resume && !input.file)) return undefined;
  if (!reader?.splitting || !to.writer?.isStateless?.(options)) return undefined;
  if (from.kind !== to.kind || !isBuiltIn(from) || !(isBuiltIn(to) || to === STATISTICS)) return undefined;
  // Little is left to share once rows have been grouped, and a second thread would double the memory.
  if (options.group) return undefined;
  if (!editsEachAlone(options)) return undefined;
  // Functions cannot go to another thread.
  const { onEvent, hitFilter, resultFactory, hitFactory, hspFactory, partners } = options;
  if (onEvent || hitFilter || resultFactory || hitFactory || hspFactory || partners) return undefined;
  // Only this thread can tell that a query returns, and under `strict` the output has to stop at that very row.
  if (options.strict && notesQueries(reader, options)) return undefined;
  const threads = options.threads ?? Math.min(usableCores(), MOST_THREADS_BY_DEFAULT);
  if (threads < 2) return undefined;
  if (IS_EMBEDDED) {
    debug(options, 'reading on one thread', 'alignstream is bundled into an application, without its worker.js');
    return undefined;
  }

  const plain = {
    ...Object.fromEntries(OPTIONS.map(({ name }) => [name, options[name]])),
    whereLists: options.whereLists,
    outline: options.outline,
  };
  const job = { source, kind: from.kind, from: from.name, to: to === STATISTICS ? undefined : to.name, options: plain };
  const pace = new Pace(input.size, input.file !== undefined, SIZES.largeInput);
  const pieceSize = to.writer.pieceSize ?? SIZES.piece;
  const largestPiece = to.writer.pieceSize ?? (reader.hasKernel ? SIZES.pieceForKernel : pieceSize);
  return { threads, job, splitting: reader.splitting, pace, pieceSize, largestPiece, logger: options.logger };
}
