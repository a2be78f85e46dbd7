import type { SearchFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { infernalReader } from './reader.js';

/** The reports of cmsearch and cmscan. */
export const infernal: SearchFormat = onDemand({
  kind: 'search',
  name: 'infernal',
  suffixes: ['cmsearch', 'cmscan'],
  description: 'Infernal cmsearch and cmscan reports',
  reader: () => infernalReader,
});
