import { formatsNamed } from '../formats/lookup.js';
import { indexedPathOf } from './indexes/path.js';
import type { Input, InputNeeds } from './input/input.js';
import { openAll } from './input/open.js';
import type { Source } from './input/source.js';
import type { InputOptions } from './options/types.js';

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
