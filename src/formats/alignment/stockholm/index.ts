import type { AlignmentFormat } from '../../format.js';

export const stockholm: AlignmentFormat = {
  kind: 'alignment',
  name: 'stockholm',
  suffixes: ['sto', 'stk', 'stockholm'],
  description: 'Stockholm',
};
