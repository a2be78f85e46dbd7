// Two short numbers of a table at a time. Each half of a vector has the eight bytes before the end of a cell.

import { splat, ZERO } from './bytes.as';

// In the mask of such a vector.
export const FIRST_BYTES = 0x0101;
export const LAST_BYTES = 0x8080;

/** What joins two digits, two pairs and two fours. They are kept in memory for the reason that `splat` gives. */
const WEIGHTS = memory.data(48, 16);
v128.store(WEIGHTS, i16x8.splat(1 + (10 << 8)));
v128.store(WEIGHTS, i32x4.splat(100 + (1 << 16)), 16);
v128.store(WEIGHTS, i32x4.splat(10000 + (1 << 16)), 32);

/** The cells that have these entries in `CELLS`. Neither may begin its row. */
// @inline
export function pairOf(entry: i32, other: i32): v128 {
  return v128.load64_lane(load<i32>(other, 4) - 9, v128.load64_zero(load<i32>(entry, 4) - 9), 1);
}

/** Extends some marked bytes to all that stand before them. */
// @inline
export function upTo(marked: v128): v128 {
  let all = v128.or(marked, i64x2.shr_u(marked, 8));
  all = v128.or(all, i64x2.shr_u(all, 16));
  return v128.or(all, i64x2.shr_u(all, 32));
}

/** The value of each digit, and 0 for the marked bytes. */
export function digitsBut(bytes: v128, marked: v128): v128 {
  return v128.andnot(v128.xor(bytes, splat(ZERO)), marked);
}

export function areDigits(values: v128): bool {
  return !v128.any_true(i8x16.sub_sat_u(values, splat(9)));
}

/** The two numbers that such values spell, as doubles. */
// @inline
export function numbersOf(values: v128): v128 {
  const pairs = i16x8.shr_u(i16x8.mul(values, v128.load(WEIGHTS)), 8);
  const fours = i32x4.dot_i16x8_s(pairs, v128.load(WEIGHTS, 16));
  return f64x2.convert_low_i32x4_s(i32x4.dot_i16x8_s(i16x8.narrow_i32x4_s(fours, fours), v128.load(WEIGHTS, 32)));
}
