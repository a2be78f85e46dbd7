import type { SearchFormat } from '../../format.js';

export const parquet: SearchFormat = {
  kind: 'search',
  name: 'parquet',
  suffixes: ['parquet'],
  description: 'Apache Parquet table',
};
