import type { AlignmentFormat } from '../../format.js';

export const maf: AlignmentFormat = {
  kind: 'alignment',
  name: 'maf',
  suffixes: ['maf'],
  description: 'UCSC multiple alignment format',
};
