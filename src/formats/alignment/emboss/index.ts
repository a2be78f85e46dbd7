import type { AlignmentFormat } from '../../format.js';
import { reader } from './reader.js';
import { writer } from './writer.js';

/** The reports of needle, water and their kin. */
export const emboss: AlignmentFormat = {
  kind: 'alignment',
  name: 'emboss',
  suffixes: ['needle', 'water'],
  description: 'EMBOSS pair reports',
  reader,
  writer,
};
