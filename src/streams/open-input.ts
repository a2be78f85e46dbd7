import { formatsNamed } from '../formats/lookup.js';
import type { Input, InputNeeds } from './input/input.js';
import { openWhole } from './input/open.js';
import type { Source } from './input/source.js';
import type { InputOptions } from './options/types.js';

/** Opens a source and tells its format. An input without content gives nothing. */
export async function openInput(source: Source, options: InputOptions, needs: InputNeeds): Promise<Input | undefined> {
  if (options.from !== undefined) formatsNamed(options.from, 'read', needs.kind);
  options.signal?.throwIfAborted();
  if (options.shard === undefined) return openWhole(source, options, needs);
  const { openShard } = await import('./shards/open-shard.js');
  return openShard(source, options, needs);
}
