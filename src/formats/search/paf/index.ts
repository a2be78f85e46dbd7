import type { SearchFormat } from '../../format.js';
import { pafWriter } from './writer.js';

/** Hits in minimap's table. */
export const paf: SearchFormat = {
  kind: 'search',
  name: 'paf',
  suffixes: ['paf'],
  description: 'Pairwise mapping format',
  writer: pafWriter,
};
