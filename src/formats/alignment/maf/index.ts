import type { AlignmentFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { reader } from './reader.js';
import { writer } from './writer.js';

/** The blocks of genome alignments, an alignment each. */
export const maf: AlignmentFormat = onDemand({
  kind: 'alignment',
  name: 'maf',
  suffixes: ['maf'],
  description: 'UCSC multiple alignment format',
  reader: () => reader,
  writer: () => writer,
});
