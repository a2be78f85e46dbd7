import type { SearchFormat } from '../../format.js';
import { reader } from './reader.js';

export const blastJson: SearchFormat = {
  kind: 'search',
  name: 'blast-json',
  suffixes: ['json'],
  description: 'BLAST JSON (-outfmt 15)',
  reader,
};
