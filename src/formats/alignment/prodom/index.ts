import type { AlignmentFormat } from '../../format.js';
import { reader } from './reader.js';
import { writer } from './writer.js';

/** The families of the ProDom database. */
export const prodom: AlignmentFormat = {
  kind: 'alignment',
  name: 'prodom',
  suffixes: ['prodom'],
  description: 'ProDom',
  reader,
  writer,
};
