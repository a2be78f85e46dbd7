import type { SearchFormat } from '../../format.js';

export const csv: SearchFormat = {
  kind: 'search',
  name: 'csv',
  suffixes: ['csv'],
  description: 'Comma-separated table with a header',
};
