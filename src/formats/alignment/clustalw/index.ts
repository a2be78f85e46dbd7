import type { AlignmentFormat } from '../../format.js';

export const clustalw: AlignmentFormat = {
  kind: 'alignment',
  name: 'clustalw',
  aliases: ['clustal'],
  suffixes: ['aln', 'clustalw', 'clw'],
  description: 'Clustal',
};
