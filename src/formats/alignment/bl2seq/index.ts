import type { AlignmentFormat } from '../../format.js';

export const bl2seq: AlignmentFormat = {
  kind: 'alignment',
  name: 'bl2seq',
  suffixes: ['bl2seq'],
  description: 'BLAST pairwise report, an alignment per HSP',
};
