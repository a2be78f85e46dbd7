import type { SearchFormat } from '../../format.js';
import { axtReader } from './reader.js';

/** Pairwise genome alignments, as UCSC and lastz write them. */
export const axt: SearchFormat = {
  kind: 'search',
  name: 'axt',
  suffixes: ['axt'],
  description: 'UCSC AXT',
  reader: axtReader,
};
