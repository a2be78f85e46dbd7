import type { AlignmentFormat } from '../../format.js';

export const a2m: AlignmentFormat = {
  kind: 'alignment',
  name: 'a2m',
  suffixes: ['a2m'],
  description: 'A2M',
};
