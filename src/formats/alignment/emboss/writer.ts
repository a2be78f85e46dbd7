import { positionsIn } from '../../../model/alignment/positions.js';
import type { Annotation } from '../../../model/alignment/records.js';
import { blocksOf, oneLine, writeLine } from '../../kit/alignment/write/layout.js';
import { type PlacedRow, place } from '../../kit/alignment/write/placement.js';
import type { Sheet } from '../../kit/alignment/write/target.js';
import { writerFor } from '../../kit/alignment/write/writer.js';
import type { Output } from '../../output.js';

const REPORT_RULE = '#'.repeat(40);
const HEADER_RULE = `#${'='.repeat(39)}`;
const FOOTER_RULE = `#${'-'.repeat(39)}`;
/** Other programs find the rows at this column, so a long position takes its room from the name. */
const MARGIN = 21;
const LONGEST_NAME = 13;
const [SPACE, GAP, DOT] = [32, 45, 46];
const SETTINGS = ['Matrix', 'Gap_penalty', 'Extend_penalty'];
const COUNTS = ['Identity', 'Similarity', 'Gaps'];

/** Writes the srspair layout of needle and water. More than two rows get no line of marks, as in its srs layout. */
export const writer = writerFor({
  title: 'EMBOSS',
  holds: { score: true, annotations: ({ tag }) => SETTINGS.includes(tag) || COUNTS.includes(tag) },
  holdsSeveral: true,
  names: { positionsApart: true, markup: /^#/ },
  gap: '-',
  hasFixedGaps: true,
  lineWidth: 50,
  header: `${REPORT_RULE}\n# Program: alignstream\n# Align_format: srspair\n${REPORT_RULE}\n\n`,
  footer: `${FOOTER_RULE}\n${FOOTER_RULE}\n`,
  write(sheet, context) {
    const rows = sheet.rows.map((row) => place(row, context));
    const marks = marksOf(sheet);
    writeHeading(context.out, sheet, rows, marks);
    writeRows(context.out, sheet, rows, marks);
  },
});

/** `|` where all rows agree, a space where one has a gap, and `.` elsewhere. */
function marksOf({ rows, width }: Sheet): string {
  const marks = Buffer.alloc(width, '|');
  const first = rows[0]?.text.toUpperCase() ?? '';
  for (const row of rows) {
    const text = row.text.toUpperCase();
    for (let column = 0; column < width; column++) {
      const code = text.charCodeAt(column);
      if (code === GAP) marks[column] = SPACE;
      else if (code !== first.charCodeAt(column) && marks[column] !== SPACE) marks[column] = DOT;
    }
  }
  return marks.toString('latin1');
}

function writeHeading(out: Output, { alignment, width }: Sheet, rows: readonly PlacedRow[], marks: string): void {
  const { annotations = [], score } = alignment;
  writeLine(out, `${HEADER_RULE}\n#\n# Aligned_sequences: ${rows.length}`);
  for (const [index, { name }] of rows.entries()) writeLine(out, `# ${index + 1}: ${name}`);
  for (const { tag, value } of annotations) if (SETTINGS.includes(tag)) writeLine(out, `# ${tag}: ${oneLine(value)}`);
  writeLine(out, `#\n# Length: ${width}`);
  writeCount(out, 'Identity', width - marks.replaceAll('|', '').length, width);
  const similar = similarColumns(annotations, width);
  if (similar !== undefined) writeCount(out, 'Similarity', similar, width);
  writeCount(out, 'Gaps', width - marks.replaceAll(' ', '').length, width);
  if (score !== undefined) writeLine(out, `# Score: ${Number.isInteger(score) ? score.toFixed(1) : score}`);
  writeLine(out, `#\n#\n${HEADER_RULE}\n`);
}

/** Similarity takes a scoring matrix, so it is only passed on, and only while it is about as many columns. */
function similarColumns(annotations: readonly Annotation[], width: number): number | undefined {
  const [, count, total] = /^(\d+)\/(\d+)/.exec(annotations.find(({ tag }) => tag === 'Similarity')?.value ?? '') ?? [];
  return Number(total) === width ? Number(count) : undefined;
}

function writeCount(out: Output, label: string, count: number, width: number): void {
  const percent = ((100 * count) / width).toFixed(1).padStart(4);
  writeLine(out, `# ${`${label}:`.padEnd(11)} ${String(count).padStart(5)}/${width} (${percent}%)`);
}

function writeRows(out: Output, sheet: Sheet, rows: readonly PlacedRow[], marks: string): void {
  const cursors = rows.map((row) => ({ row, passed: 0 }));
  for (const [from, to] of blocksOf(sheet)) {
    for (const cursor of cursors) {
      const piece = cursor.row.text.slice(from, to);
      const taken = positionsIn(piece, cursor.row.translated);
      writeLine(out, rowLine(cursor.row, piece, cursor.passed, taken));
      cursor.passed += taken;
      if (rows.length === 2 && cursor === cursors[0]) writeLine(out, ' '.repeat(MARGIN) + marks.slice(from, to));
    }
    writeLine(out);
  }
  writeLine(out);
}

/** A line of only gaps has the position before it on both sides. */
function rowLine({ name, start, end, minus }: PlacedRow, piece: string, passed: number, taken: number): string {
  const positionAfter = (count: number): string => String(minus ? end - count + 1 : start + count - 1);
  const first = positionAfter(taken === 0 ? passed : passed + 1);
  const room = MARGIN - first.length - 2;
  const label = name.slice(0, Math.min(LONGEST_NAME, room)).padEnd(room);
  return `${label} ${first} ${piece} ${positionAfter(passed + taken).padStart(6)}`;
}
