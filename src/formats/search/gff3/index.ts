import type { SearchFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { gff3Writer } from './writer.js';

/** Hits as features for a genome browser. */
export const gff3: SearchFormat = onDemand({
  kind: 'search',
  name: 'gff3',
  aliases: ['gff'],
  suffixes: ['gff3', 'gff'],
  description: 'GFF3 match features',
  writer: () => gff3Writer,
});
