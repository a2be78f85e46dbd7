import type { SearchFormat } from '../../format.js';
import { pslReader } from './reader.js';

/** BLAT's table of gapless blocks. */
export const psl: SearchFormat = {
  kind: 'search',
  name: 'psl',
  aliases: ['pslx'],
  suffixes: ['psl', 'pslx'],
  description: 'BLAT psl and pslx',
  reader: pslReader,
};
