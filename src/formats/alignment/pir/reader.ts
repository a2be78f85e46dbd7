import type { AlignmentEvent } from '../../../model/alignment/events.js';
import type { AlignmentHeader, SequenceRecord } from '../../../model/alignment/records.js';
import { annotate, describe, eachBareAlignment, type Input } from '../../kit/alignment/read/input.js';
import { readGroups } from '../../kit/alignment/read/residues.js';
import { firstWord } from '../../kit/alignment/read/words.js';
import { namedRow } from '../../kit/alignment/row-syntax.js';
import { quote } from '../../kit/text.js';
import type { LineReader, Reading } from '../../reader.js';

/** The start of a title, with the code for the kind of sequence. */
export const TITLE = /^>(?:[PFDN]1|[DR][LC]|N3|XX);/;
/** The tag of a `C;` line. Any other, such as `R;`, has its letter. */
export const COMMENT_TAG = 'CC';
const REMARK = /^([A-Z]);\s*(.*)$/;
/** Some programs leave out the line of the description. These lines are no prose. `/` is MODELLER's chain break. */
const SURELY_RESIDUES = [
  /^(?:[A-Z./?~-]{30,}|[acgtun.?~-]{30,}|[A-Za-z./?~-]{50,})$/,
  /^[A-Za-z./?~-]+\*$/,
  /^(?:[A-Za-z./?~-]{10} ){3,}[A-Za-z./?~-]{0,10}\*?$/,
];

/** Reads PIR up to the end of the input, as the rows of one alignment. */
export const reader: LineReader<AlignmentEvent> = {
  detect: ({ lines }) => (TITLE.test(lines.find((line) => line !== '' && !REMARK.test(line)) ?? '') ? 'sure' : 'no'),
  read: eachBareAlignment(readAlignment, function* (input) {
    while (!input.done) yield;
  }),
};

function* readAlignment(input: Input): Reading {
  const header: AlignmentHeader = {};
  input.emit({ type: 'alignmentStart' });
  while (!input.done && (input.line === '' || takeRemark(input, header))) yield;
  do input.emit({ type: 'row', row: yield* readEntry(input) });
  while (!input.done);
  input.emit({ type: 'alignmentEnd', header });
}

function* readEntry(input: Input): Reading<SequenceRecord> {
  if (!TITLE.test(input.line)) input.fail('MALFORMED', `expected a title such as ">P1;name": ${quote(input.line)}`);
  const [name, rest] = firstWord(input.line.replace(TITLE, ''));
  const row = namedRow(name, '');
  describe(row, rest);
  yield;
  if (SURELY_RESIDUES.some((pattern) => pattern.test(input.line.trimStart())))
    input.warn('NO_DESCRIPTION', `${quote(name)} lacks the line of its description`);
  else {
    describe(row, input.line.trim());
    yield;
  }
  for (; !input.done && !input.line.startsWith('>'); yield) {
    if (!takeRemark(input, row)) row.sequence += readGroups(input, input.line);
  }
  if (!row.sequence.endsWith('*')) input.fail('MALFORMED', `row ${quote(name)} does not end in "*"`);
  row.sequence = row.sequence.slice(0, -1);
  return row;
}

function takeRemark({ line }: Input, owner: AlignmentHeader | SequenceRecord): boolean {
  const [, letter, text = ''] = REMARK.exec(line) ?? [];
  if (letter) annotate(owner, letter === 'C' ? COMMENT_TAG : letter, text);
  return letter !== undefined;
}
