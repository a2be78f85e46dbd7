import type { AlignmentFormat } from '../../format.js';

export const nexus: AlignmentFormat = {
  kind: 'alignment',
  name: 'nexus',
  suffixes: ['nex', 'nexus', 'nxs'],
  description: 'NEXUS',
};
