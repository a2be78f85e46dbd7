import type { SearchFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { hhrReader } from './reader.js';

/** The reports of hhsearch, hhblits and hhalign. */
export const hhr: SearchFormat = onDemand({
  kind: 'search',
  name: 'hhr',
  suffixes: ['hhr'],
  description: 'HH-suite hhsearch, hhblits and hhalign reports',
  reader: () => hhrReader,
});
