import type { SearchFormat } from '../../format.js';
import { bedWriter } from './writer.js';

/** Hits as intervals with blocks. */
export const bed: SearchFormat = {
  kind: 'search',
  name: 'bed',
  suffixes: ['bed'],
  description: 'BED12',
  writer: bedWriter,
};
