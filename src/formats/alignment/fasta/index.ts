import type { AlignmentFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { reader } from './reader.js';
import { writer } from './writer.js';

/** FASTA, whose rows need not be aligned. */
export const fasta: AlignmentFormat = onDemand({
  kind: 'alignment',
  name: 'fasta',
  suffixes: ['fasta', 'fa', 'fas', 'faa', 'fna', 'afa', 'mfa'],
  description: 'Aligned FASTA',
  reader: () => reader,
  writer: () => writer,
});
