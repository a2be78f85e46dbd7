import type { SearchFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { reader } from './reader.js';

export const blastJson: SearchFormat = onDemand({
  kind: 'search',
  name: 'blast-json',
  suffixes: ['json'],
  description: 'BLAST JSON (-outfmt 15)',
  reader: () => reader,
});
