import { formatsNamed } from '../formats/lookup.js';
import { indexedPathOf } from './indexes/path.js';
import type { Input, InputNeeds } from './input/input.js';
import { openAll } from './input/open.js';
import type { Source } from './input/source.js';
import { fractionsForPercents } from './options/fractions.js';
import type { ConvertOptions, InputOptions } from './options/types.js';

/**
 * Opens a source and tells its format. It gives an input for each file of an archive, and none for one without content.
 * Ending the iteration closes them.
 */
export async function* openInputs(
  source: Source,
  options: InputOptions,
  needs: InputNeeds,
): AsyncGenerator<Input, void, void> {
  if (options.from !== undefined) formatsNamed(options.from, 'read', needs.kind);
  options.signal?.throwIfAborted();
  const indexed = indexedPathOf(source, options);
  if (indexed !== undefined) return yield* (await import('./indexes/narrow.js')).openNarrowed(indexed, options, needs);
  if (options.shard === undefined) return yield* openAll(source, options, needs);
  const { openShard } = await import('./shards/open-shard.js');
  const input = await openShard(source, options, needs);
  try {
    if (input) yield input;
  } finally {
    await input?.close();
  }
}

/** The inputs of all sources in turn, or under `group` and `swap` what has become of them. */
export async function* openAllInputs(
  sources: readonly Source[],
  options: ConvertOptions,
  needs: InputNeeds,
): AsyncGenerator<Input, void, void> {
  for (const message of fractionsForPercents(options))
    needs.notify({ type: 'input', warning: { code: 'NOTE_FRACTION', message } });
  // Under `swap`, the names in `query` are not those of the input's queries.
  const asRead = { ...options, query: options.swap ? undefined : options.query };
  async function* inputs(): AsyncGenerator<Input, void, void> {
    for (const source of sources) yield* openInputs(source, asRead, needs);
  }
  if (!options.group && !options.swap) yield* inputs();
  else yield* (await import('./group/grouped-inputs.js')).groupedInputs(inputs(), options, needs);
  needs.notify({ type: 'end' });
}
