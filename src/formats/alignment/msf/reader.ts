import type { AlignmentEvent } from '../../../model/alignment/events.js';
import type { AlignmentHeader, SequenceRecord } from '../../../model/alignment/records.js';
import { eachAlignment, endAlignment, type Input } from '../../kit/alignment/read/input.js';
import { InterleavedRows } from '../../kit/alignment/read/interleaved-rows.js';
import { readGroups } from '../../kit/alignment/read/residues.js';
import { readWeight } from '../../kit/alignment/weights.js';
import { readCount } from '../../kit/numbers.js';
import { quote } from '../../kit/text.js';
import type { LineReader, Reading } from '../../reader.js';
import { checksumOf, hasChecksum } from './checksum.js';
import { LongNames, splitTitles } from './names.js';

const BANNER = /^(?:!![AN]A_MULTIPLE_ALIGNMENT|PileUp\b)/;
const SUMMARY = /(?:^|\s)MSF: *(\d+)\s+(?:Type: *(\w)|Check:)/;
const NAME_LINE = /^\s*Name: *(\S+)/;
/** Kalign writes a whole FASTA title as the name. Clustal and PileUp put `oo` behind it. */
const WHOLE_NAME = /^\s*Name: *(\S.*?)(?:\s+oo)?\s+Len:/;
const RULER = /^[\s\d]*$/;
/** GCG's blocks have this many columns, and most other programs' too. */
const BLOCK_WIDTH = 50;

/** A row, and what its `Name:` line says about it. */
interface Entry {
  name: string;
  row: SequenceRecord;
  length: number;
  /** 0 where the program did not work it out. */
  checksum: number;
  line: number;
}

/** Reads GCG's MSF. Where the header disagrees with the rows, the rows are trusted. */
export const reader: LineReader<AlignmentEvent> = {
  detect({ text, lines }) {
    const summary = lines.findIndex((line) => SUMMARY.test(line));
    return BANNER.test(text) || (summary >= 0 && lines.some((line) => NAME_LINE.test(line))) ? 'sure' : 'no';
  },
  read: eachAlignment(readAlignment),
};

function* readAlignment(input: Input): Reading {
  const summary = yield* readSummary(input);
  input.emit({ type: 'alignmentStart' });
  const rows = new InterleavedRows();
  const entries = yield* readNames(input, rows);
  const blockWidth = yield* readBlocks(input, rows, new LongNames(entries.map(({ name }) => name)));
  checkNotCut(input, entries, blockWidth);
  const width = entries.reduce((widest, { row }) => Math.max(widest, row.sequence.length), 0);
  warnOfHeader(input, entries);
  // BioPerl writes the number of rows in place of the length.
  if (summary.length !== width && summary.length !== entries.length) {
    input.warn('WRONG_LENGTH', `the header says ${summary.length} columns, but the rows have ${width}`, summary.line);
  }
  padRows(input, entries, width);
  splitTitles(entries);
  endAlignment(input, rows.list(), summary.header);
}

/** Any text may come before the line with `MSF:`. */
function* readSummary(input: Input): Reading<{ length: number; line: number; header: AlignmentHeader }> {
  const first = input.line;
  for (; !input.done; yield) {
    const [, length, type] = SUMMARY.exec(input.line) ?? [];
    if (length)
      return { length: Number(length), line: input.lineNumber, header: type === 'P' ? { alphabet: 'protein' } : {} };
  }
  return input.fail('MALFORMED', `no line with "MSF:" and "Type:" follows ${quote(first)}`);
}

function* readNames(input: Input, rows: InterleavedRows): Reading<Entry[]> {
  const entries: Entry[] = [];
  for (yield; input.line.trim() !== '//'; yield) {
    // GCG's programs leave a row out of their work if a `!` is put before its name.
    const line = input.line.replace(/^\s*!/, '');
    const [, name] = WHOLE_NAME.exec(line) ?? NAME_LINE.exec(line) ?? [];
    if (name) entries.push(readEntry(input, name, rows.add(name, '')));
    else if (input.line !== '' && entries.length > 0)
      input.fail('MALFORMED', `expected "Name:" or "//": ${quote(input.line)}`);
  }
  if (entries.length === 0) input.fail('MALFORMED', 'the header names no rows');
  rows.endBlock();
  return entries;
}

function readEntry(input: Input, name: string, row: SequenceRecord): Entry {
  const field = (pattern: RegExp): string | undefined => pattern.exec(input.line)?.[1];
  readWeight(input, row, field(/\sWeight: *(\S+)/) ?? '1');
  const length = readCount(input, field(/\sLen: *(\S+)/), 'the length of the row');
  const checksum = readCount(input, field(/\sCheck: *(\S+)/) ?? '0', 'the checksum');
  return { name, row, length, checksum, line: input.lineNumber };
}

/** Reads up to a block that does not begin with a known name, and returns the width of the first. */
function* readBlocks(input: Input, rows: InterleavedRows, names: LongNames): Reading<number> {
  let blockWidth = 0;
  for (yield; !input.done; yield) {
    const [name, text] = names.split(input.line);
    if (RULER.test(input.line) && (text !== '' || !rows.find(name))) rows.endBlock();
    else if (rows.find(name)) {
      const residues = readGroups(input, text);
      blockWidth ||= residues.length;
      rows.extend(name, residues);
    } else if (input.line === '//') rows.endBlock();
    else if ((rows.piecesInBlock === 0 && blockWidth > 0) || BANNER.test(input.line)) break;
    else input.fail('MALFORMED', `the header has no row named ${quote(name)}`);
  }
  return blockWidth;
}

/** A row that is short of its length was cut, not miscounted, if its checksum fails and it ends where a line does. */
function checkNotCut(input: Input, entries: readonly Entry[], blockWidth: number): void {
  const isRagged = new Set(entries.map(({ row }) => row.sequence.length)).size > 1;
  const cut = entries.find(({ row: { sequence }, length, checksum }) => {
    if (sequence.length >= length || (sequence !== '' && hasChecksum(sequence, checksum))) return false;
    const endsWithBlock = blockWidth >= BLOCK_WIDTH && sequence.length % blockWidth === 0;
    return isRagged || sequence === '' || endsWithBlock;
  });
  if (cut)
    input.fail('MALFORMED', `row ${quote(cut.name)} has ${cut.row.sequence.length} of its ${cut.length} columns`);
}

function warnOfHeader(input: Input, entries: readonly Entry[]): void {
  for (const { name, row, length, checksum, line } of entries) {
    const { sequence } = row;
    if (sequence.length !== length) {
      input.warn(
        'WRONG_LENGTH',
        `the header says ${quote(name)} has ${length} columns, but it has ${sequence.length}`,
        line,
      );
    } else if (checksum !== 0 && !hasChecksum(sequence, checksum)) {
      input.warn('WRONG_CHECKSUM', `the checksum of ${quote(name)} is ${checksumOf(sequence)}, not ${checksum}`, line);
    }
  }
}

/** The files of IMGT leave out the gaps at the end of a row. */
function padRows(input: Input, entries: readonly Entry[], width: number): void {
  for (const { name, row, line } of entries) {
    if (row.sequence.length === width) continue;
    input.warn('SHORT_ROW', `${quote(name)} is padded with gaps from ${row.sequence.length} to ${width} columns`, line);
    row.sequence = row.sequence.padEnd(width, '~');
  }
}
