import { oneLine, writeLine } from '../../kit/alignment/write/layout.js';
import type { Row, Target } from '../../kit/alignment/write/target.js';
import { writeWrapped } from '../../kit/alignment/write/wrapped-row.js';
import type { Output } from '../../output.js';

const [SPACE, GREATER_THAN] = [32, 62];

/** What the formats with FASTA's layout have in common. */
export const FASTA_LAYOUT = {
  holds: { rowDescriptions: true },
  // At the start of a line they begin a comment.
  forbiddenSymbols: ';#',
  lineWidth: 60,
} satisfies Partial<Target>;

/** Writes each row under its title. */
export function writeFasta(out: Output, rows: readonly Row[], lineWidth: number): void {
  for (const { name, text, record } of rows) {
    out.byte(GREATER_THAN);
    out.text(name);
    if (record.description) out.byte(SPACE);
    writeLine(out, record.description && oneLine(record.description));
    writeWrapped(out, text, lineWidth);
  }
}
