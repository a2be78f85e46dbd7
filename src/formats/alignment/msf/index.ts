import type { AlignmentFormat } from '../../format.js';
import { reader } from './reader.js';
import { writer } from './writer.js';

/** The multiple sequence format of GCG. */
export const msf: AlignmentFormat = {
  kind: 'alignment',
  name: 'msf',
  suffixes: ['msf'],
  description: 'GCG MSF',
  reader,
  writer,
};
