import type { SearchFormat } from '../../format.js';
import { tableReader } from '../../kit/table/read/reader.js';
import { onDemand } from '../../on-demand.js';
import { writer } from './writer.js';

export const parquet: SearchFormat = onDemand({
  kind: 'search',
  name: 'parquet',
  suffixes: ['parquet'],
  description: 'Apache Parquet table',
  // The file is told by its first bytes and printed as a table before any reader sees it. It cannot be cut into pieces.
  reader: () => ({ ...tableReader('tsv'), detect: () => 'no', splitting: undefined }),
  writer: () => writer,
});
