// The plain rows of a table as results and hits, with or without the comments of -outfmt 7.

import {
  CAPACITY,
  FIRST_HSP,
  HIT_CHANGES,
  OF_HIT,
  OF_QUERY,
  QUERY_CHANGES,
  QUERY_TITLE,
  RESULT_LINE,
  SET_CELL_OWNERS,
  SET_FRAME_LENGTHS,
  SET_HIT_KEY,
  SET_INSIDE_RESULT,
  SET_JOINS_HITS,
  SET_QUERY_KEY,
  SET_WIDTH,
} from '../layout';
import {
  afterFrame,
  beginBatch,
  cell,
  commit,
  committed,
  endResult,
  indexAt,
  setIndex,
  setText,
  setting,
  tally,
} from './batch.as';
import { after, isSame, skipSpaces, trimEnd } from './bytes.as';
import { lineEndFrom } from './pairwise-lines.as';
import { digits, readDigits } from './read-numbers.as';
import { beginCells, cellStart, entryOf, markedEnd, markRows, ranOut, rowSize } from './table-cells.as';
import { checkRows } from './table-checks.as';
import { agreeIn, joinHits } from './table-hits.as';

/** So many rows are marked and then checked, while they are in the processor's nearest cache. */
const STRIP = 128;

// The parts of `FRAME` for -outfmt 7. The first ends in `# Query: `.
const BEFORE_TITLE = 0;
const AFTER_TITLE = 1;
const FIELDS_LINE = 2;

/** A bit for each column, besides the name's, that all rows of a query must agree in, and all rows of a hit. */
let queryColumns: u64 = 0;
let hitColumns: u64 = 0;

/**
 * Scans the queries, or inside a result the hits, that stand between two addresses. Only the next one shows that a
 * record is whole, so the last is always left.
 */
export function scanTable(start: i32, end: i32): void {
  beginBatch(start);
  beginCells();
  queryColumns = columnsOf(OF_QUERY, setting(SET_QUERY_KEY));
  hitColumns = columnsOf(OF_HIT, setting(SET_HIT_KEY));
  if (setting(SET_FRAME_LENGTHS) > 0) scanBlocks(start, end);
  else scanRows(start, end);
}

function columnsOf(owner: i32, key: i32): u64 {
  let columns: u64 = 0;
  for (let column = 0; column < setting(SET_WIDTH); column++) {
    if (setting(SET_CELL_OWNERS + column) === owner && column !== key) columns |= u64(1) << column;
  }
  return columns;
}

function scanRows(start: i32, end: i32): void {
  const isInside = setting(SET_INSIDE_RESULT) !== 0;
  setIndex(RESULT_LINE, 0, 0);
  let at = start;
  for (let from = 0; from < CAPACITY; from += STRIP) {
    const marked = markRows(at, end, from, from + STRIP);
    const checked = compareRows(max(from, 1), checkRows(from, marked));
    for (let row = endHits(max(from, 1), checked); row < checked; row = endHits(row + 1, checked)) {
      endHitAt(row);
      if (!isInside && !endQuery()) return;
      commitAt(row);
      if (isInside) return;
      setIndex(RESULT_LINE, tally.results, row);
    }
    if (isInside && tally.hits > 0) commitAt(indexAt(FIRST_HSP, tally.hits));
    committed.ranOut = i32(ranOut && checked === marked);
    if (checked < from + STRIP) return;
    at = markedEnd;
  }
}

function commitAt(row: i32): void {
  tally.hsps = tally.lines = row;
  commit(cellStart(row, 0));
}

/** Fills `QUERY_CHANGES` and `HIT_CHANGES`. Returns the first row that contradicts the one before it, or `to`. */
function compareRows(from: i32, to: i32): i32 {
  noteChanges(setting(SET_QUERY_KEY), QUERY_CHANGES, from, to);
  noteChanges(setting(SET_HIT_KEY), HIT_CHANGES, from, to);
  if ((queryColumns | hitColumns) === 0) return to;
  for (let row = from; row < to; row++) {
    if (changes(QUERY_CHANGES, row)) continue;
    if (!agreeIn(changes(HIT_CHANGES, row) ? queryColumns : queryColumns | hitColumns, row, row - 1)) return row;
  }
  return to;
}

