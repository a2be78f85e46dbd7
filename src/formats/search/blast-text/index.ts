import type { SearchFormat } from '../../format.js';

export const blastText: SearchFormat = {
  kind: 'search',
  name: 'blast-text',
  aliases: ['blast'],
  suffixes: ['blast', 'bls', 'blastn', 'blastp', 'blastx', 'tblastn', 'tblastx'],
  description: 'BLAST pairwise report (-outfmt 0), NCBI and WU',
};
