import type { SearchFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { axtReader } from './reader.js';

/** Pairwise genome alignments, as UCSC and lastz write them. */
export const axt: SearchFormat = onDemand({
  kind: 'search',
  name: 'axt',
  suffixes: ['axt'],
  description: 'UCSC AXT',
  reader: () => axtReader,
});
