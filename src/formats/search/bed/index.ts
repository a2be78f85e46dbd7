import type { SearchFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { bedWriter } from './writer.js';

/** Hits as intervals with blocks. */
export const bed: SearchFormat = onDemand({
  kind: 'search',
  name: 'bed',
  suffixes: ['bed'],
  description: 'BED12',
  writer: () => bedWriter,
});
