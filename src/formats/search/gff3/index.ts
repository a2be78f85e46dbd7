import type { SearchFormat } from '../../format.js';

export const gff3: SearchFormat = {
  kind: 'search',
  name: 'gff3',
  aliases: ['gff'],
  suffixes: ['gff3', 'gff'],
  description: 'GFF3 match features',
};
