import type { AlignmentFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { reader } from './reader.js';
import { writer } from './writer.js';

/** A name and a whole row on each line. */
export const pfam: AlignmentFormat = onDemand({
  kind: 'alignment',
  name: 'pfam',
  suffixes: ['pfam', 'mul'],
  description: 'Pfam',
  reader: () => reader,
  writer: () => writer,
});
