import { isBuiltIn } from '../../formats/registry.js';
import { ParseError } from '../../model/errors.js';
import type { Notify } from '../../model/notices.js';
import type { Input } from '../input/input.js';
import { openWhole } from '../input/open.js';
import { checkOptions } from '../options/check.js';
import type { ConvertOptions } from '../options/types.js';
import { deliver } from '../output/destination.js';
import { reporter } from '../reporter.js';
import { withSideFiles } from '../side-files.js';
import { IndexWriter } from './index-writer.js';
import { readingOf } from './layout.js';
import { indexPathOf } from './path.js';
import { SeekableText } from './seekable-text.js';
import { changedError } from './stretch.js';
import { obstacleIn, Survey } from './survey.js';

/** A file's format and where its content starts. An empty file has neither. */
export async function topOf(path: string, options: ConvertOptions, notify: Notify): Promise<Input | undefined> {
  const input = await openWhole(path, { ...options, onProgress: undefined }, { notify });
  await input?.close();
  return input;
}

/** Reads a file, and gives the bytes of its index. */
export async function* indexBytes(path: string, options: ConvertOptions, notify: Notify): AsyncGenerator<Buffer[]> {
  const text = new SeekableText(path);
  try {
    const top = await topOf(path, options, notify);
    const obstacle = obstacleIn(text, top?.format);
    if (obstacle) throw new ParseError('UNSUPPORTED', obstacle, { source: path });
    const writer = new IndexWriter();
    for await (const stretches of top ? new Survey(text, top, options, notify).ofFile() : [])
      yield stretches.flatMap((stretch) => writer.add(stretch));
    const { size, modified } = new SeekableText(text.descriptor).state;
    if (size !== text.state.size || modified !== text.state.modified) throw changedError(path);
    const name = top?.format.name ?? '';
    const isDetected = options.from === undefined && top?.format.kind === 'search' && isBuiltIn(top.format);
    yield writer.finish({
      reading: readingOf(name, options),
      detected: isDetected ? name : undefined,
      file: text.state,
    });
  } finally {
    text.close();
  }
}

/** Writes the index of a file beside it. An earlier one is replaced only if all went well. */
export async function writeIndex(path: string, given: ConvertOptions = {}): Promise<void> {
  checkOptions(given);
  const options = await withSideFiles(given);
  const notify = reporter(options);
  await deliver((_, signal) => indexBytes(path, { ...options, signal }, notify), indexPathOf(path), options);
}
