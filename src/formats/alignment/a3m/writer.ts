import { writerFor } from '../../kit/alignment/write/writer.js';
import { markColumns } from '../a2m/writer.js';
import { FASTA_LAYOUT, writeFasta } from '../fasta/writer.js';

/** Without the dots, an inserted residue is read back at the left of its columns. */
const PLACED_INSERTION = /\.[a-z]/;

/** Writes A3M, by default a row on one line as HH-suite does. */
export const writer = writerFor({
  ...FASTA_LAYOUT,
  title: 'A3M',
  lineWidth: 0,
  write({ rows, lineWidth }, context) {
    const marked = markColumns(rows, context);
    if (marked.some((row) => PLACED_INSERTION.test(row.text))) {
      context.warn(
        'INSERTIONS_UNALIGNED',
        'A3M keeps inserted residues, but not which columns they are in. --to a2m keeps that',
      );
    }
    writeFasta(
      context.out,
      marked.map((row) => ({ ...row, text: row.text.replaceAll('.', '') })),
      lineWidth,
    );
  },
});
