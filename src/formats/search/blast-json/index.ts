import type { SearchFormat } from '../../format.js';

export const blastJson: SearchFormat = {
  kind: 'search',
  name: 'blast-json',
  suffixes: ['json'],
  description: 'BLAST JSON (-outfmt 15)',
};
