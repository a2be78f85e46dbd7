import type { AlignmentFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { reader } from './reader.js';
import { writer } from './writer.js';

/** The layout of Clustal, which MUSCLE, MAFFT and others write too. */
export const clustalw: AlignmentFormat = onDemand({
  kind: 'alignment',
  name: 'clustalw',
  aliases: ['clustal'],
  suffixes: ['aln', 'clustalw', 'clw'],
  description: 'Clustal',
  reader: () => reader,
  writer: () => writer,
});
