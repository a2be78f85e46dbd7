import type { AlignmentFormat } from '../../format.js';
import { reader } from './reader.js';
import { writer } from './writer.js';

/** A name and a whole row on each line. */
export const pfam: AlignmentFormat = {
  kind: 'alignment',
  name: 'pfam',
  suffixes: ['pfam', 'mul'],
  description: 'Pfam',
  reader,
  writer,
};
