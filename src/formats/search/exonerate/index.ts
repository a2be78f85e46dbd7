import type { SearchFormat } from '../../format.js';

export const exonerate: SearchFormat = {
  kind: 'search',
  name: 'exonerate',
  suffixes: ['exonerate'],
  description: 'exonerate alignments, cigar and vulgar lines',
};
