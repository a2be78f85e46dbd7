import type { AlignmentFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { reader } from './reader.js';
import { writer } from './writer.js';

/** The format of PAUP*, MrBayes and Mesquite. */
export const nexus: AlignmentFormat = onDemand({
  kind: 'alignment',
  name: 'nexus',
  suffixes: ['nex', 'nexus', 'nxs'],
  description: 'NEXUS',
  reader: () => reader,
  writer: () => writer,
});
