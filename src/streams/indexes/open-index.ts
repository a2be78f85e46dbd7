import type { SimpleAlign } from '../../model/alignment/simple-align.js';
import type { Result } from '../../model/search/result.js';
import { pathOf } from '../input/source.js';
import { checkOptions } from '../options/check.js';
import type { ReadResultsOptions } from '../options/types.js';
import { withSideFiles } from '../side-files.js';

/** The options of `openIndex`: how the file is read, and the filters for what `get` returns. */
export interface OpenIndexOptions extends Omit<ReadResultsOptions, 'shard' | 'lenient' | 'query' | 'swap' | 'group'> {
  /** The most threads that make an index, if there is none. */
  threads?: number;
}

/** The queries or alignments of a file, by name. It keeps no file open, so there is nothing to close. */
export interface RecordIndex<Item extends Result | SimpleAlign = Result> {
  /** The name of the file's format. An empty file has none. */
  readonly format: string | undefined;
  /** The number of records in the file. */
  readonly count: number;
  /**
   * The query of this name, or the alignment with this id or accession. A table's rows of one query are joined.
   * Of other repeats, it warns and gives the first.
   */
  get(name: string): Promise<Item | undefined>;
  /** All of that name, in the file's order. A query that returns in a table is one for each time. */
  getAll(name: string): Promise<Item[]>;
  /** The name of each query, or the id of each alignment, in the file's order. */
  names(): AsyncIterable<string>;
}

/** Opens a file for reading single records. Without a `FILE.asi` that fits it, it makes an index in memory. */
export async function openIndex<Item extends Result | SimpleAlign = Result>(
  file: string | URL,
  given: OpenIndexOptions = {},
): Promise<RecordIndex<Item>> {
  const path = pathOf(file);
  if (path === undefined) throw new TypeError('openIndex needs the path of a file');
  checkOptions(given);
  const { FileIndex } = await import('./file-index.js');
  const index = new FileIndex<Item>(path, { ...(await withSideFiles(given)), from: given.from ?? given.format });
  await index.open();
  return index;
}
