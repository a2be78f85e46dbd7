import type { AlignmentFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { reader } from './reader.js';
import { writer } from './writer.js';

/** The format of HMMER 2, in which a space is a gap. */
export const selex: AlignmentFormat = onDemand({
  kind: 'alignment',
  name: 'selex',
  suffixes: ['selex', 'slx'],
  description: 'SELEX',
  reader: () => reader,
  writer: () => writer,
});
