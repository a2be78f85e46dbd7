import type { AlignmentEvent } from '../../../model/alignment/events.js';
import { positionsIn } from '../../../model/alignment/positions.js';
import type { SequenceRecord } from '../../../model/alignment/records.js';
import type { LineReader, Reading } from '../../reader.js';
import { quote } from '../../text.js';
import { eachAlignment, endAlignment, type Input } from '../reading/input.js';
import { StockholmBody } from './body.js';

/** `cat` puts the banner behind the `//` of a file that has no last line end. */
const BANNER = /^(?:\/\/)?# ?STOCKHOLM \d/;

/** Reads Stockholm. Nothing is carried from one alignment to the next. */
export const reader: LineReader<AlignmentEvent> = {
  detect: ({ text }) => (BANNER.test(text) ? 'sure' : 'no'),
  read: eachAlignment(readAlignment),
  splitting: {
    nextRecord(bytes, from) {
      const lineEnd = bytes.indexOf('\n# STOCKHOLM 1', Math.max(0, from - 1));
      return lineEnd < 0 ? -1 : lineEnd + 1;
    },
  },
};

/** A name without positions stands for a whole sequence. */
function countPositions(row: SequenceRecord): void {
  const end = row.start === undefined ? positionsIn(row.sequence, false) : 0;
  if (end > 0) Object.assign(row, { start: 1, end, bareName: true });
}

function* readAlignment(input: Input): Reading {
  if (!BANNER.test(input.line)) {
    const isComment = /^#(?!=)/.test(input.line);
    if (!isComment) input.fail('MALFORMED', `expected "# STOCKHOLM 1.0": ${quote(input.line)}`);
    yield;
    return;
  }
  input.emit({ type: 'alignmentStart' });
  const body = new StockholmBody(input);
  yield;
  while (input.line !== '//' && !BANNER.test(input.line) && !input.done) {
    body.take();
    yield;
  }
  if (!input.line.startsWith('//')) input.fail('MALFORMED', 'the alignment lacks its closing "//"');
  const { rows, header } = body.finish();
  rows.forEach(countPositions);
  endAlignment(input, rows, header);
  if (input.line === '//') yield;
}
