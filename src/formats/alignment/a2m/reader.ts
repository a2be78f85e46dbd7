import type { AlignmentEvent } from '../../../model/alignment/events.js';
import type { SequenceRecord } from '../../../model/alignment/records.js';
import { eachBareAlignment, endAlignment, type Input, skipAll } from '../../kit/alignment/read/input.js';
import { quote } from '../../kit/text.js';
import type { LineReader, Reading } from '../../reader.js';
import { hasFastaLayout } from '../fasta/detect.js';
import { readFasta } from '../fasta/reader.js';
import { InsertColumns, insertionsAreAligned, matchesOf } from './insertions.js';

/** One long insertion widens every row, so a small file can stand for more than memory holds. */
const MOST_CELLS = 1e9;

/** Reads A2M and A3M, which is A2M without its dots. HMMER leaves them out of A2M as well. */
export const reader: LineReader<AlignmentEvent> = {
  detect: (head) => (hasFastaLayout(head) ? 'maybe' : 'no'),
  read: eachBareAlignment(readAlignment, skipAll),
};

function* readAlignment(input: Input): Reading {
  const rows: SequenceRecord[] = [];
  let matchColumns = 0;
  yield* readFasta(input, (row, titleLine) => {
    const count = matchesOf(row.sequence).length;
    if (rows.length === 0) matchColumns = count;
    if (count !== matchColumns) {
      const counts = `row ${quote(row.id)} has ${count} match columns, but the first has ${matchColumns}`;
      const code = input.done && count < matchColumns ? 'TRUNCATED' : 'MALFORMED';
      input.fail(code, `${counts}. If letter case does not mark insertions, use --from fasta`, titleLine);
    }
    rows.push(row);
  });
  if (!insertionsAreAligned(rows.map((row) => row.sequence))) alignInsertions(input, rows, matchColumns);
  endAlignment(input, rows);
}

function alignInsertions(input: Input, rows: readonly SequenceRecord[], matchColumns: number): void {
  const columns = new InsertColumns(rows.map((row) => row.sequence));
  const width = matchColumns + columns.count;
  if (rows.length * width > MOST_CELLS) {
    const size = `with their insertions, the ${rows.length} rows have ${width} columns, which is over ${MOST_CELLS} cells`;
    input.fail('LIMIT_EXCEEDED', `${size}. --from fasta reads the rows as they are`);
  }
  for (const row of rows) row.sequence = columns.expand(row.sequence);
}
