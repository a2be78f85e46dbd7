// The bundles of a file that can be read from the middle are its stretches.

import { existsSync } from 'node:fs';
import type { Format } from '../../formats/format.js';
import type { Notify } from '../../model/notices.js';
import { IndexedFile, unusedIndexWarning } from '../../streams/indexes/indexed-file.js';
import { readingOf } from '../../streams/indexes/layout.js';
import { indexPathOf } from '../../streams/indexes/path.js';
import { SeekableText } from '../../streams/indexes/seekable-text.js';
import { readStretch, type Stretch } from '../../streams/indexes/stretch.js';
import { obstacleIn, Survey } from '../../streams/indexes/survey.js';
import { topOf } from '../../streams/indexes/write-index.js';
import { blockSizeAt } from '../../streams/input/bgzip.js';
import type { ConvertOptions } from '../../streams/options/types.js';
import type { Bundle, Bundling } from './bundle.js';

const END_MARKER_SIZE = 28;

/** Takes a file's stretches from its index, or else finds them. Nothing, if it cannot be indexed. */
export async function inPlace(path: string, options: ConvertOptions, notify: Notify): Promise<Bundling | undefined> {
  const text = new SeekableText(path);
  const top = obstacleIn(text, undefined) || isCutBgzip(text) ? undefined : await topOf(path, options, () => {});
  if (!top?.format.reader?.splitting) return void text.close();
  const { source, format } = top;
  const bundleOf = (stretch: Stretch): Bundle => ({
    count: stretch.count,
    size: stretch.length,
    read(sink, tell) {
      // The other notices were told when the stretch was found.
      const notify: Notify = (notice) => void (notice.type === 'queries' && tell?.(notice));
      return readStretch(text, stretch, { source, format, options, sink, notify, tally: { records: 0, damaged: 0 } });
    },
  });
  const survey = new Survey(text, top, options, notify);
  async function* surveyed(): AsyncGenerator<[Bundle, Uint8Array]> {
    for await (const stretches of survey.ofFile())
      for (const { stretch, names } of stretches) yield [bundleOf(stretch), names.text];
  }
  const stored = storedStretches(path, format, options, notify);
  const bundles = stored?.map(([stretch, names]): [Bundle, Uint8Array] => [bundleOf(stretch), names]) ?? surveyed();
  return { format, bundles, lacksIndex: !stored, close: () => text.close() };
}

function isCutBgzip(text: SeekableText): boolean {
  const last = text.bytesAt(Math.max(0, text.state.size - END_MARKER_SIZE), END_MARKER_SIZE);
  return text.isBgzip && blockSizeAt(last, 0) !== END_MARKER_SIZE;
}

function storedStretches(
  path: string,
  format: Format,
  options: ConvertOptions,
  notify: Notify,
): [Stretch, Buffer][] | undefined {
  if (!existsSync(indexPathOf(path))) return undefined;
  let file: IndexedFile | undefined;
  try {
    file = new IndexedFile(path, indexPathOf(path), readingOf(format.name, options));
    // Checking all of a large copy takes about as long as indexing it, and shows nothing meanwhile.
    if (file.isInDoubt) return undefined;
    file.check({ stretches: [], lacksName: true });
    const { index } = file;
    return Array.from({ length: index.summary.stretches }, (_, number) => [index.stretch(number), index.names(number)]);
  } catch (error) {
    notify({ type: 'input', warning: unusedIndexWarning(error, path) });
    return undefined;
  } finally {
    file?.close();
  }
}
