import type { SearchFormat } from '../../format.js';

export const hmmer: SearchFormat = {
  kind: 'search',
  name: 'hmmer',
  aliases: ['hmmer2', 'hmmer3'],
  suffixes: ['hmmer'],
  description: 'HMMER 2 and 3 reports',
};
