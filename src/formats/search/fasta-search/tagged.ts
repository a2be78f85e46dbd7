import type { HspInit } from '../../../model/search/events.js';
import { readCount } from '../../kit/numbers.js';
import type { Reading } from '../../reader.js';
import { alignedHsp, alignedPart, type DisplayedRow } from './display.js';
import { columnsOf, type Match, type Range, type Search } from './hsp.js';
import { endsAlignment, type Input, unexpected } from './program.js';

/** A tag without its prefix, which names the program, and without the `s-w ` of `sw_s-w opt`. */
const TAG = /^; [a-z]+_(?:[a-z]+-w )?([^:]+): *(.*)$/s;
const RESIDUES = /^[A-Za-z*/\\-]+$/;
const MARKS = /^[ :.-]*$/;

interface TaggedSide {
  range: Range;
  length: number;
  row: DisplayedRow;
  /** The residues on a full line. */
  width: number;
}

/** Reads an HSP of `-m 10`. */
export function* readTagged(
  input: Input,
  search: Search,
  listedLength = 0,
): Reading<{ hsp: HspInit; hitLength: number }> {
  const { lineNumber } = input;
  const values = yield* readTags(input);
  const overlap = readCount(input, values.get('overlap'), "the alignment's overlap");
  const query = yield* readSide(input);
  const hit = yield* readSide(input);
  const midline = input.line === '; al_cons:' ? yield* readMarks(input, query) : undefined;
  // With `-m 9c` as well, the alignment's code comes last.
  const code = (yield* readTags(input)).get('code');
  if (code !== undefined) values.set('aln_code', code);
  while (input.line === '') yield;
  if (!endsAlignment(input.line)) unexpected(input, 'the end of an alignment');

  // A long sequence is searched in pieces. `sq_len` is that of the piece, but version 36 lists the whole length.
  const hitLength = Math.max(hit.length, listedLength);
  const match: Match = { values, frame: values.get('frame'), overlap, query: query.range, hit: hit.range, hitLength };
  const rows =
    alignedPart({ query: query.row, hit: hit.row, midline }, match, search) ??
    input.fail('MALFORMED', 'the rows of this alignment do not fit its positions and marks', lineNumber);
  const similar = values.has('sim') ? columnsOf(input, values.get('sim'), overlap) : undefined;
  return { hsp: alignedHsp(input, match, rows, search, similar), hitLength };
}

function* readTags(input: Input): Reading<Map<string, string>> {
  const values = new Map<string, string>();
  for (; input.line.startsWith('; '); yield) {
    const [, name = '', value = ''] = TAG.exec(input.line) ?? unexpected(input, 'a tag and its value');
    values.set(name, value);
  }
  return values;
}

function* readSide(input: Input): Reading<TaggedSide> {
  if (!input.line.startsWith('>') || endsAlignment(input.line)) unexpected(input, 'a sequence of an alignment');
  yield;
  const values = yield* readTags(input);
  const count = (name: string): number => readCount(input, values.get(name), `the sequence's tag "${name}"`);
  const side = { range: { from: count('start'), to: count('stop') }, length: count('len'), width: input.line.length };
  const position = count('display_start');
  let text = '';
  for (; RESIDUES.test(input.line); yield) text += input.line;
  // The row with less context before the alignment is padded with gaps.
  return { ...side, row: { text, anchor: { column: text.search(/[^-]/), position } } };
}

/** Gaps are marked `-` here and blank in the other layouts, which we follow. */
function* readMarks(input: Input, { row, width }: TaggedSide): Reading<string> {
  let marks = '';
  for (yield; MARKS.test(input.line) && marks.length <= row.text.length; yield) marks += input.line.padEnd(width);
  return marks.replaceAll('-', ' ');
}
