import type { AlignmentFormat } from '../../format.js';

export const psi: AlignmentFormat = {
  kind: 'alignment',
  name: 'psi',
  suffixes: ['psi'],
  description: 'PSI-BLAST input alignment',
};
