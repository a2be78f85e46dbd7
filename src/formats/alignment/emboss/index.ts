import type { AlignmentFormat } from '../../format.js';

export const emboss: AlignmentFormat = {
  kind: 'alignment',
  name: 'emboss',
  suffixes: ['needle', 'water'],
  description: 'EMBOSS pair reports',
};
