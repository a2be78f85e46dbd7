import type { AlignmentFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { reader } from './reader.js';
import { writer } from './writer.js';

/** The reports of needle, water and their kin. */
export const emboss: AlignmentFormat = onDemand({
  kind: 'alignment',
  name: 'emboss',
  suffixes: ['needle', 'water'],
  description: 'EMBOSS pair reports',
  reader: () => reader,
  writer: () => writer,
});
