import type { SearchFormat } from '../../format.js';

export const sim4: SearchFormat = {
  kind: 'search',
  name: 'sim4',
  suffixes: ['sim4'],
  description: 'sim4',
};
