import type { AlignmentEvent } from '../../../model/alignment/events.js';
import type { AlignmentHeader, SequenceRecord } from '../../../model/alignment/records.js';
import { annotate, describe, eachBareAlignment, type Input } from '../../kit/alignment/read/input.js';
import { readGroups } from '../../kit/alignment/read/residues.js';
import { namedRow } from '../../kit/alignment/row-syntax.js';
import { quote } from '../../kit/text.js';
import type { LineReader, Reading } from '../../reader.js';

/** What SeaView writes for a row without a description. */
export const NO_COMMENT = 'no comment';

/** Reads Mase, whose rows need not be of one length. A `;;` line after a row begins the next alignment. */
export const reader: LineReader<AlignmentEvent> = {
  detect({ text, lines }) {
    const name = lines.find((line) => line !== '' && !line.startsWith(';'));
    return text.startsWith(';') && !name?.startsWith('>') ? 'maybe' : 'no';
  },
  read: eachBareAlignment(readAlignment, skipToHeader),
};

function* skipToHeader(input: Input): Reading {
  while (!input.done && !input.line.startsWith(';;')) yield;
}

function* readAlignment(input: Input): Reading {
  if (!input.line.startsWith(';'))
    input.fail('MALFORMED', `expected a comment that begins with ";": ${quote(input.line)}`);
  const header: AlignmentHeader = {};
  input.emit({ type: 'alignmentStart' });
  for (; input.line.startsWith(';;'); yield) {
    if (input.line !== ';;') annotate(header, 'CC', input.line.slice(2).trimStart());
  }
  do input.emit({ type: 'row', row: yield* readRow(input) });
  while (!input.done && !input.line.startsWith(';;'));
  input.emit({ type: 'alignmentEnd', header });
}

function* readRow(input: Input): Reading<SequenceRecord> {
  const comments: string[] = [];
  for (; input.line === '' || input.line.startsWith(';'); yield) comments.push(input.line.slice(1).trimStart());
  const row = namedRow(input.line.trimStart(), '');
  for (const comment of comments) if (comment !== NO_COMMENT) describe(row, comment);
  for (yield; !input.done && !input.line.startsWith(';'); yield) row.sequence += readGroups(input, input.line);
  if (input.done && row.sequence === '') input.fail('TRUNCATED', `the input ends after the name ${quote(row.id)}`);
  return row;
}
