import type { SearchFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { wiseReader } from './reader.js';

/** Gene structures of genewise. */
export const wise: SearchFormat = onDemand({
  kind: 'search',
  name: 'wise',
  aliases: ['genewise'],
  suffixes: ['wise', 'genewise'],
  description: 'genewise -genesf',
  reader: () => wiseReader,
});
