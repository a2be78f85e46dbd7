import type { SearchFormat } from '../../format.js';

export const paf: SearchFormat = {
  kind: 'search',
  name: 'paf',
  suffixes: ['paf'],
  description: 'Pairwise mapping format',
};
