import type { SearchFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { exonerateReader } from './reader.js';

/** The reports of exonerate, in any of its models. */
export const exonerate: SearchFormat = onDemand({
  kind: 'search',
  name: 'exonerate',
  suffixes: ['exonerate'],
  description: 'exonerate alignments, cigar and vulgar lines',
  reader: () => exonerateReader,
});
