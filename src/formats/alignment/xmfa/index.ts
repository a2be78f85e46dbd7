import type { AlignmentFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { reader } from './reader.js';
import { writer } from './writer.js';

/** The blocks of a genome alignment by Mauve or Parsnp, an alignment each. */
export const xmfa: AlignmentFormat = onDemand({
  kind: 'alignment',
  name: 'xmfa',
  aliases: ['mauve'],
  suffixes: ['xmfa'],
  description: 'Extended multi-FASTA of Mauve and Parsnp',
  reader: () => reader,
  writer: () => writer,
});
