import type { AlignmentEvent } from '../../../model/alignment/events.js';
import { eachBareAlignment, endAlignment, type Input, skipPastSlashes } from '../../kit/alignment/read/input.js';
import { InterleavedRows } from '../../kit/alignment/read/interleaved-rows.js';
import { blocksIn } from '../../kit/alignment/read/named-lines.js';
import { readGroups } from '../../kit/alignment/read/residues.js';
import { firstWord } from '../../kit/alignment/read/words.js';
import { quote } from '../../kit/text.js';
import type { LineReader, Reading } from '../../reader.js';

/** Reads blocks of named rows, up to the end of the input or a `//`. */
export const reader: LineReader<AlignmentEvent> = {
  detect: (head) => (blocksIn(head) && !head.text.startsWith('#') ? 'maybe' : 'no'),
  read: eachBareAlignment(readAlignment, skipPastSlashes),
};

function* readAlignment(input: Input): Reading {
  const rows = new InterleavedRows();
  rows.add(...readRow(input));
  input.emit({ type: 'alignmentStart' });
  for (yield; !input.done && input.line !== '//'; yield) {
    if (input.line === '') rows.endWholeBlock(input);
    // `cat` puts the first row of the next file right under a full block.
    else if (rows.isBlockFull) break;
    else rows.add(...readRow(input));
  }
  rows.endWholeBlock(input);
  endAlignment(input, rows.list());
  if (input.line === '//') yield;
}

function readRow(input: Input): [name: string, residues: string] {
  const [name, text] = firstWord(input.line);
  if (text === '') input.fail('MALFORMED', `expected a name and a row: ${quote(input.line)}`);
  return [name, readGroups(input, text)];
}
