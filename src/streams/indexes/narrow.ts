// Makes `query` and `alignments` read only the stretches that can hold what they ask for. They still do the choosing.

import type { Notify } from '../../model/notices.js';
import { Wanted } from '../../operations/alignment/edits/lists.js';
import { queriesIn } from '../../operations/search/queries.js';
import type { Input, InputNeeds } from '../input/input.js';
import { openAll } from '../input/open.js';
import type { ConvertOptions } from '../options/types.js';
import type { NarrowedInput } from '../parse/input-parser.js';
import { Turns } from '../turns.js';
import { IndexedFile, type Request, unusedIndexWarning } from './indexed-file.js';
import { readingOf } from './layout.js';
import { UnusableIndex } from './pages.js';
import { indexPathOf } from './path.js';
import { readStretch, type Stretch } from './stretch.js';

/** Where more than this is asked for, and it is much of the file, threads read all of the file sooner. */
const MUCH = 64 << 20;

type Reading = Parameters<NonNullable<NarrowedInput['readChosen']>>;

/** As `openAll`, for a file that has an index. */
export async function* openNarrowed(path: string, options: ConvertOptions, needs: InputNeeds): AsyncGenerator<Input> {
  const from = options.from ?? detectedFormat(path, options);
  for await (const whole of openAll(path, { ...options, from }, needs)) {
    const input = narrowed(whole, path, options, needs.notify);
    try {
      yield input;
    } finally {
      await input.close();
    }
  }
}

/** The format that was told from this very file before. Telling a table again would load the readers of all others. */
function detectedFormat(path: string, options: ConvertOptions): string | undefined {
  try {
    const file = new IndexedFile(path, indexPathOf(path));
    file.close();
    const { detected = '', reading } = file.index.summary;
    return !file.isTouched && reading === readingOf(detected, options) ? detected || undefined : undefined;
  } catch (error) {
    if (error instanceof UnusableIndex) return undefined;
    throw error;
  }
}

function narrowed(input: Input, path: string, options: ConvertOptions, notify: Notify): NarrowedInput {
  const { format, source } = input;
  const list = format.kind === 'search' ? options.query : format.reader && options.alignments;
  if (list === undefined) return input;
  let file: IndexedFile | undefined;
  const unlessUnusable = <T>(use: () => T): T | undefined => {
    try {
      return use();
    } catch (error) {
      notify({ type: 'input', warning: unusedIndexWarning(error, source) });
      return undefined;
    }
  };
  const choose = (request: Request): Stretch[] | undefined =>
    unlessUnusable(() => {
      file = new IndexedFile(path, indexPathOf(path), readingOf(format.name, options));
      const found = file.find(request);
      const length = found.stretches.reduce((sum, { length }) => sum + length, 0);
      if (length > Math.max(MUCH, file.text.state.size / 4) && !file.text.isBgzip) return undefined;
      file.check(found);
      options.logger?.debug({ source, stretches: found.stretches.length }, 'reading through the index');
      return found.stretches;
    });
  const read = (stretches: Stretch[] | undefined, ...reading: Reading): AsyncIterable<void> | undefined =>
    stretches && file && readStretches(file, stretches, ...reading);
  const close = async (): Promise<void> => file?.close();

  if (format.kind === 'search') {
    const stretches = choose({ names: queriesIn(list) });
    // Without a size worth sharing, no threads start.
    return { ...input, close, ...(stretches && { size: 0, readChosen: (...reading) => read(stretches, ...reading) }) };
  }
  // Alignments are numbered through all inputs, so which are asked for depends on how many the sink has had.
  const readChosen: NarrowedInput['readChosen'] = (setup, onParser) => {
    const { places, ranges } = new Wanted(list);
    const before = setup.sink.numbering?.count ?? 0;
    const numbers = Array.from(ranges.values(), ({ start, end }) => ({ start: start - before, end: end - before }));
    return read(choose({ names: places.keys(), numbers }), setup, onParser);
  };
  return { ...input, close, readChosen };
}

async function* readStretches(
  file: IndexedFile,
  stretches: Stretch[],
  ...[setup, onParser]: Reading
): AsyncGenerator<void> {
  const { numbering } = setup.sink;
  const turns = new Turns(setup.options.signal);
  let passed = 0;
  for (const stretch of stretches) {
    numbering?.skip(stretch.before - passed);
    yield* readStretch(file.text, stretch, setup, onParser);
    passed = stretch.before + stretch.count;
    await turns.take();
  }
  numbering?.skip(file.index.summary.records - passed);
}
