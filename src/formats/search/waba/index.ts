import type { SearchFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { wabaReader } from './reader.js';

/** The stitched output of the Wobble Aware Bulk Aligner. */
export const waba: SearchFormat = onDemand({
  kind: 'search',
  name: 'waba',
  suffixes: ['waba'],
  description: 'WABA',
  reader: () => wabaReader,
});
