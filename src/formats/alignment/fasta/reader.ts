import type { SequenceRecord } from '../../../model/alignment/records.js';
import type { Input } from '../../kit/alignment/read/input.js';
import { readGroups } from '../../kit/alignment/read/residues.js';
import { firstWord } from '../../kit/alignment/read/words.js';
import { namedRow } from '../../kit/alignment/row-syntax.js';
import { quote } from '../../kit/text.js';
import type { Reading } from '../../reader.js';

/** PIR looks like FASTA, but the line after a title is a description, which would be taken for residues. */
const PIR_TITLE = /^>(?:[PFDN]1|[DR][LC]|N3|XX);/;

/** Lines by which other formats with FASTA's titles give themselves away. They would be taken for residues. */
const FOREIGN_LINE = /^(?:\/\/$|=(?:$|\s)|&[A-Za-z]\w+$)/;

/** Reads FASTA records up to the end of the input, as the rows of one alignment. */
export function* readFasta(input: Input, onRow: (row: SequenceRecord, titleLine: number) => void): Reading {
  while (!input.done && (input.line === '' || isComment(input.line))) yield;
  if (!input.line.startsWith('>'))
    input.fail('MALFORMED', `expected a title that begins with ">": ${quote(input.line)}`);
  if (PIR_TITLE.test(input.line))
    input.fail('UNSUPPORTED', 'the input is PIR, which is not read. Convert it with seqret -osformat fasta');
  input.emit({ type: 'alignmentStart' });
  while (!input.done) {
    const { lineNumber } = input;
    onRow(yield* readRecord(input), lineNumber);
  }
}

/** Pearson's comments begin with `;`. HH-suite and ColabFold put a `#` line at the top. */
export function isComment(line: string): boolean {
  return line.startsWith(';') || line.startsWith('#');
}

function refuseForeign(input: Input): never {
  if (input.line === '//') input.fail('MALFORMED', 'FASTA has no "//". Take it out, or split the file there');
  const what = input.line.startsWith('=')
    ? 'XMFA, which is not read. Put each block in a file of its own, without its "=" line'
    : 'meta-FASTA, which is not read. Take out each "&" line with the lines that belong to it';
  return input.fail('UNSUPPORTED', `the input is ${what}`);
}

function* readRecord(input: Input): Reading<SequenceRecord> {
  const [name, description] = firstWord(input.line.slice(1));
  const row = namedRow(name, '');
  if (description !== '') row.description = description;
  yield;
  while (!input.done && !input.line.startsWith('>')) {
    if (FOREIGN_LINE.test(input.line)) refuseForeign(input);
    if (!isComment(input.line)) row.sequence += readGroups(input, input.line);
    yield;
  }
  if (input.done && row.sequence === '') input.fail('TRUNCATED', `the input ends after the title of ${quote(name)}`);
  return row;
}
