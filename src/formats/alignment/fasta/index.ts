import type { AlignmentFormat } from '../../format.js';
import type { Reading } from '../../reader.js';
import { eachBareAlignment, type Input, skipAll } from '../reading/input.js';
import { writerFor } from '../writing/writer.js';
import { hasBareInsertions, hasFastaLayout } from './detect.js';
import { readFasta } from './reader.js';
import { FASTA_LAYOUT, writeFasta } from './writer.js';

/** FASTA, whose rows need not be aligned. */
export const fasta: AlignmentFormat = {
  kind: 'alignment',
  name: 'fasta',
  suffixes: ['fasta', 'fa', 'fas', 'faa', 'fna', 'afa', 'mfa'],
  description: 'Aligned FASTA',
  reader: {
    detect: (head) => (hasFastaLayout(head) && !hasBareInsertions(head) ? 'maybe' : 'no'),
    read: eachBareAlignment(readAlignment, skipAll),
  },
  writer: writerFor({
    ...FASTA_LAYOUT,
    title: 'FASTA',
    holdsRaggedRows: true,
    write: ({ rows, lineWidth }, { out }) => writeFasta(out, rows, lineWidth),
  }),
};

function* readAlignment(input: Input): Reading {
  yield* readFasta(input, (row) => input.emit({ type: 'row', row }));
  input.emit({ type: 'alignmentEnd' });
}
