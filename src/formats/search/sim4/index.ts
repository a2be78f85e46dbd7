import type { SearchFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { sim4Reader } from './reader.js';

/** Spliced alignments of sim4. */
export const sim4: SearchFormat = onDemand({
  kind: 'search',
  name: 'sim4',
  suffixes: ['sim4'],
  description: 'sim4',
  reader: () => sim4Reader,
});
