import type { Splitting } from '../../../reader.js';
import { decodeText } from '../../text.js';
import { isToolMessage } from '../../tool-messages.js';
import { textIn } from './cell-values.js';
import { cellsOf, isNote, type Layout, readHeaderRow } from './layout.js';
import { QUERY_NAMES } from './sequences.js';
import type { TableCarry } from './tokenizer.js';

const LF = 10;
const HASH = 35;
/** A row, or a comment after which nothing more is said of a query. */
const BEFORE_BLOCK = /^(?:[^#]|$|# 0 hits found|# \S+ processed \d|# EXIT)/;
/** psiblast repeats the whole block for each round, and only the first begins a record. */
const BLOCK_START =
  /^(?:# [A-Z][\w-]*(?: (?!processed)[^\n]*)?\n)?(?:# Database:.*\n)?(?:# Iteration: [01] *\n)?# Query:/;
const LONGEST_BLOCK_START = 512;
const ALL_BUT_LAST = /^(?=([^#\t\n][^\t\n]*\t))(?:[^\n]*\n(?=\1))*/;
const LONGEST_RUN = 1 << 16;

/** The whole lines that begin at or after an offset. The first byte is never known to begin one. */
function* linesFrom(bytes: Buffer, from: number): Generator<{ start: number; text: string }> {
  let start = bytes.indexOf(LF, Math.max(from - 1, 0)) + 1;
  for (let end = bytes.indexOf(LF, start); start > 0 && end >= 0; end = bytes.indexOf(LF, start)) {
    yield { start, text: bytes.toString('latin1', start, end) };
    start = end + 1;
  }
}

/** The start of the line before the one that begins at or after an offset. */
function lineBefore(bytes: Buffer, offset: number): number {
  return offset < 2 ? 0 : bytes.lastIndexOf(LF, offset - 2) + 1;
}

/** The query that a line names, if it is beyond doubt a row. */
function queryOf(line: string, layout: Layout): string | undefined {
  const { columns, separator } = layout;
  const cells = cellsOf(line, layout);
  if (cells.length !== columns.length || /^[#\xef]/.test(line) || isToolMessage(line) || readHeaderRow(line))
    return undefined;
  if (isNote(line, layout)) return undefined;
  const name = cells[columns.indexOf(QUERY_NAMES.find((column) => columns.includes(column)) ?? 'qseqid')];
  return name ? textIn(name, separator) : undefined;
}

function isNameFirst({ columns, separator }: Layout): boolean {
  return columns[0] === QUERY_NAMES[0] && separator === '\t';
}

/** The start of the last row in a run with one first cell. One pattern passes them far sooner than a loop does. */
function lastOfRun(bytes: Buffer, start: number): number {
  if (start === 0) return start;
  const [run = ''] = ALL_BUT_LAST.exec(bytes.toString('latin1', start, start + LONGEST_RUN)) ?? [];
  return start + run.length;
}

/** Whether two lines are beyond doubt rows of different queries. */
function changesQuery(line: string, next: string, layout: Layout): boolean {
  if (isNameFirst(layout) && next.startsWith(line.slice(0, line.indexOf('\t') + 1))) return false;
  const [query, nextQuery] = [queryOf(line, layout), queryOf(next, layout)];
  return query !== undefined && nextQuery !== undefined && query !== nextQuery;
}

function nextRecord(bytes: Buffer, from: number, { layout }: Partial<TableCarry>): number {
  let previous: string | undefined;
  const first = lineBefore(bytes, from);
  for (const { start, text } of linesFrom(bytes, layout && isNameFirst(layout) ? lastOfRun(bytes, first) : first)) {
    if (previous !== undefined && start >= from) {
      if (layout && changesQuery(previous, text, layout)) return start;
      const mayBeBlock = bytes[start] === HASH && BEFORE_BLOCK.test(previous);
      if (mayBeBlock && BLOCK_START.test(bytes.toString('latin1', start, start + LONGEST_BLOCK_START))) return start;
    }
    previous = text;
  }
  return -1;
}

/** The last header row, or the last run of comments that lists the fields. */
function lastHeader(bytes: Buffer): number {
  let header = -1;
  let comments = -1;
  for (const { start, text } of linesFrom(bytes, 0)) {
    if (!text.startsWith('#')) comments = -1;
    else if (comments < 0) comments = start;
    // WU-BLAST lists them for each query, but names the search only at its top.
    if (text.startsWith('# EXIT')) return -1;
    if (text.startsWith('# Fields:')) header = comments;
    else if (readHeaderRow(decodeText(text).trimEnd())) header = start;
  }
  return header;
}

/** A record starts where the query changes from one row to the next, or with a block of comments. */
export const splitting: Splitting<TableCarry> = { nextRecord, lastHeader };
