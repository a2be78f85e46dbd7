import type { SearchFormat } from '../../format.js';

export const fastaSearch: SearchFormat = {
  kind: 'search',
  name: 'fasta-search',
  aliases: ['fasta'],
  suffixes: ['m10'],
  description: 'FASTA package reports (-m 0, 9, 10)',
};
