import { columnsIn } from '../../../model/alignment/column-sets.js';
import type { ColumnRange } from '../../../model/alignment/records.js';
import { adviseOnRows, adviseOnSymbols, replaceOrDrop } from '../../kit/alignment/write/advice.js';
import { writeBlocks } from '../../kit/alignment/write/blocks.js';
import { writeGroups } from '../../kit/alignment/write/groups.js';
import { longestName, writeLine } from '../../kit/alignment/write/layout.js';
import type { Line, Row, Sheet } from '../../kit/alignment/write/target.js';
import { writerFor } from '../../kit/alignment/write/writer.js';
import type { Output } from '../../output.js';
import type { WriteContext } from '../../writer.js';
import { NAME_WIDTH } from './attempt.js';
import { StrictNames } from './strict-names.js';

const BLOCK_WIDTH = 60;
/** FastTree reads no more of a line. */
const LONGEST_LINE = 4990;

/** The names of one output are remembered for as long as it is written. */
const strictNames = new WeakMap<Output, StrictNames>();

/**
 * Writes PHYLIP. A row on one line, two spaces after its name, is the one form that PAML and the programs that build
 * trees all read. Lines without a name are indented, so that the file has only one reading.
 */
export const writer = writerFor({
  title: 'PHYLIP',
  holdsSeveral: true,
  names: { unique: true },
  gap: '-',
  lineWidth: 0,
  takes: ['phylipNames', 'phylipLayout'],
  hasState: ({ phylipNames }) => phylipNames === 'strict',
  write(sheet, context) {
    const { rows, width } = sheet;
    const { out, options } = context;
    if (options.phylipNames === 'strict') shorten(rows, context);
    adviseOnRows(rows, context);
    adviseOnSymbols(aminoAcidsOf(sheet), 'JOUjou', 'RAxML', replaceOrDrop, context);
    const nameWidth = Math.max(NAME_WIDTH, longestName(rows));
    const isSequential = options.phylipLayout === 'sequential';
    const isInBlocks = options.lineWidth === undefined && wantsBlocks(nameWidth + 2 + width, context);
    const lineWidth = isInBlocks ? Math.min(BLOCK_WIDTH, width) : sheet.lineWidth;
    const inGroups = isInBlocks || lineWidth < width;
    writeLine(out, ` ${rows.length} ${width}`);
    if (!inGroups) writeBlocks(out, sheet, rows, nameWidth + 2);
    else
      writeGroups(out, { ...sheet, lineWidth }, nameWidth + (isSequential ? 2 : 1), { isSequential, namesOnce: true });
  },
});

function wantsBlocks(lineLength: number, { options: { phylipLayout }, warn }: WriteContext): boolean {
  if (lineLength <= LONGEST_LINE || phylipLayout === 'interleaved') return phylipLayout === 'interleaved';
  const advice = phylipLayout
    ? 'FastTree cannot read PHYLIP lines this long. For it, use --phylip-layout interleaved'
    : 'rows this long are written in blocks, which PAML cannot read. For it, use --phylip-layout sequential';
  warn('NOTE_LONG_ROWS', advice);
  return phylipLayout === undefined;
}

function shorten(rows: readonly Row[], context: WriteContext): void {
  const names = strictNames.get(context.out) ?? new StrictNames(context);
  strictNames.set(context.out, names);
  names.shorten(rows);
}

/** The rows with only their columns of protein. Beside those, a joined alignment can have the U of RNA. */
function aminoAcidsOf({ alignment, rows }: Sheet): readonly Line[] {
  if (!alignment.datatypes?.length) return alignment.detectAlphabet() === 'protein' ? rows : [];
  const ranges = alignment.datatypes.find(({ name }) => name === 'protein')?.ranges ?? [];
  return rows.map(({ name, text }) => ({ name, text: ranges.map((range) => symbolsIn(text, range)).join('') }));
}

function symbolsIn(text: string, range: ColumnRange): string {
  if ((range.step ?? 1) === 1) return text.slice(range.start - 1, range.end);
  return columnsIn([range])
    .map((column) => text.charAt(column - 1))
    .join('');
}
