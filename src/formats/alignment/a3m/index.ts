import type { AlignmentFormat } from '../../format.js';

export const a3m: AlignmentFormat = {
  kind: 'alignment',
  name: 'a3m',
  suffixes: ['a3m'],
  description: 'A3M',
};
