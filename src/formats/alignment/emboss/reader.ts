import type { AlignmentEvent } from '../../../model/alignment/events.js';
import type { AlignmentHeader } from '../../../model/alignment/records.js';
import { annotate, endAlignment, type Input } from '../../kit/alignment/read/input.js';
import { skipBlankLines } from '../../kit/blank-lines.js';
import { readCount, readNumber } from '../../kit/numbers.js';
import { quote } from '../../kit/text.js';
import type { LineReader, Reading } from '../../reader.js';
import { EmbossRows, MARKUP } from './rows.js';

const REPORT_START = /^#{20,}\n# Program:/;
const HEADER_RULE = /^#={20,}$/;
const FOOTER_RULE = /^#-{20,}$/;
const FIELD = /^# ([^:]+):\s*(.*)$/;
const LAYOUT = /^# Align_format: *(\S+)/;
const READABLE_LAYOUTS = ['srspair', 'pair', 'srs', 'simple', 'multiple', 'unknown'];
/** EMBOSS 1 has no comment lines, and a fixed margin. */
const OLD_TITLE = /^(?:Global|Local): (\S+) vs (\S+)$/;
const OLD_MARGIN = 25;

/** The header of one alignment. */
interface Heading {
  header: AlignmentHeader;
  names: string[];
  length: number;
}

/** Reads the reports of needle, water and the other EMBOSS programs, in the layouts that number their rows. */
export const reader: LineReader<AlignmentEvent> = {
  detect({ text, lines }) {
    if (OLD_TITLE.test(lines[0] ?? '')) return 'sure';
    if (!REPORT_START.test(text) && !HEADER_RULE.test(lines[0] ?? '')) return 'no';
    return /^# (?:Align_format|Aligned_sequences):/m.test(text) ? 'sure' : 'no';
  },
  read: readReports,
  mayBeEmpty: true,
};

function* readReports(input: Input): Reading {
  /** The line that a report still lacks. Only the versions that name their layout always write a footer. */
  let owed: 'first alignment' | 'closing "#---" line' | undefined;
  for (; !input.done; yield) {
    const { line } = input;
    if (HEADER_RULE.test(line)) {
      yield* readAlignment(input);
      if (owed === 'first alignment') owed = undefined;
    } else if (OLD_TITLE.test(line)) yield* readOldAlignment(input);
    else if (line.startsWith('####')) owed ??= 'first alignment';
    else if (FOOTER_RULE.test(line)) owed = undefined;
    else if (LAYOUT.test(line)) {
      checkLayout(input);
      owed = 'closing "#---" line';
    } else if (!MARKUP.test(line) && !line.startsWith('#'))
      input.fail('MALFORMED', `expected the header of an alignment: ${quote(line)}`);
  }
  if (owed) input.fail('TRUNCATED', `the report lacks its ${owed}`);
}

function checkLayout(input: Input): void {
  const [, layout = ''] = LAYOUT.exec(input.line) ?? [];
  if (READABLE_LAYOUTS.includes(layout)) return;
  input.fail('UNSUPPORTED', `the EMBOSS layout ${quote(layout)} is not read. Run the program with -aformat srspair`);
}

/** Stays on the last line of the alignment. */
function* readAlignment(input: Input): Reading {
  input.emit({ type: 'alignmentStart' });
  const { header, names, length } = yield* readHeading(input);
  const rows = new EmbossRows(input, names);
  while (rows.width < length) {
    yield;
    yield* rows.readBlock();
  }
  if (rows.width > length)
    input.fail('MALFORMED', `the rows have ${rows.width} columns, but the header says ${length}`);
  endAlignment(input, rows.finish(), header);
}

function* readHeading(input: Input): Reading<Heading> {
  const header: AlignmentHeader = {};
  const names: string[] = [];
  let count: string | undefined;
  let length: string | undefined;
  for (yield; !HEADER_RULE.test(input.line); yield) {
    if (!input.line.startsWith('#'))
      input.fail('MALFORMED', `expected a line of the alignment's header: ${quote(input.line)}`);
    const [, key, value = ''] = FIELD.exec(input.line) ?? [];
    if (key === 'Aligned_sequences') count = value;
    else if (key === String(names.length + 1)) names.push(value);
    else if (key === 'Length') length = value;
    else if (key === 'Score') header.score = readNumber(input, value, 'the score');
    else if (key) annotate(header, key, value);
  }
  if (names.length === 0 || readCount(input, count, 'Aligned_sequences') !== names.length) {
    input.fail(
      'MALFORMED',
      `the header names ${names.length} sequences, but Aligned_sequences is ${count ?? 'missing'}`,
    );
  }
  return { header, names, length: readCount(input, length, 'the length') };
}

/** Stays on the last line of the alignment, which gives its overall identity. */
function* readOldAlignment(input: Input): Reading {
  const rows = new EmbossRows(input, OLD_TITLE.exec(input.line)?.slice(1) ?? [], OLD_MARGIN);
  input.emit({ type: 'alignmentStart' });
  yield;
  const score = readNumber(input, /^Score: *(\S+)$/.exec(input.line)?.[1], 'the score');
  yield;
  while (!input.line.startsWith('%id')) {
    yield* rows.readBlock();
    yield;
    yield* skipBlankLines(input);
  }
  while (input.line.startsWith('%id')) yield;
  if (!input.line.startsWith('Overall')) input.fail('MALFORMED', 'the alignment lacks its "Overall %id" line');
  endAlignment(input, rows.finish(), { score });
}
