import type { AlignmentFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { reader } from './reader.js';
import { writer } from './writer.js';

/** The multiple sequence format of GCG. */
export const msf: AlignmentFormat = onDemand({
  kind: 'alignment',
  name: 'msf',
  suffixes: ['msf'],
  description: 'GCG MSF',
  reader: () => reader,
  writer: () => writer,
});
