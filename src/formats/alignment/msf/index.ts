import type { AlignmentFormat } from '../../format.js';

export const msf: AlignmentFormat = {
  kind: 'alignment',
  name: 'msf',
  suffixes: ['msf'],
  description: 'GCG MSF',
};
