import { withDashes } from '../../kit/alignment/write/layout.js';
import type { Row } from '../../kit/alignment/write/target.js';
import { writerFor } from '../../kit/alignment/write/writer.js';
import type { WriteContext } from '../../writer.js';
import { FASTA_LAYOUT, writeFasta } from '../fasta/writer.js';
import { insertionsAreAligned, matchesOf } from './insertions.js';

/** Writes A2M with its dots. */
export const writer = writerFor({
  ...FASTA_LAYOUT,
  title: 'A2M',
  write: ({ rows, lineWidth }, context) => writeFasta(context.out, markColumns(rows, context), lineWidth),
});

/** The rows as they are if their case marks insertions, as hmmalign's does. Else every column is a match column. */
export function markColumns(rows: readonly Row[], { warn }: WriteContext): readonly Row[] {
  const texts = rows.map((row) => row.text);
  if (texts.some((text) => /[a-z]/.test(text))) {
    if (matchesOf(texts[0] ?? '') !== '' && insertionsAreAligned(texts)) return rows;
    warn(
      'CASE_LOST',
      'lower case would be read as insertions, so the rows are written in upper case. --to fasta keeps their case',
    );
  }
  return rows.map((row) => ({ ...row, text: withDashes(row.text).toUpperCase() }));
}
