import type { AlignmentFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { reader } from './reader.js';
import { writer } from './writer.js';

/** The alignment that a PSI-BLAST search can start from. */
export const psi: AlignmentFormat = onDemand({
  kind: 'alignment',
  name: 'psi',
  suffixes: ['psi'],
  description: 'PSI-BLAST input alignment',
  reader: () => reader,
  writer: () => writer,
});
