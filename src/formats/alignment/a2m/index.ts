import type { AlignmentFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { reader } from './reader.js';
import { writer } from './writer.js';

/** FASTA in which letter case tells match columns from insertions. */
export const a2m: AlignmentFormat = onDemand({
  kind: 'alignment',
  name: 'a2m',
  suffixes: ['a2m'],
  description: 'A2M',
  reader: () => reader,
  writer: () => writer,
});
