import type { SearchFormat } from '../../format.js';
import { sim4Reader } from './reader.js';

/** Spliced alignments of sim4. */
export const sim4: SearchFormat = {
  kind: 'search',
  name: 'sim4',
  suffixes: ['sim4'],
  description: 'sim4',
  reader: sim4Reader,
};
