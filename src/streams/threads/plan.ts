import type { Format } from '../../formats/format.js';
import type { Splitting } from '../../formats/reader.js';
import { isBuiltIn } from '../../formats/registry.js';
import { usableCores } from '../cores.js';
import type { Input } from '../input/input.js';
import { OPTIONS } from '../options/definitions.js';
import type { ConvertOptions, Logger } from '../options/types.js';

/** Beyond this, the one thread that reads and writes cannot keep the others busy. */
const MOST_THREADS_BY_DEFAULT = 8;
/** Below this many bytes of text, starting a thread costs more than it saves. */
export const SMALL_INPUT = 8 << 20;
/** A file this small cannot hold that much text, unless it is compressed as no real report is. */
const TINY_FILE = SMALL_INPUT >> 8;

/** A conversion as plain data, which a thread can set up for itself. */
export interface Job {
  source: string;
  from: string;
  to: string;
  options: ConvertOptions;
}

/** How a conversion is shared. */
export interface ThreadPlan {
  threads: number;
  job: Job;
  splitting: Splitting;
  logger?: Logger;
}

/** Plans threads for a conversion, if it can use any. */
export function planThreads(input: Input, to: Format, options: ConvertOptions): ThreadPlan | undefined {
  const { format: from, source, size = Infinity } = input;
  if (size < TINY_FILE || input.resume) return undefined;
  const threads = options.threads ?? Math.min(usableCores(), MOST_THREADS_BY_DEFAULT);
  const splitting = from.reader?.splitting;
  if (threads < 2 || !splitting || !to.writer?.isStateless?.(options)) return undefined;
  if (![from, to].every((format) => format.kind === 'search' && isBuiltIn(format))) return undefined;
  // Functions cannot go to another thread.
  if (options.onEvent || options.hitFilter || options.resultFactory || options.hitFactory || options.hspFactory)
    return undefined;
  // Only this thread can tell that a query returns, and under `strict` the output has to stop at that very row.
  if (options.strict && from.reader?.groupsRows) return undefined;

  const plain = Object.fromEntries(OPTIONS.map(({ name }) => [name, options[name]]));
  return { threads, splitting, logger: options.logger, job: { source, from: from.name, to: to.name, options: plain } };
}
