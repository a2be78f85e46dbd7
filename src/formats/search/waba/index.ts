import type { SearchFormat } from '../../format.js';

export const waba: SearchFormat = {
  kind: 'search',
  name: 'waba',
  suffixes: ['waba'],
  description: 'WABA',
};
