import type { SearchFormat } from '../../format.js';
import { megablastReader } from './reader.js';

/** The one-line output of legacy MEGABLAST. */
export const megablast: SearchFormat = {
  kind: 'search',
  name: 'megablast',
  suffixes: ['megablast'],
  description: 'Legacy MEGABLAST -D 0',
  reader: megablastReader,
};
