import type { SearchFormat } from '../../format.js';
import { writer } from './writer.js';

export const parquet: SearchFormat = {
  kind: 'search',
  name: 'parquet',
  suffixes: ['parquet'],
  description: 'Apache Parquet table',
  writer,
};
