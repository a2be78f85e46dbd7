import type { SearchFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { megablastReader } from './reader.js';

/** The one-line output of legacy MEGABLAST. */
export const megablast: SearchFormat = onDemand({
  kind: 'search',
  name: 'megablast',
  suffixes: ['megablast'],
  description: 'Legacy MEGABLAST -D 0',
  reader: () => megablastReader,
});
