import type { SequenceRecord } from '../../../model/alignment/records.js';
import type { Reading } from '../../reader.js';
import { quote } from '../../text.js';
import type { Input } from '../reading/input.js';
import { readGroups } from '../reading/residues.js';
import { firstWord } from '../reading/words.js';
import { namedRow } from '../row-syntax.js';

/** Reads FASTA records up to the end of the input, as the rows of one alignment. */
export function* readFasta(input: Input, onRow: (row: SequenceRecord) => void): Reading {
  while (!input.done && (input.line === '' || isComment(input.line))) yield;
  if (!input.line.startsWith('>'))
    input.fail('MALFORMED', `expected a title that begins with ">": ${quote(input.line)}`);
  input.emit({ type: 'alignmentStart' });
  while (!input.done) onRow(yield* readRecord(input));
}

/** Pearson's comments begin with `;`. HH-suite and ColabFold put a `#` line at the top. */
export function isComment(line: string): boolean {
  return line.startsWith(';') || line.startsWith('#');
}

function* readRecord(input: Input): Reading<SequenceRecord> {
  const [name, description] = firstWord(input.line.slice(1));
  const row = namedRow(name, '');
  if (description !== '') row.description = description;
  yield;
  while (!input.done && !input.line.startsWith('>')) {
    if (!isComment(input.line)) row.sequence += readGroups(input, input.line);
    yield;
  }
  if (input.done && row.sequence === '') input.fail('TRUNCATED', `the input ends after the title of ${quote(name)}`);
  return row;
}
