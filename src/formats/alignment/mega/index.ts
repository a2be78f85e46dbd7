import type { AlignmentFormat } from '../../format.js';

export const mega: AlignmentFormat = {
  kind: 'alignment',
  name: 'mega',
  suffixes: ['meg', 'mega'],
  description: 'MEGA',
};
