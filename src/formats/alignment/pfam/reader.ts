import type { AlignmentEvent } from '../../../model/alignment/events.js';
import type { LineReader, Reading } from '../../reader.js';
import { eachBareAlignment, endAlignment, type Input, skipPastSlashes } from '../reading/input.js';
import { blocksIn } from '../reading/named-lines.js';
import { StockholmBody } from '../stockholm/body.js';

const STOCKHOLM_MARKUP = /^#=G[FSRC] /m;

/** Reads Pfam's rows, with any Stockholm markup. The closing `//` is optional. */
export const reader: LineReader<AlignmentEvent> = {
  detect(head) {
    const blocks = blocksIn(head);
    return blocks === 'one' || (blocks && STOCKHOLM_MARKUP.test(head.text)) ? 'maybe' : 'no';
  },
  read: eachBareAlignment(readAlignment, skipPastSlashes),
};

function* readAlignment(input: Input): Reading {
  const body = new StockholmBody(input);
  input.emit({ type: 'alignmentStart' });
  for (; !input.done && input.line !== '//'; yield) body.take();
  const { rows, header } = body.finish();
  if (rows.length === 0) input.fail('MALFORMED', 'the alignment has no rows');
  endAlignment(input, rows, header);
  if (!input.done) yield;
}
