import type { SearchFormat } from '../../format.js';

export const tsv: SearchFormat = {
  kind: 'search',
  name: 'tsv',
  suffixes: ['tsv'],
  description: 'Tab-separated table with a header',
};
