import type { AlignmentFormat } from '../../format.js';
import { reader } from './reader.js';
import { writer } from './writer.js';

/** The layout of Clustal, which MUSCLE, MAFFT and others write too. */
export const clustalw: AlignmentFormat = {
  kind: 'alignment',
  name: 'clustalw',
  aliases: ['clustal'],
  suffixes: ['aln', 'clustalw', 'clw'],
  description: 'Clustal',
  reader,
  writer,
};
