import type { SequenceRecord } from '../../../model/alignment/records.js';
import type { AlignmentFormat } from '../../format.js';
import { eachBareAlignment, endAlignment, type Input, skipAll } from '../../kit/alignment/read/input.js';
import { writerFor } from '../../kit/alignment/write/writer.js';
import { quote } from '../../kit/text.js';
import type { Reading } from '../../reader.js';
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
  const rows: SequenceRecord[] = [];
  yield* readFasta(input, (row) => rows.push(row));
  warnIfCut(input, rows);
  endAlignment(input, rows);
}

/** FASTA has no ending, but aligned rows give away a last one that was cut. */
function warnIfCut(input: Input, rows: readonly SequenceRecord[]): void {
  const [others, last] = [rows.slice(0, -1), rows.at(-1)];
  const width = others[0]?.sequence.length ?? 0;
  if (!last || last.sequence.length >= width || others.some(({ sequence }) => sequence.length !== width)) return;
  if (!others.some(({ sequence }) => sequence.includes('-'))) return;
  const lengths = `has ${last.sequence.length} columns and all others have ${width}`;
  input.warn('SHORT_LAST_ROW', `the last row, ${quote(last.id)}, ${lengths}. The file may be cut short`);
}
