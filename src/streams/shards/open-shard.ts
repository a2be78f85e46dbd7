import type { Input, InputNeeds } from '../input/open.js';
import type { Source } from '../input/source.js';
import type { InputOptions } from '../options/types.js';

export async function openShard(
  _source: Source,
  _options: InputOptions,
  _needs: InputNeeds,
): Promise<Input | undefined> {
  throw new Error('--shard is not built yet');
}
