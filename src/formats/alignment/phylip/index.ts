import type { AlignmentFormat } from '../../format.js';

export const phylip: AlignmentFormat = {
  kind: 'alignment',
  name: 'phylip',
  suffixes: ['phy', 'phylip'],
  description: 'PHYLIP',
};