function changes(column: i32, row: i32): bool {
  return load<bool>(cell(column, 0) + row);
}

/** Two cells are compared up to the byte that ends them, so their lengths need not be. */
function noteChanges(key: i32, column: i32, from: i32, to: i32): void {
  if (from >= to) return;
  const step = rowSize;
  const notes = cell(column, 0);
  let low = v128.load(cellStart(from - 1, key));
  let high = v128.load(cellStart(from - 1, key), 16);
  for (let row = from, entry = entryOf(from, key); row < to; row++, entry += step) {
    const start = load<i32>(entry);
    const size = load<i32>(entry, 4) - start;
    const nextLow = v128.load(start);
    const nextHigh = v128.load(start, 16);
    const same = ctz(~(i8x16.bitmask(i8x16.eq(low, nextLow)) | (i8x16.bitmask(i8x16.eq(high, nextHigh)) << 16)));
    const isOpen = (i32(same === 32) & i32(size > 32)) !== 0;
    store<bool>(notes + row, isOpen ? !isSame(start, load<i32>(entry - step), size) : same < size);
    low = nextLow;
    high = nextHigh;
  }
}

/** Ends a hit at each row with another subject, up to the first row with another query, which it returns. */
function endHits(from: i32, to: i32): i32 {
  let hits = tally.hits;
  let row = from;
  for (; row < to && !changes(QUERY_CHANGES, row); row++) {
    // It is written whether or not it counts, since the processor could not guess a branch.
    setIndex(FIRST_HSP, hits + 1, row);
    hits += i32(changes(HIT_CHANGES, row));
  }
  tally.hits = hits;
  return row;
}

function endHitAt(row: i32): void {
  tally.hsps = row;
  setIndex(FIRST_HSP, ++tally.hits, row);
}

function endQuery(): bool {
  if (setting(SET_JOINS_HITS) !== 0 && !joinHits(hitColumns)) return false;
  endResult();
  return true;
}

function scanBlocks(start: i32, end: i32): void {
  let at = start;
  while (tally.results < CAPACITY) {
    const next = block(at, end);
    // Without the next block's first lines, the input has ended or is not what it was.
    if (afterFrame(next, BEFORE_TITLE) === 0) {
      committed.ranOut = i32(ranOut || end - max(at, next) < 1024);
      return;
    }
    commit(next);
    at = next;
  }
}

/** The comments about a query, and the rows that they announce. */
function block(start: i32, end: i32): i32 {
  const title = skipSpaces(afterFrame(start, BEFORE_TITLE));
  const titleEnd = lineEndFrom(title);
  if (titleEnd <= title) return 0;
  setText(QUERY_TITLE, tally.results, title, trimEnd(title, titleEnd));
  const details = afterFrame(titleEnd + 1, AFTER_TITLE);
  const fields = afterFrame(details, FIELDS_LINE);
  let at = after(readDigits(after(max(fields, details), '# ')), ' hits found\n');
  if (at === 0 || digits > CAPACITY - tally.hsps || (fields === 0) !== (digits === 0)) return 0;
  // The program, the query and the count have a line each, and the database and the fields may.
  tally.lines += 3 + i32(details > titleEnd + 1) + i32(fields !== 0);
  setIndex(RESULT_LINE, tally.results, tally.lines);

  const first = tally.hsps;
  const last = first + i32(digits);
  for (let from = first; from < last; from += STRIP) {
    const to = min(from + STRIP, last);
    if (checkRows(from, markRows(at, end, from, to)) < to) return 0;
    at = markedEnd;
  }
  if (endHits(first + 1, compareRows(first + 1, last)) < last) return 0;
  if (last > first) endHitAt(last);
  tally.lines += last - first;
  return endQuery() ? at : 0;
}
