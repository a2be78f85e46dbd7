import type { SearchFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { pslReader } from './reader.js';

/** BLAT's table of gapless blocks. */
export const psl: SearchFormat = onDemand({
  kind: 'search',
  name: 'psl',
  aliases: ['pslx'],
  suffixes: ['psl', 'pslx'],
  description: 'BLAT psl and pslx',
  reader: () => pslReader,
});
