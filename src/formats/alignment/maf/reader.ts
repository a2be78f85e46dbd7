import type { AlignmentEvent } from '../../../model/alignment/events.js';
import { showMatches } from '../../../model/alignment/match-chars.js';
import type { AlignmentHeader, SequenceRecord } from '../../../model/alignment/records.js';
import { annotate, endAlignment, type Input } from '../../kit/alignment/read/input.js';
import { readResidues } from '../../kit/alignment/read/residues.js';
import { reconcileSpan } from '../../kit/alignment/read/spans.js';
import { firstWord, wordsOf } from '../../kit/alignment/read/words.js';
import { readCount, readNumber } from '../../kit/numbers.js';
import { quote } from '../../kit/text.js';
import type { LineReader, Reading } from '../../reader.js';

const BLOCK_START = /^a(?:\s|$)/;
const BETWEEN_BLOCKS = /^(?:#|track\s|browser\s|$)/;
const FIRST_ROW = /^s\s+\S+\s+\d+\s+\d+\s+[+-]\s+\d+\s/;
/** An `a` line after a blank one, so that the block before it has ended. */
const RECORD = /\n[ \t]*\na[ \t\n]/g;
const LOOK_BACK = 256;
const WINDOW = 1 << 14;

/** A block that is being read. */
interface Block {
  header: AlignmentHeader;
  rows: SequenceRecord[];
}

/** Reads MAF, a block at a time. Nothing is carried from one block to the next. */
export const reader: LineReader<AlignmentEvent> = {
  detect({ lines }) {
    const preamble = lines.findIndex((line) => !BETWEEN_BLOCKS.test(line));
    if (lines.slice(0, preamble < 0 ? undefined : preamble).some((line) => line.startsWith('##maf'))) return 'sure';
    // LAST writes no `##maf` line.
    return BLOCK_START.test(lines[preamble] ?? '') && FIRST_ROW.test(lines[preamble + 1] ?? '') ? 'sure' : 'no';
  },
  *read(input) {
    while (!input.done) {
      if (BETWEEN_BLOCKS.test(input.line)) yield;
      else yield* readBlock(input);
    }
  },
  mayBeEmpty: true,
  splitting: { nextRecord },
};

function nextRecord(bytes: Buffer, from: number): number {
  for (let at = from; at < bytes.length; at += WINDOW) {
    const start = Math.max(0, at - LOOK_BACK);
    for (const found of bytes.toString('latin1', start, at + WINDOW + 1).matchAll(RECORD)) {
      const offset = start + found.index + found[0].length - 2;
      if (offset >= from) return offset;
    }
  }
  return -1;
}

function* readBlock(input: Input): Reading {
  if (!BLOCK_START.test(input.line)) input.fail('MALFORMED', `expected a block's "a" line: ${quote(input.line)}`);
  const block: Block = { header: readHeader(input), rows: [] };
  input.emit({ type: 'alignmentStart' });
  for (yield; input.line !== '' && !BLOCK_START.test(input.line); yield) {
    if (!BETWEEN_BLOCKS.test(input.line)) readLine(input, block);
  }
  if (block.rows.length === 0) input.fail('MALFORMED', 'the block has no rows');
  endAlignment(input, block.rows, block.header);
}

function readHeader(input: Input): AlignmentHeader {
  const header: AlignmentHeader = {};
  for (const pair of wordsOf(input.line).slice(1)) {
    if (pair.startsWith('score=')) header.score = readNumber(input, pair.slice('score='.length), 'the score');
    else annotate(header, 'a', pair);
  }
  return header;
}

function readLine(input: Input, block: Block): void {
  const [kind, rest] = firstWord(input.line);
  if (kind === 's') block.rows.push(readRow(input, wordsOf(rest), block.rows[0]));
  else if (kind === 'i' || kind === 'q') readRowNote(input, block, kind, rest);
  else if (kind === 'p') {
    block.header.columnAnnotations ??= [];
    block.header.columnAnnotations.push({ tag: kind, value: checkWidth(input, rest, block.rows[0]) });
  } else if (/^[a-z]$/.test(kind)) annotate(block.header, kind, wordsOf(rest).join(' '));
  else input.fail('MALFORMED', `expected a line that begins with s, i, e or q: ${quote(input.line)}`);
}

function readRow(input: Input, words: readonly string[], first: SequenceRecord | undefined): SequenceRecord {
  const [id = '', offsetText, sizeText, sign, lengthText, text = ''] = words;
  if (words.length !== 6 || (sign !== '+' && sign !== '-')) {
    input.fail('MALFORMED', `expected a name, start, size, strand, source size and row: ${quote(input.line)}`);
  }
  const offset = readCount(input, offsetText, 'the start');
  const size = readCount(input, sizeText, 'the size');
  const sourceLength = readCount(input, lengthText, 'the source size');
  // The minus strand is counted from the other end.
  const start = sign === '+' ? offset + 1 : sourceLength - offset - size + 1;
  if (start < 1) input.fail('MALFORMED', beyond(id, sourceLength));
  const sequence = checkWidth(input, readResidues(input, text), first);
  const row: SequenceRecord = { id, start, end: start + size - 1, strand: sign === '+' ? 1 : -1, sequence };
  checkSize(input, row, first);
  if (size === 0) return { id, sequence };
  // Biopython writes 0 for a size that it does not know.
  if (sourceLength === 0) return row;
  if (offset + size > sourceLength) input.warn('BEYOND_SOURCE', beyond(id, sourceLength));
  row.sourceLength = sourceLength;
  return row;
}

function beyond(id: string, sourceLength: number): string {
  return `row ${quote(id)} reaches beyond the ${sourceLength} positions of its source`;
}

/** A dot is a gap in the files of HUMOR and a copy of the first row in others. The size tells which. */
function checkSize(input: Input, row: SequenceRecord, first: SequenceRecord | undefined): void {
  const fault = reconcileSpan(row);
  if (!fault) return;
  if (first) row.sequence = showMatches(row.sequence, first.sequence, '.');
  if (reconcileSpan(row)) input.fail('MALFORMED', fault);
}

function readRowNote(input: Input, { rows }: Block, kind: 'i' | 'q', text: string): void {
  const [name, value] = firstWord(text);
  const row = rows.at(-1);
  if (row?.id !== name) input.fail('MALFORMED', `the ${kind} line of ${quote(name)} does not follow that row`);
  if (kind === 'i') annotate(row, kind, wordsOf(value).join(' '));
  else row.residueAnnotations = [{ tag: kind, value: checkWidth(input, value, row) }];
}

function checkWidth(input: Input, text: string, first: SequenceRecord | undefined): string {
  if (!first || text.length === first.sequence.length) return text;
  return input.fail(
    'MALFORMED',
    `the line has ${text.length} columns, but ${quote(first.id)} has ${first.sequence.length}`,
  );
}
