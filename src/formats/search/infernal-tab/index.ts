import type { SearchFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { infernalTabReader } from './reader.js';

/** The tables of cmsearch and cmscan. Their usual suffix, `tblout`, is HMMER's too, so the content tells. */
export const infernalTab: SearchFormat = onDemand({
  kind: 'search',
  name: 'infernal-tab',
  suffixes: [],
  description: 'Infernal --tblout (--fmt 1, 2, 3)',
  reader: () => infernalTabReader,
});
