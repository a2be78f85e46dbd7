import { formatsNamed, kindOfEmptyInput } from '../formats/lookup.js';
import { abandon, pathOf, queued, type Source } from './input/source.js';
import { openInput } from './open-input.js';
import { checkOptions } from './options/check.js';
import type { ConvertOptions } from './options/types.js';
import { type Destination, deliver } from './output/destination.js';
import { checkNotAnInput } from './output/file.js';
import { outputFormat, Writing } from './output/writing.js';
import { reporter } from './reporter.js';
import { planThreads } from './threads/plan.js';
import { harvest, InputReading } from './tokenize/input-reading.js';

/** Reads, filters and writes in one go. Several sources give one output. Large inputs are shared among threads. */
export async function convert(
  source: Source | readonly Source[],
  destination: Destination,
  options: ConvertOptions = {},
): Promise<void> {
  checkOptions(options);
  if (options.to !== undefined) formatsNamed(options.to, 'write');
  const sources = queued(source);
  const path = pathOf(destination);
  try {
    if (options.flush && path !== undefined) await checkNotAnInput(path, sources);
    await deliver(
      (continues, signal) => converted(sources, { ...options, signal }, path, continues),
      destination,
      options,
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
  continues: boolean,
): AsyncGenerator<Buffer[], void, void> {
  const notify = reporter(options);
  // The output's format can depend on the kind of input, so it is chosen when the first content is seen.
  const begin = (kind: 'search' | 'alignment'): Writing => {
    const writing = new Writing(outputFormat(options.writer ? 'search' : kind, options, path), options, notify);
    writing.begin(continues);
    return writing;
  };
  let writing: Writing | undefined;

  for (const source of sources) {
    const input = await openInput(source, options, { notify });
    if (!input) continue;
    try {
      writing ??= begin(input.format.kind);
      const { out } = writing;
      const reading = new InputReading(input, options, writing.sinkFor(input.format, options), notify);
      const plan = planThreads(input, writing.format, options);
      const steps = plan
        ? (await import('./threads/parallel.js')).readInParallel(input, reading, out, plan)
        : reading.run();
      yield* harvest(input, steps, () => out.take());
    } finally {
      await input.close();
    }
  }

  writing ??= begin(kindOfEmptyInput(options.from));
  writing.end();
  yield writing.out.take();
}
