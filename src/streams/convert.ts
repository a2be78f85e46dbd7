import { formatsNamed, kindOfEmptyInput } from '../formats/lookup.js';
import { encodeInput } from './encode-input.js';
import { abandon, pathOf, queued, type Source } from './input/source.js';
import { withNameMap } from './name-map.js';
import { openInputs } from './open-input.js';
import { checkOptions } from './options/check.js';
import type { ConvertOptions } from './options/types.js';
import { type Destination, deliver } from './output/destination.js';
import { OutputEncoder, outputFormat } from './output/encoder.js';
import { checkNotAnInput } from './output/file.js';
import type { Opening } from './output/target.js';
import { reporter } from './reporter.js';
import { withSideFiles } from './side-files.js';

/** Reads, filters and writes in one go. Several sources give one output. Large inputs are shared among threads. */
export async function convert(
  source: Source | readonly Source[],
  destination: Destination,
  given: ConvertOptions = {},
): Promise<void> {
  checkOptions(given);
  if (given.to !== undefined) formatsNamed(given.to, 'write');
  const sources = queued(source);
  const path = pathOf(destination);
  try {
    const options = await withSideFiles(given);
    if (options.flush && path !== undefined) await checkNotAnInput(path, sources);
    await withNameMap(options, destination, (options) =>
      deliver((opening, signal) => converted(sources, { ...options, signal }, path, opening), destination, options),
    );
  } catch (error) {
    sources.forEach(abandon);
    throw error;
  }
}

async function* converted(
  sources: readonly Source[],
  options: ConvertOptions,
  path: string | undefined,
  opening: Opening,
): AsyncGenerator<Buffer[], void, void> {
  const notify = reporter(options);
  // The output's format can depend on the kind of input, so it is chosen when the first content is seen.
  const begin = (kind: 'search' | 'alignment'): OutputEncoder => {
    const encoder = new OutputEncoder(outputFormat(options.writer ? 'search' : kind, options, path), options, notify, {
      path,
    });
    encoder.begin(opening);
    return encoder;
  };
  let encoder: OutputEncoder | undefined;

  for (const source of sources) {
    for await (const input of openInputs(source, options, { notify })) {
      encoder ??= begin(input.format.kind);
      yield* encodeInput(input, encoder, options, notify);
    }
  }

  encoder ??= begin(kindOfEmptyInput(options.from));
  yield* encoder.finish();
}
