import type { AlignmentEvent } from '../../../model/alignment/events.js';
import type { AlignmentHeader, SequenceRecord } from '../../../model/alignment/records.js';
import { BracketComments } from '../../kit/alignment/read/bracket-comments.js';
import { annotate, describe, eachAlignment, endAlignment, type Input } from '../../kit/alignment/read/input.js';
import { InterleavedRows } from '../../kit/alignment/read/interleaved-rows.js';
import { alphabetOf, parseSettings, resolveSymbols } from '../../kit/alignment/read/matrix-symbols.js';
import { readGroups } from '../../kit/alignment/read/residues.js';
import { firstWord } from '../../kit/alignment/read/words.js';
import { readCount } from '../../kit/numbers.js';
import { quote } from '../../kit/text.js';
import type { LineReader, Reading } from '../../reader.js';

const BANNER = /^#mega(?: v?\d[\d.]*)?$/i;
const COMMAND = /^!\s*([a-z]*)[\s:=]*(.*)$/is;
/** A title without its `;` must not swallow the settings that say how to read the rows. */
const COMMAND_BREAK = /;\s*(?=!)| (?=!Format\s)/i;
/** MEGA 1 has a title without `!` and `;`, and comments in double quotes. */
const OLD_TITLE = /^title\b:?\s*(.*)$/i;
const OLD_COMMENT = /"[^"]*"/g;
/** The group of a row, as in `Human_{Mammal}`. Later blocks need not repeat it. */
const GROUP = /_?\{[^{}]*\}$/;

/** An alignment that is being read. */
interface Draft {
  header: AlignmentHeader;
  format: Map<string, string>;
  rows: InterleavedRows;
  /** The row that a line without a name goes on. */
  row?: SequenceRecord;
  comments: BracketComments;
  /** The names that have a group, by what comes before that. */
  groupedNames: Map<string, string>;
  isPastFirstBlock?: boolean;
}

/** Reads MEGA's sequence data, interleaved or not. */
export const reader: LineReader<AlignmentEvent> = {
  detect: ({ lines }) => (BANNER.test(lines[0] ?? '') ? 'sure' : 'no'),
  read: eachAlignment(readAlignment),
};

function* readAlignment(input: Input): Reading {
  if (!BANNER.test(input.line)) input.fail('MALFORMED', `expected "#mega": ${quote(input.line)}`);
  const draft: Draft = {
    header: {},
    format: new Map(),
    rows: new InterleavedRows(),
    comments: new BracketComments(input),
    groupedNames: new Map(),
  };
  input.emit({ type: 'alignmentStart' });
  for (yield; !input.done && !BANNER.test(input.line); yield) {
    const text = withoutComments(input, draft);
    if (input.line === '') draft.rows.endBlock();
    else if (text.startsWith('!')) {
      for (const command of yield* readCommands(input, draft, text)) takeCommand(input, draft, command);
    } else if (text !== '') takeData(input, draft, text);
  }
  draft.comments.end();
  finish(input, draft);
}

function withoutComments({ line }: Input, { comments }: Draft): string {
  let text = '';
  for (let at = comments.skip(0); at < line.length; ) {
    const open = line.indexOf('[', at);
    const end = open < 0 ? line.length : open;
    text += `${line.slice(at, end)} `;
    at = comments.skip(end);
  }
  return text.trim();
}

/** Commands run up to a line that ends in `;`, on which the cursor stays. */
function* readCommands(input: Input, draft: Draft, first: string): Reading<string[]> {
  const lines = [first];
  while (!lines.at(-1)?.endsWith(';')) {
    yield;
    lines.push(withoutComments(input, draft));
  }
  return lines.filter(Boolean).join(' ').slice(0, -1).trimEnd().split(COMMAND_BREAK);
}

function takeCommand(input: Input, draft: Draft, command: string): void {
  const [, name = '', value = ''] = COMMAND.exec(command) ?? [];
  const key = name.toLowerCase();
  if (key === 'title' || key === 'description') describe(draft.header, value);
  else if (key === 'format') draft.format = parseSettings(value);
  else annotate(draft.header, name, value);
  if (draft.format.get('datatype')?.toLowerCase() === 'distance') {
    input.fail('UNSUPPORTED', 'this MEGA file holds distances, not an alignment. Export the sequence data from MEGA');
  }
  draft.rows.endBlock();
}

function takeData(input: Input, draft: Draft, text: string): void {
  const { rows, row } = draft;
  const data = text.replace(OLD_COMMENT, ' ').trim();
  if (data.startsWith('#')) {
    const [label, residues] = firstWord(data.slice(1));
    const name = wholeName(draft, label);
    // Blocks need no blank line between them.
    if (name === rows.firstName && row !== rows.find(name)) rows.endBlock();
    draft.row = rows.add(name, readGroups(input, residues));
  } else if (row) row.sequence += readGroups(input, data);
  else describe(draft.header, OLD_TITLE.exec(text)?.[1] ?? data);
}

function wholeName(draft: Draft, label: string): string {
  const { rows, row, groupedNames } = draft;
  draft.isPastFirstBlock ||= row !== undefined && rows.piecesInBlock === 0;
  if (GROUP.test(label)) groupedNames.set(label.replace(GROUP, ''), label);
  const grouped = groupedNames.get(label);
  return grouped !== undefined && draft.isPastFirstBlock && !rows.find(label) ? grouped : label;
}

function finish(input: Input, { header, format, rows }: Draft): void {
  const stated = (...keys: string[]): string | undefined => keys.map((key) => format.get(key)).find(Boolean);
  const [sites, count] = [stated('nsites'), stated('nseqs', 'ntaxa')];
  const list = rows.list();
  if (!list[0]?.sequence) input.fail('MALFORMED', 'the alignment has no rows');
  rows.checkLengths(input, sites === undefined ? undefined : readCount(input, sites, 'NSites'));
  if (count !== undefined && readCount(input, count, 'NSeqs') !== list.length) {
    input.fail('MALFORMED', `the alignment has ${list.length} rows, but its header says ${count}`);
  }
  resolveSymbols(list, {
    gap: stated('indel'),
    missing: stated('missing'),
    match: stated('identical', 'matchchar') ?? '.',
  });
  const alphabet = alphabetOf(format.get('datatype'));
  endAlignment(input, list, alphabet ? { ...header, alphabet } : header);
}
