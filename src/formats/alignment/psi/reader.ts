import type { AlignmentEvent } from '../../../model/alignment/events.js';
import type { LineReader, Reading } from '../../reader.js';
import { eachAlignment, endAlignment, type Input } from '../reading/input.js';
import { InterleavedRows } from '../reading/interleaved-rows.js';
import { blocksIn } from '../reading/named-lines.js';
import { readNameAndRow } from '../reading/residues.js';

/** Reads blocks of named rows, up to the end of the input or a `//`. */
export const reader: LineReader<AlignmentEvent> = {
  detect: (head) => (blocksIn(head) && !head.text.startsWith('#') ? 'maybe' : 'no'),
  read: eachAlignment(readAlignment),
};

function* readAlignment(input: Input): Reading {
  const rows = new InterleavedRows();
  rows.add(...readNameAndRow(input));
  input.emit({ type: 'alignmentStart' });
  for (yield; !input.done && input.line !== '//'; yield) {
    if (input.line === '') rows.endWholeBlock(input);
    else rows.add(...readNameAndRow(input));
  }
  rows.endWholeBlock(input);
  endAlignment(input, rows.list());
  if (!input.done) yield;
}
