import type { AlignmentEvent } from '../../../model/alignment/events.js';
import type { LineReader, Reading } from '../../reader.js';
import { eachBareAlignment, endAlignment, type Input, skipPastSlashes } from '../reading/input.js';
import { InterleavedRows } from '../reading/interleaved-rows.js';
import { blocksIn } from '../reading/named-lines.js';
import { readGroups, readNameAndRow } from '../reading/residues.js';

/** Reads blocks of named rows, up to the end of the input or a `//`. */
export const reader: LineReader<AlignmentEvent> = {
  detect: (head) => (blocksIn(head) && !head.text.startsWith('#') ? 'maybe' : 'no'),
  read: eachBareAlignment(readAlignment, skipPastSlashes),
};

function* readAlignment(input: Input): Reading {
  const rows = new InterleavedRows();
  rows.add(...readNameAndRow(input, readGroups));
  input.emit({ type: 'alignmentStart' });
  for (yield; !input.done && input.line !== '//'; yield) {
    if (input.line === '') rows.endWholeBlock(input);
    else rows.add(...readNameAndRow(input, readGroups));
  }
  rows.endWholeBlock(input);
  endAlignment(input, rows.list());
  if (!input.done) yield;
}
