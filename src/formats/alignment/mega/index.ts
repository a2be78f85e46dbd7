import type { AlignmentFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { reader } from './reader.js';
import { writer } from './writer.js';

/** The sequence data of MEGA. */
export const mega: AlignmentFormat = onDemand({
  kind: 'alignment',
  name: 'mega',
  suffixes: ['meg', 'mega'],
  description: 'MEGA',
  reader: () => reader,
  writer: () => writer,
});
