import type { AlignmentFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { reader } from './reader.js';
import { writer } from './writer.js';

/** The format of Pfam, Rfam and HMMER, with all four kinds of markup. */
export const stockholm: AlignmentFormat = onDemand({
  kind: 'alignment',
  name: 'stockholm',
  suffixes: ['sto', 'stk', 'stockholm'],
  description: 'Stockholm',
  reader: () => reader,
  writer: () => writer,
});
