import type { AlignmentEvent } from '../../../model/alignment/events.js';
import type { AlignmentHeader, SequenceRecord } from '../../../model/alignment/records.js';
import {
  annotate,
  describe,
  eachBareAlignment,
  endAlignment,
  type Input,
  skipPastSlashes,
} from '../../kit/alignment/read/input.js';
import { InterleavedRows } from '../../kit/alignment/read/interleaved-rows.js';
import { blocksIn } from '../../kit/alignment/read/named-lines.js';
import { readResidues } from '../../kit/alignment/read/residues.js';
import { Tracks } from '../../kit/alignment/read/tracks.js';
import { firstWord, wordsOf } from '../../kit/alignment/read/words.js';
import { placedRow } from '../../kit/alignment/row-syntax.js';
import { readWeight } from '../../kit/alignment/weights.js';
import { skipBlankLines } from '../../kit/blank-lines.js';
import { quote } from '../../kit/text.js';
import type { LineReader, Reading } from '../../reader.js';
import { type BlockLine, padBlock, parseBlockLine } from './block.js';
import { BANNER, COLUMN_MARKS, RESIDUE_MARKS } from './marks.js';

const OWN_MARK = /^#=(?:SQ|RF|CS|SS|SA|MM|ID|AC|DE|AU)\b/;
const HEADER_LINE = /^#=(?:SQ|ID|AC|DE|AU|GA|TC|NC|GF|GS)\s/;
const COMMENT = /^(?:%|#(?!=))/;
const GAP = /[ _]/g;
const COORDINATES = /^([1-9]\d{0,14})\.\.([1-9]\d{0,14})::?(\d{1,15})$/;

/** An alignment that is being read. */
interface Draft {
  header: AlignmentHeader;
  rows: InterleavedRows;
  tracks: Tracks;
}

/** Reads the SELEX of HMMER 2 and Easel. */
export const reader: LineReader<AlignmentEvent> = {
  detect(head) {
    if (head.lines[0] === BANNER) return 'sure';
    if (OWN_MARK.test(head.lines.find((line) => line !== '' && !COMMENT.test(line)) ?? '')) return 'sure';
    return blocksIn(head) && !head.lines.some((line) => line.startsWith(' ')) ? 'maybe' : 'no';
  },
  read: eachBareAlignment(readAlignment, skipPastSlashes),
};

function* readAlignment(input: Input): Reading {
  const draft: Draft = { header: {}, rows: new InterleavedRows(), tracks: new Tracks() };
  input.emit({ type: 'alignmentStart' });
  const rowNotes = yield* readHeader(input, draft.header);
  yield* readBlocks(input, draft);
  const rows = draft.rows.list();
  if (rows.length === 0) input.fail('MALFORMED', 'the alignment has no rows');
  draft.tracks.checkLengths(input, rows[0]?.sequence.length ?? 0);
  for (const note of rowNotes) addRowNote(input, draft.rows, note);
  endAlignment(input, rows, draft.header);
  if (input.line === '//') yield;
}

function endsAlignment({ done, line }: Input): boolean {
  return done || line === '//' || line === BANNER || HEADER_LINE.test(line);
}

/** Returns the lines that are about single rows. */
function* readHeader(input: Input, header: AlignmentHeader): Reading<string[]> {
  const rowNotes: string[] = [];
  for (; !input.done && (input.line === '' || COMMENT.test(input.line) || HEADER_LINE.test(input.line)); yield) {
    if (!HEADER_LINE.test(input.line)) continue;
    const [tag, value] = firstWord(input.line.slice(input.line.startsWith('#=GF') ? 4 : 2));
    if (tag === 'SQ' || tag === 'GS') rowNotes.push(input.line);
    else if (tag === 'ID') header.id = value;
    else if (tag === 'AC') header.accession = value;
    else if (tag === 'DE') describe(header, value);
    else annotate(header, tag, value);
  }
  return rowNotes;
}

function* readBlocks(input: Input, draft: Draft): Reading {
  let height = Infinity;
  while (!endsAlignment(input)) {
    const lines = yield* readBlock(input, height);
    addBlock(input, draft, lines);
    // `cat` puts the first line of the next file right under a full block.
    if (input.line !== '') return;
    if (lines.length > 0 && height === Infinity) height = lines.length;
    yield* skipBlankLines(input);
  }
}

function* readBlock(input: Input, height: number): Reading<BlockLine[]> {
  const lines: BlockLine[] = [];
  for (; input.line !== '' && !endsAlignment(input); yield) {
    if (COMMENT.test(input.line)) continue;
    if (lines.length === height) break;
    lines.push(parseBlockLine(input));
  }
  padBlock(input, lines);
  return lines;
}

function addBlock(input: Input, { header, rows, tracks }: Draft, lines: readonly BlockLine[]): void {
  let row: SequenceRecord | undefined;
  for (const { name, text } of lines) {
    const [columnTag, residueTag] = [COLUMN_MARKS.get(name), RESIDUE_MARKS.get(name)];
    if (columnTag) tracks.extend(header, columnTag, text.replaceAll(' ', '.'));
    else if (residueTag && row) tracks.extend(row, residueTag, text.replaceAll(' ', '.'));
    else if (name.startsWith('#'))
      input.fail('MALFORMED', `the block before this line has unknown markup: ${quote(name)}`);
    else row = rows.add(name, readResidues(input, text.replace(GAP, '-')));
  }
  rows.endWholeBlock(input);
}

/** BioPerl writes Stockholm's `#=GS` into SELEX files. */
function addRowNote(input: Input, rows: InterleavedRows, line: string): void {
  const [mark, name = '', ...words] = wordsOf(line);
  const row = rows.find(name) ?? input.fail('MALFORMED', `${mark} is about ${quote(name)}, but no row has that name`);
  if (mark === '#=SQ') addSource(input, row, words);
  else annotate(row, words[0] ?? '', words.slice(1).join(' '));
}

/** The words are `weight source accession start..end:length description`, with `-` or 0 for what is not known. */
function addSource(input: Input, row: SequenceRecord, words: readonly string[]): void {
  const [weight = '1', source = '-', accession = '-', coordinates = '', ...description] = words;
  readWeight(input, row, weight);
  if (source !== '-') annotate(row, 'ID', source);
  if (accession !== '-') annotate(row, 'AC', accession);
  if (description.join() !== '-') describe(row, description.join(' '));
  const [, from, to, length] = COORDINATES.exec(coordinates)?.map(Number) ?? [];
  if (from === undefined || to === undefined || row.start !== undefined) return;
  Object.assign(row, placedRow(row.id, from, to, row.sequence));
  if (length) row.sourceLength = length;
}
