import type { Output } from '../../output.js';
import { oneLine } from '../writing/layout.js';
import type { Row, Target } from '../writing/target.js';
import { writeTitledRows } from '../writing/titled-rows.js';

/** What the formats with FASTA's layout have in common. */
export const FASTA_LAYOUT = {
  holds: { rowDescriptions: true },
  // At the start of a line they begin a comment.
  forbiddenSymbols: ';#',
  lineWidth: 60,
} satisfies Partial<Target>;

/** Writes each row under its title. */
export function writeFasta(out: Output, rows: readonly Row[], lineWidth: number): void {
  writeTitledRows(out, rows, lineWidth, ({ name, record }) =>
    record.description ? `>${name} ${oneLine(record.description)}` : `>${name}`,
  );
}
