import type { AlignmentFormat } from '../../format.js';

export const pfam: AlignmentFormat = {
  kind: 'alignment',
  name: 'pfam',
  suffixes: ['pfam', 'mul'],
  description: 'Pfam',
};
