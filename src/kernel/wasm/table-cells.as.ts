// Where the cells of a table's rows are. A mark is the address after a separator or a control character.

import {
  CELL_TRAITS,
  CELLS,
  IS_NOT_ASCII,
  MARKS,
  MARKS_SIZE,
  SET_LOOSE_TITLE,
  SET_SEPARATOR,
  SET_WIDTH,
  SETTINGS,
} from '../layout';
import { setting } from './batch.as';
import { byteAt, controls, copy, indexOf, isSame, LF, QUOTE, splat, wideMask } from './bytes.as';
import { markAll } from './marks.as';

const FIRST_OF_BYTE_ORDER_MARK = 0xef;

/** The bytes of `CELLS` for each row. */
export let rowSize = 0;
/** Where `markRows` stopped, and whether that was for want of input. */
export let markedEnd = 0;
export let ranOut = false;

/** How far the input has been marked, where the next mark goes, and how many of the marks follow a separator. */
let searched = 0;
let nextMark = 0;
let separators = 0;

export function beginCells(): void {
  rowSize = 4 * (setting(SET_WIDTH) + 1);
  memory.fill(SETTINGS + 4 * CELL_TRAITS, 0, 256);
}

/** The address of a cell's entry in `CELLS`. */
export function entryOf(row: i32, column: i32): i32 {
  return CELLS + row * rowSize + 4 * column;
}

export function cellStart(row: i32, column: i32): i32 {
  return load<i32>(entryOf(row, column));
}

export function cellEnd(row: i32, column: i32): i32 {
  return load<i32>(entryOf(row, column), 4) - 1;
}

export function isSameCell(row: i32, other: i32, column: i32): bool {
  const start = cellStart(row, column);
  const otherStart = cellStart(other, column);
  const length = cellEnd(row, column) - start;
  return length === cellEnd(other, column) - otherStart && isSame(start, otherStart, length);
}

export function addTraits(column: i32, traits: i32): void {
  store<i32>(SETTINGS + 4 * (CELL_TRAITS + column), setting(CELL_TRAITS + column) | traits);
}

/** Finds the cells of the lines from an address on, for the rows `from` to `to`. Returns the first row that it left. */
export function markRows(start: i32, end: i32, from: i32, to: i32): i32 {
  const size = rowSize;
  store<i32>(MARKS, start);
  searched = start;
  nextMark = MARKS + 4;
  separators = 0;
  markUpTo(MARKS + (to - from) * (size - 4), end);

  let first = MARKS;
  let row = from;
  for (let entry = entryOf(from, 0); row < to; row++, entry += size) {
    let last = first + size - 4;
    if (last < nextMark && endedBy(last) === LF) copy(entry, first, size);
    else last = takeLooseRow(entry, first, end);
    if (last === 0 || byteAt(load<i32>(first)) === FIRST_OF_BYTE_ORDER_MARK) break;
    first = last;
  }
  // All the marks of the rows but their last must follow a separator. Counting is quicker than looking at each.
  const inRows = separators - separatorsIn(first + 4, nextMark);
  if (inRows !== (first - MARKS) / 4 - (row - from)) row = firstBrokenRow(from);
  markedEnd = row > from ? cellStart(row - 1, setting(SET_WIDTH)) : start;
  ranOut = row < to && indexOf(LF, markedEnd, end) === end;
  return row;
}

/** The byte before a mark. */
function endedBy(mark: i32): i32 {
  return byteAt(load<i32>(mark) - 1);
}

/** Marks the input until there is a mark at `wanted`, and returns whether there is. */
function markUpTo(wanted: i32, end: i32): bool {
  const separator = splat(setting(SET_SEPARATOR));
  const last = min(wanted, MARKS + MARKS_SIZE - 512);
  let seen = i8x16.splat(0);
  let counts = i16x8.splat(0);
  let at = searched;
  let next = nextMark;
  for (; next <= last && at <= end; at += 64) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const c = v128.load(at, 32);
    const d = v128.load(at, 48);
    seen = v128.or(v128.or(seen, v128.or(a, b)), v128.or(c, d));
    const inA = i8x16.eq(a, separator);
    const inB = i8x16.eq(b, separator);
    const inC = i8x16.eq(c, separator);
    const inD = i8x16.eq(d, separator);
    counts = i16x8.sub(counts, i16x8.extadd_pairwise_i8x16_s(i8x16.add(i8x16.add(inA, inB), i8x16.add(inC, inD))));
    const marks = wideMask(
      v128.or(inA, controls(a)),
      v128.or(inB, controls(b)),
      v128.or(inC, controls(c)),
      v128.or(inD, controls(d)),
    );
    next = markAll(marks, at, next);
  }
  if (i8x16.bitmask(seen) !== 0) addTraits(0, IS_NOT_ASCII);
  separators += sumOf(i32x4.extadd_pairwise_i16x8_u(counts));
  searched = at;
  nextMark = next;
  return next > wanted;
}

function sumOf(lanes: v128): i32 {
  const pairs = i64x2.extract_lane(lanes, 0) + i64x2.extract_lane(lanes, 1);
  return i32(pairs) + i32(pairs >> 32);
}

function separatorsIn(from: i32, to: i32): i32 {
  let count = 0;
  for (let mark = from; mark < to; mark += 4) count += i32(endedBy(mark) === setting(SET_SEPARATOR));
  return count;
}

/** The first row with a line end or another control character inside. */
function firstBrokenRow(from: i32): i32 {
  let row = from;
  for (let mark = MARKS + 4; mark < nextMark; mark += 4) {
    if (load<i32>(mark) === cellStart(row, setting(SET_WIDTH))) row++;
    else if (endedBy(mark) !== setting(SET_SEPARATOR)) break;
  }
  return row;
}

/**
 * -outfmt 10 does not quote the commas in a title, so that gets a row's surplus cells. Fills the row's entries from the
 * marks, and returns its last mark, or 0.
 */
function takeLooseRow(entry: i32, first: i32, end: i32): i32 {
  const title = setting(SET_LOOSE_TITLE);
  if (title < 0) return 0;
  let last = first + rowSize - 4;
  for (; last < nextMark || markUpTo(last, end); last += 4) if (endedBy(last) !== setting(SET_SEPARATOR)) break;
  if (last >= nextMark || endedBy(last) !== LF) return 0;
  const before = 4 * (title + 1);
  copy(copy(entry, first, before), last + 4 - (rowSize - before), rowSize - before);
  const lineEnd = load<i32>(last) - 1;
  const isClear =
    indexOf(QUOTE, load<i32>(first), lineEnd) === lineEnd && byteAt(lineEnd - 1) !== setting(SET_SEPARATOR);
  return isClear || last === first + rowSize - 4 ? last : 0;
}
