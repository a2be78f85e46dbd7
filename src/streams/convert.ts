import { formatsNamed, kindOfEmptyInput } from '../formats/lookup.js';
import { OptionError } from '../model/errors.js';
import { encodeInput } from './encode-input.js';
import type { Input } from './input/input.js';
import { abandon, pathOf, queued, type Source } from './input/source.js';
import { withNameMap } from './name-map.js';
import { openAllInputs } from './open-input.js';
import { checkOptions } from './options/check.js';
import type { ConvertOptions } from './options/types.js';
import { withOutline } from './outline.js';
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
    if (given.split !== undefined && (path !== undefined || given.append))
      throw new OptionError(
        '--split writes files of its own, so it excludes -o and --append. --to chooses their format',
      );
    const options = await withSideFiles(given);
    if (options.flush && path !== undefined) await checkNotAnInput(path, sources);
    await withNameMap(options, [destination, ...sources], (options) =>
      deliver(
        (opening, signal) => converted(sources, { ...options, signal }, path, opening),
        destination,
        options.split === undefined ? options : { ...options, gzip: false },
      ),
    );
  } catch (error) {
    sources.forEach(abandon);
    throw error;
  }
}

async function* converted(
  sources: readonly Source[],
  given: ConvertOptions,
  path: string | undefined,
  opening: Opening,
): AsyncGenerator<Buffer[], void, void> {
  let options = given;
  const notify = reporter(options);
  const split = options.split === undefined ? undefined : await import('./output/split.js');
  // The output's format can depend on the kind of input, so it is chosen when the first content is seen.
  const begin = (kind: 'search' | 'alignment', input?: Input): OutputEncoder => {
    const format = outputFormat(options.writer ? 'search' : kind, options, path);
    if (input) options = withOutline(options, input, format);
    const paths = sources.flatMap((source) => pathOf(source) ?? []);
    const encoder = new OutputEncoder(split?.splitting(format, options, paths, notify) ?? format, options, notify, {
      path,
    });
    encoder.begin(opening);
    return encoder;
  };
  let encoder: OutputEncoder | undefined;

  for await (const input of openAllInputs(sources, options, { notify })) {
    encoder ??= begin(input.format.kind, input);
    yield* encodeInput(input, encoder, options, notify);
  }

  encoder ??= begin(kindOfEmptyInput(options.from));
  yield* encoder.finish();
}
