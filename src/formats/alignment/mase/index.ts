import type { AlignmentFormat } from '../../format.js';

export const mase: AlignmentFormat = {
  kind: 'alignment',
  name: 'mase',
  suffixes: ['mase'],
  description: 'Mase',
};
