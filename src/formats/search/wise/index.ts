import type { SearchFormat } from '../../format.js';

export const wise: SearchFormat = {
  kind: 'search',
  name: 'wise',
  aliases: ['genewise'],
  suffixes: ['wise', 'genewise'],
  description: 'genewise -genesf',
};
