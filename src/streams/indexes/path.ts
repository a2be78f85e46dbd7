import { existsSync } from 'node:fs';
import { pathOf, type Source } from '../input/source.js';
import type { ConvertOptions } from '../options/types.js';

/** Where the index of a file is kept. */
export function indexPathOf(path: string): string {
  return `${path}.asi`;
}

/** The path of a source, if it has an index and the options ask for records that an index can find. */
export function indexedPathOf(source: Source, options: ConvertOptions): string | undefined {
  const { query, swap, alignments, shard, onEvent } = options;
  // After a swap the queries are the file's hits, and `onEvent` sees the records that are not kept too.
  if ((query ?? alignments) === undefined || swap || onEvent || shard !== undefined) return undefined;
  const path = pathOf(source);
  return path !== undefined && existsSync(indexPathOf(path)) ? path : undefined;
}
