import type { SearchEvent } from '../../../model/search/events.js';
import { countGaps } from '../../../model/search/pairwise.js';
import type { HspSideRecord } from '../../../model/search/records.js';
import { skipBlankLines } from '../../kit/blank-lines.js';
import { quote } from '../../kit/text.js';
import type { LineInput, Reading } from '../../reader.js';
import type { Exon } from './pair.js';

type Input = LineInput<SearchEvent>;

/** A row as drawn, with blanks for gaps, and the position printed before each line of it. */
interface Row {
  text: string;
  positions: number[];
}

/** A stretch of columns, the last one not included. */
type Columns = readonly [from: number, to: number];

/** The line above each block. Its number is the column, which starts anew after an unaligned stretch. */
export const RULER = /^ *(\d+)(?: [ .:]*)?$/;
const ROW = /^( *(\d+))(?: ([A-Za-z .]*))?$/;
const BLOCK_WIDTH = 50;
/** An intron is drawn as its first and last three bases around three dots. */
const INTRON = /...\.\.\..../g;

/** Reads the drawn alignment and cuts it into exons. */
export function* readDisplay(input: Input): Reading<Exon[]> {
  const stretches: Exon[][] = [];
  while (RULER.test(input.line)) stretches.push(yield* readStretch(input));
  // sim4 draws the stretches of a complement match last to first if it turned the first sequence round.
  return stretches.sort(([a], [b]) => (a?.query.start ?? 0) - (b?.query.start ?? 0)).flat();
}

function* readStretch(input: Input): Reading<Exon[]> {
  const query: Row = { text: '', positions: [] };
  const hit: Row = { text: '', positions: [] };
  let marks = '';
  let column = 0;
  do {
    if (rulerColumn(input) !== column) input.fail('MALFORMED', `expected the block of column ${column}`);
    yield;
    const margin = addLine(input, query, column);
    yield;
    marks = marks.padEnd(column) + input.line.slice(margin);
    yield;
    addLine(input, hit, column);
    yield;
    yield* skipBlankLines(input);
    column += BLOCK_WIDTH;
  } while (rulerColumn(input) > 0);

  const width = Math.max(query.text.length, hit.text.length);
  if (marks.length > width) input.fail('MALFORMED', 'the match line is longer than its rows');
  const exons = exonColumns(marks, width);
  const hitSides = cutRow(input, hit, exons);
  return cutRow(input, query, exons).map((side, index) => ({ query: side, hit: hitSides[index] ?? {} }));
}

function rulerColumn(input: Input): number {
  return Number(RULER.exec(input.line)?.[1] ?? -1);
}

/** Returns the width of the margin, which grows with positions of over seven digits. */
function addLine(input: Input, row: Row, column: number): number {
  const [, margin, position, letters = ''] = ROW.exec(input.line) ?? [];
  if (!margin || letters.length > BLOCK_WIDTH) input.fail('MALFORMED', `not a row of sim4: ${quote(input.line)}`);
  row.text = row.text.padEnd(column) + letters;
  row.positions.push(Number(position));
  return margin.length + 1;
}

function exonColumns(marks: string, width: number): Columns[] {
  const exons: Columns[] = [];
  let from = 0;
  for (const { index, 0: intron } of marks.matchAll(INTRON)) {
    exons.push([from, index]);
    from = index + intron.length;
  }
  exons.push([from, width]);
  return exons;
}

/** An intron's length is not drawn, so the exon after it is placed by a line that starts within it, if one does. */
function cutRow(input: Input, { text, positions }: Row, exons: readonly Columns[]): HspSideRecord[] {
  let next: number | undefined;
  return exons.map(([from, to]) => {
    const sequence = text
      .slice(from, to)
      .padEnd(to - from)
      .replaceAll(' ', '-');
    if (sequence === '' || sequence.includes('.')) input.fail('MALFORMED', 'the rows do not fit their match line');
    const line = Math.ceil(from / BLOCK_WIDTH);
    const position = positions[line];
    const offset = line * BLOCK_WIDTH - from;
    if (offset <= sequence.length && position !== undefined) next = position - letters(sequence.slice(0, offset));
    else if (/\S/.test(text.charAt(from - 1))) next = undefined;
    if (next === undefined) return { sequence };
    const start = next;
    next += letters(sequence);
    return { start, end: next - 1, sequence };
  });
}

function letters(row: string): number {
  return row.length - countGaps(row);
}
