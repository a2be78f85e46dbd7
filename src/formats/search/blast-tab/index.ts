import type { SearchFormat } from '../../format.js';
import { tableReader } from '../../kit/table/read/reader.js';
import { onDemand } from '../../on-demand.js';
import { writer } from './writer.js';

export const blastTab: SearchFormat = onDemand({
  kind: 'search',
  name: 'blast-tab',
  aliases: ['blasttable'],
  suffixes: ['m8', 'm9', 'b6', 'tab'],
  description: 'BLAST, DIAMOND and MMseqs2 tables (-outfmt 6, 7, 10)',
  reader: () => tableReader('blast-tab'),
  writer: () => writer,
});
