import type { SearchFormat } from '../../format.js';

export const hmmerTab: SearchFormat = {
  kind: 'search',
  name: 'hmmer-tab',
  suffixes: ['tblout', 'domtblout'],
  description: 'HMMER 3 --tblout and --domtblout',
};
