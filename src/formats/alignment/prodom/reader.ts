import type { AlignmentEvent } from '../../../model/alignment/events.js';
import type { AlignmentHeader, SequenceRecord } from '../../../model/alignment/records.js';
import { annotate, describe, eachAlignment, endAlignment, type Input } from '../../kit/alignment/read/input.js';
import { nextLineAfter } from '../../kit/alignment/read/record-end.js';
import { readResidues } from '../../kit/alignment/read/residues.js';
import { reconcileSpan } from '../../kit/alignment/read/spans.js';
import { firstWord, wordsOf } from '../../kit/alignment/read/words.js';
import { placedRow } from '../../kit/alignment/row-syntax.js';
import { readWeight } from '../../kit/alignment/weights.js';
import { readCount } from '../../kit/numbers.js';
import { quote } from '../../kit/text.js';
import type { LineReader, Reading } from '../../reader.js';

const ID_LINE = /^ID\s(.*\s)?(\d{1,15}) seq\.$/;
const TAGGED = /^[A-Z]{2}(?:\s|$)/;

/** Stockholm's tag for a consensus sequence. */
export const CONSENSUS = 'seq_cons';

/** Reads ProDom families, from `ID` to `//`. */
export const reader: LineReader<AlignmentEvent> = {
  detect({ lines }) {
    if (ID_LINE.test(lines[0] ?? '')) return 'sure';
    return /^(?:ID|AC) /.test(lines[0] ?? '') && lines.some((line) => line.startsWith('AL ')) ? 'maybe' : 'no';
  },
  read: eachAlignment(readFamily),
  splitting: { nextRecord: (bytes, from) => nextLineAfter('//', bytes, from) },
};

/** A family that is being read, with the sizes that it states. */
interface Family {
  header: AlignmentHeader;
  rows: SequenceRecord[];
  rowCount?: number;
  width?: number;
}

function* readFamily(input: Input): Reading {
  if (!/^(?:ID|AC)\s/.test(input.line)) input.fail('MALFORMED', `expected an ID line: ${quote(input.line)}`);
  const family: Family = { header: {}, rows: [] };
  input.emit({ type: 'alignmentStart' });
  for (; input.line !== '//'; yield) if (input.line !== '') readLine(input, family);
  const { header, rows, rowCount = rows.length } = family;
  if (rows.length !== rowCount)
    input.fail('MALFORMED', `the family has ${rows.length} rows, but its ID line says ${rowCount}`);
  endAlignment(input, rows, header);
  yield;
}

function readLine(input: Input, family: Family): void {
  if (!TAGGED.test(input.line)) input.fail('MALFORMED', `expected a tag of two letters: ${quote(input.line)}`);
  const [tag, value] = firstWord(input.line);
  const { header } = family;
  if (tag === 'ID') readId(input, family);
  else if (tag === 'AC') header.accession = value;
  else if (tag === 'KW') describe(header, value);
  else if (tag === 'LA') family.width = readCount(input, value, 'the length');
  else if (tag === 'AL') family.rows.push(readRow(input, family, wordsOf(value)));
  else if (tag === 'CO') header.columnAnnotations = [{ tag: CONSENSUS, value: readText(input, family, value) }];
  else annotate(header, tag, value);
}

function readId(input: Input, family: Family): void {
  if (family.rows.length > 0) input.fail('MALFORMED', 'the family before this line lacks its closing "//"');
  const [, title = '', count] = ID_LINE.exec(input.line) ?? [input.line, input.line.slice(2)];
  const [id, release] = firstWord(title.trim());
  if (id !== '') family.header.id = id;
  if (release !== '') annotate(family.header, 'release', release);
  if (count) family.rowCount = Number(count);
}

function readRow(input: Input, family: Family, words: readonly string[]): SequenceRecord {
  if (words.length !== 5)
    input.fail('MALFORMED', `expected a name, two positions, a weight and a row: ${quote(input.line)}`);
  const [id = '', start, end, weight = '', text = ''] = words;
  const [from, to] = [readCount(input, start, 'the start'), readCount(input, end, 'the end')];
  const sequence = readText(input, family, text);
  const row = from > 0 && to > 0 ? placedRow(id, from, to, sequence) : { id, sequence };
  const fault = reconcileSpan(row);
  if (fault) input.warn('POSITIONS_DO_NOT_FIT', fault);
  readWeight(input, row, weight);
  return row;
}

function readText(input: Input, family: Family, text: string): string {
  family.width ??= text.length;
  if (text.length !== family.width)
    input.fail('MALFORMED', `the row has ${text.length} columns, but the family has ${family.width}`);
  return readResidues(input, text);
}
