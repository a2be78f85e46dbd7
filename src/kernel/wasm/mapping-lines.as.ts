// The cells of a line of PAF or SAM, and the counts in them.

import { CELLS } from '../layout';
import { byteAt, equals, LF, SPACE, splat, TAB, unprintables, wideMask, ZERO } from './bytes.as';
import { markAll } from './marks.as';

/** A line with more cells than about this is left. */
export const MOST_CELLS = 1024;
/** The value of each cell before the tags that holds a count. */
const COUNTS = CELLS + 8 * MOST_CELLS;

/** From each offset on, a mask that keeps so many bytes at the end of a vector. */
const LAST_BYTES = i32(memory.data<i64>([0, 0, -1, -1], 16));
// The factors that join digits into twos, those into fours, and so on.
const BY_TENS = i32(memory.data<u16>([0xa01, 0xa01, 0xa01, 0xa01, 0xa01, 0xa01, 0xa01, 0xa01], 16));
const BY_HUNDREDS = i32(memory.data<u16>([100, 1, 100, 1, 100, 1, 100, 1], 16));
const BY_TEN_THOUSANDS = i32(memory.data<u16>([10000, 1, 10000, 1, 10000, 1, 10000, 1], 16));
const BY_HUNDRED_MILLIONS = i32(memory.data<f64>([1e8, 1e8], 16));

/** The line that was marked last. */
export let cellCount = 0;
export let lineEnd = 0;
/** Cleared by whatever finds a line beyond the kernel. It is only asked when the whole line has been looked at. */
let regular = true;

/** Leaves the line to the reference reader, unless something holds. */
// @inline
export function expect(condition: bool): void {
  if (!condition) regular = false;
}

export function isRegular(): bool {
  return regular;
}

/** Finds the cells of a line. Returns whether it is whole, and all ASCII. */
export function markLine(line: i32): bool {
  store<i32>(CELLS, line);
  let next = CELLS + 4;
  let stops: u64 = 0;
  for (let at = line; stops === 0 && next < CELLS + 4 * MOST_CELLS; at += 64) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const c = v128.load(at, 32);
    const d = v128.load(at, 48);
    // Most of SAM lies inside SEQ and QUAL.
    if (!v128.any_true(unprintables(i8x16.min_s(i8x16.min_s(a, b), i8x16.min_s(c, d))))) continue;
    const marks = wideMask(unprintables(a), unprintables(b), unprintables(c), unprintables(d));
    stops = marks ^ wideMask(equals(a, TAB), equals(b, TAB), equals(c, TAB), equals(d, TAB));
    next = markAll(marks & (stops ^ (stops - 1)), at, next);
  }
  const end = load<i32>(next - 4) - 1;
  cellCount = ((next - CELLS) >> 2) - 1;
  lineEnd = end;
  regular = true;
  return stops !== 0 && byteAt(end) === LF && byteAt(end - 1) > SPACE;
}

export function startOf(cell: i32): i32 {
  return load<i32>(4 * cell, CELLS);
}

export function endOf(cell: i32): i32 {
  return load<i32>(4 * cell, CELLS + 4) - 1;
}

// @inline
export function sizeOf(cell: i32): i32 {
  return endOf(cell) - startOf(cell);
}

/** The byte of a cell that has only one, or else 0. */
// @inline
export function symbolIn(cell: i32): i32 {
  return sizeOf(cell) === 1 ? byteAt(startOf(cell)) : 0;
}

/** Reads two cells at once, which must be whole numbers of up to 15 digits. */
// @inline
export function readCounts(cell: i32, other: i32): void {
  const first = digitsOf(cell);
  const second = digitsOf(other);
  expect(!v128.any_true(i8x16.sub_sat_u(i8x16.max_u(first, second), splat(9))));
  const fours = i16x8.narrow_i32x4_s(foursOf(first), foursOf(second));
  const eights = i32x4.dot_i16x8_s(fours, v128.load(BY_TEN_THOUSANDS));
  const high = f64x2.convert_low_i32x4_s(v128.shuffle<i32>(eights, eights, 0, 2, 0, 2));
  const low = f64x2.convert_low_i32x4_s(v128.shuffle<i32>(eights, eights, 1, 3, 1, 3));
  const counts = f64x2.add(f64x2.mul(high, v128.load(BY_HUNDRED_MILLIONS)), low);
  v128.store_lane<f64>(COUNTS + 8 * cell, counts, 0);
  v128.store_lane<f64>(COUNTS + 8 * other, counts, 1);
}

/** The bytes of a cell at the end of a vector of zeros. A digit has become its value. */
// @inline
function digitsOf(cell: i32): v128 {
  const size = sizeOf(cell);
  expect(u32(size - 1) < 15);
  return v128.and(v128.xor(v128.load(endOf(cell) - 16), splat(ZERO)), v128.load(LAST_BYTES + size));
}

// @inline
function foursOf(digits: v128): v128 {
  return i32x4.dot_i16x8_s(i16x8.shr_u(i16x8.mul(digits, v128.load(BY_TENS)), 8), v128.load(BY_HUNDREDS));
}

/** A number that `readCounts` has read. */
export function countIn(cell: i32): f64 {
  return load<f64>(COUNTS + 8 * cell);
}
