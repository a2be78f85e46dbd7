import type { AlignmentFormat } from '../../format.js';

export const fasta: AlignmentFormat = {
  kind: 'alignment',
  name: 'fasta',
  suffixes: ['fasta', 'fa', 'fas', 'faa', 'fna', 'afa', 'mfa'],
  description: 'Aligned FASTA',
};
