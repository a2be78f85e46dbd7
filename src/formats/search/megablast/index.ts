import type { SearchFormat } from '../../format.js';

export const megablast: SearchFormat = {
  kind: 'search',
  name: 'megablast',
  suffixes: ['megablast'],
  description: 'Legacy MEGABLAST -D 0',
};
