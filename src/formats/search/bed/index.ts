import type { SearchFormat } from '../../format.js';

export const bed: SearchFormat = {
  kind: 'search',
  name: 'bed',
  suffixes: ['bed'],
  description: 'BED12',
};
