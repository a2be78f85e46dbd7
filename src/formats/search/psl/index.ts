import type { SearchFormat } from '../../format.js';

export const psl: SearchFormat = {
  kind: 'search',
  name: 'psl',
  aliases: ['pslx'],
  suffixes: ['psl', 'pslx'],
  description: 'BLAT psl and pslx',
};
