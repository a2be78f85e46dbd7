import type { SearchFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { pafReader } from './reader.js';
import { pafWriter } from './writer.js';

/** Hits in minimap's table. */
export const paf: SearchFormat = onDemand({
  kind: 'search',
  name: 'paf',
  suffixes: ['paf'],
  description: "minimap2's pairwise mapping format",
  reader: () => pafReader,
  writer: () => pafWriter,
});
