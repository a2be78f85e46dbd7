import { blocksOf, inGroups, longestName, writeAt, writeLine } from '../../kit/alignment/write/layout.js';
import type { Row, Sheet } from '../../kit/alignment/write/target.js';
import { writerFor } from '../../kit/alignment/write/writer.js';
import type { Output } from '../../output.js';
import type { WriteContext } from '../../writer.js';
import { NAME_WIDTH } from './attempt.js';
import { StrictNames } from './strict-names.js';

/** The names of one output are remembered for as long as it is written. */
const strictNames = new WeakMap<Output, StrictNames>();

/** Writes PHYLIP. Lines without a name are indented, so that the file has only one reading. */
export const writer = writerFor({
  title: 'PHYLIP',
  holdsSeveral: true,
  names: { unique: true },
  gap: '-',
  lineWidth: 60,
  takes: ['phylipNames', 'phylipLayout'],
  write(sheet, context) {
    const { out, options } = context;
    const rows = options.phylipNames === 'strict' ? shortened(sheet.rows, context) : sheet.rows;
    writeLine(out, ` ${rows.length} ${sheet.width}`);
    if (options.phylipLayout === 'sequential') writeSequential(out, { ...sheet, rows });
    else writeInterleaved(out, { ...sheet, rows });
  },
});

function shortened(rows: readonly Row[], context: WriteContext): Row[] {
  const names = strictNames.get(context.out) ?? new StrictNames(context);
  strictNames.set(context.out, names);
  return names.shorten(rows);
}

function writeInterleaved(out: Output, sheet: Sheet): void {
  const margin = marginOf(sheet);
  for (const block of blocksOf(sheet)) {
    if (block[0] > 0) writeLine(out);
    for (const row of sheet.rows) writePiece(out, margin, row, block);
  }
}

function writeSequential(out: Output, sheet: Sheet): void {
  const margin = marginOf(sheet);
  for (const row of sheet.rows) for (const block of blocksOf(sheet)) writePiece(out, margin, row, block);
}

function marginOf({ rows }: Sheet): number {
  return Math.max(NAME_WIDTH, longestName(rows)) + 1;
}

function writePiece(out: Output, margin: number, { name, text }: Row, [from, to]: [number, number]): void {
  writeAt(out, margin, { name: from === 0 ? name : '', text: inGroups(text.slice(from, to)) });
}
