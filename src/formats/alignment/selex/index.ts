import type { AlignmentFormat } from '../../format.js';

export const selex: AlignmentFormat = {
  kind: 'alignment',
  name: 'selex',
  suffixes: ['selex', 'slx'],
  description: 'SELEX',
};
