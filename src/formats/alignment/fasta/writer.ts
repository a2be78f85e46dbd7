import { adviseOnRows, adviseOnSymbols } from '../../kit/alignment/write/advice.js';
import { oneLine, writeLine } from '../../kit/alignment/write/layout.js';
import { writeInSteps } from '../../kit/alignment/write/steps.js';
import type { Row, Target } from '../../kit/alignment/write/target.js';
import { writeWrapped } from '../../kit/alignment/write/wrapped-row.js';
import { writerFor } from '../../kit/alignment/write/writer.js';
import type { Output } from '../../output.js';

const [SPACE, GREATER_THAN] = [32, 62];

/** What the formats with FASTA's layout have in common. */
export const FASTA_LAYOUT = {
  holds: { rowDescriptions: true },
  // At the start of a line they begin a comment.
  forbiddenSymbols: ';#',
  lineWidth: 60,
} satisfies Partial<Target>;

/** Writes FASTA, a row at a time. */
export const writer = writerFor({
  ...FASTA_LAYOUT,
  title: 'FASTA',
  holdsRaggedRows: true,
  takesParts: true,
  write({ rows, lineWidth, gap }, context) {
    adviseOnRows(rows, context);
    if (!gap) adviseOnSymbols(rows, '.~', 'RAxML', () => 'For it, write the gaps with --gap-char -', context);
    writeFasta(context.out, rows, lineWidth);
  },
});

/** Writes each row under its title. */
export function writeFasta(out: Output, rows: readonly Row[], lineWidth: number): void {
  const size = rows.reduce((sum, { text }) => sum + text.length, 0);
  writeInSteps(out, rows.length, size, (out, index) => {
    const { name, text, record } = rows[index] as Row;
    writeEntry(out, name, record.description, text, lineWidth);
  });
}

/** Writes a title and a row. A description that begins with a blank brings its own, such as a tab. */
export function writeEntry(out: Output, name: string, description = '', text: string, lineWidth: number): void {
  out.byte(GREATER_THAN);
  out.text(name);
  if (description !== '' && !/^[ \t]/.test(description)) out.byte(SPACE);
  writeLine(out, description && oneLine(description));
  writeWrapped(out, text, lineWidth);
}
