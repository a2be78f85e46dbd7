import type { SearchFormat } from '../../format.js';
import { wiseReader } from './reader.js';

/** Gene structures of genewise. */
export const wise: SearchFormat = {
  kind: 'search',
  name: 'wise',
  aliases: ['genewise'],
  suffixes: ['wise', 'genewise'],
  description: 'genewise -genesf',
  reader: wiseReader,
};
