import type { AlignmentFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { reader } from './reader.js';
import { writer } from './writer.js';

/** The format of the Protein Information Resource, in which MODELLER takes its alignments. */
export const pir: AlignmentFormat = onDemand({
  kind: 'alignment',
  name: 'pir',
  aliases: ['nbrf'],
  suffixes: ['pir', 'ali'],
  description: 'PIR (NBRF), as MODELLER uses it',
  reader: () => reader,
  writer: () => writer,
});
