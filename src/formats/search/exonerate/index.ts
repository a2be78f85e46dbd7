import type { SearchFormat } from '../../format.js';
import { exonerateReader } from './reader.js';

/** The reports of exonerate, in any of its models. */
export const exonerate: SearchFormat = {
  kind: 'search',
  name: 'exonerate',
  suffixes: ['exonerate'],
  description: 'exonerate alignments, cigar and vulgar lines',
  reader: exonerateReader,
};
