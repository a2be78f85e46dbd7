// Where the cells of a table's rows are.

import { CELL_TRAITS, CELLS, IS_NOT_ASCII, SET_LOOSE_TITLE, SET_SEPARATOR, SET_WIDTH, SETTINGS } from '../layout';
import { setting } from './batch.as';
import { byteAt, controls, indexOf, isSame, LF, QUOTE } from './bytes.as';

const FIRST_OF_BYTE_ORDER_MARK = 0xef;

/** The bytes of `CELLS` for each row. */
export let rowSize = 0;
/** Where `markRows` stopped, and whether that was at the end of the input. */
export let markedEnd = 0;
export let ranOut = false;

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
  const separator = i8x16.splat(i8(setting(SET_SEPARATOR)));
  let line = start;
  let row = from;
  let seen = v128.splat<i8>(0);
  ranOut = false;
  for (; row < to; row++) {
    const first = CELLS + row * rowSize;
    store<i32>(first, line);
    let next = first + 4;
    let at = line;
    let stops: u64 = 0;
    for (; stops === 0 && next < first + 4096; at += 64) {
      const a = v128.load(at);
      const b = v128.load(at, 16);
      const c = v128.load(at, 32);
      const d = v128.load(at, 48);
      seen = v128.or(v128.or(seen, v128.or(a, b)), v128.or(c, d));
      const separators = wideMask(
        i8x16.eq(a, separator),
        i8x16.eq(b, separator),
        i8x16.eq(c, separator),
        i8x16.eq(d, separator),
      );
      stops = wideMask(controls(a), controls(b), controls(c), controls(d)) & ~separators;
      const stop = stops & (0 - stops);
      next = markAll((separators & (stop - 1)) | stop, at + 1, next);
    }
    const lineEnd = load<i32>(next - 4) - 1;
    ranOut = lineEnd === end;
    if (stops === 0 || byteAt(lineEnd) !== LF || byteAt(line) === FIRST_OF_BYTE_ORDER_MARK) break;
    if (next - first !== rowSize && !widenTitle(first, next - first - rowSize)) break;
    line = lineEnd + 1;
  }
  if (i8x16.bitmask(seen) !== 0) addTraits(0, IS_NOT_ASCII);
  markedEnd = line;
  return row;
}

function wideMask(a: v128, b: v128, c: v128, d: v128): u64 {
  const low = u32(i8x16.bitmask(a) | (i8x16.bitmask(b) << 16));
  return u64(low) | (u64(i8x16.bitmask(c) | (i8x16.bitmask(d) << 16)) << 32);
}

/** Stores an address for each bit of a mask, and returns where the next goes. It goes by fours, to guess fewer loops' ends. */
export function markAll(bits: u64, base: i32, start: i32): i32 {
  const end = start + 4 * i32(popcnt(bits));
  let mask = bits;
  for (let to = start; to < end; to += 16) {
    store<i32>(to, base + i32(ctz(mask)));
    mask &= mask - 1;
    store<i32>(to, base + i32(ctz(mask)), 4);
    mask &= mask - 1;
    store<i32>(to, base + i32(ctz(mask)), 8);
    mask &= mask - 1;
    store<i32>(to, base + i32(ctz(mask)), 12);
    mask &= mask - 1;
  }
  return end;
}

/** -outfmt 10 does not quote the commas in a title. Gives it a row's surplus cells, which take this many bytes of `CELLS`. */
function widenTitle(first: i32, surplus: i32): bool {
  const title = setting(SET_LOOSE_TITLE);
  if (title < 0 || surplus < 0) return false;
  const line = load<i32>(first);
  const end = load<i32>(first + rowSize + surplus - 4) - 1;
  const moved = 4 * (title + 1);
  memory.copy(first + moved, first + moved + surplus, rowSize - moved);
  return indexOf(QUOTE, line, end) === end && byteAt(end - 1) !== setting(SET_SEPARATOR);
}
