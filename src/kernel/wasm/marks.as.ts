// Turns a mask of 64 bytes into a list of addresses. A table has the places of the bits, since finding them one by one
// would make each wait for the one before.

import { BIT_PLACES } from '../layout';

for (let byte = 0; byte < 256; byte++) {
  for (let bits = byte, to = BIT_PLACES + 32 * byte; bits !== 0; bits &= bits - 1, to += 4)
    store<i32>(to, ctz(bits) + 1);
}

/** The four lanes of the step from one byte of a mask to the next. */
const EIGHTS = memory.data<i32>([8, 8, 8, 8], 16);

/** Stores the address after each marked byte from `start` on, and returns where the next goes. It may write past that. */
// @inline
export function markAll(mask: u64, start: i32, to: i32): i32 {
  const next = markHalf(u32(mask), i32x4.splat(start), to);
  return markHalf(u32(mask >> 32), i32x4.splat(start + 32), next);
}

// @inline
function markHalf(mask: u32, first: v128, to: i32): i32 {
  const step = v128.load(EIGHTS);
  const second = i32x4.add(first, step);
  const third = i32x4.add(second, step);
  const next = markEight((mask >> 8) & 0xff, second, markEight(mask & 0xff, first, to));
  return markEight(mask >> 24, i32x4.add(third, step), markEight((mask >> 16) & 0xff, third, next));
}

// @inline
function markEight(mask: i32, base: v128, to: i32): i32 {
  const places = 32 * mask;
  v128.store(to, i32x4.add(base, v128.load(places, BIT_PLACES)));
  if (popcnt(mask) > 4) v128.store(to, i32x4.add(base, v128.load(places, BIT_PLACES + 16)), 16);
  return to + 4 * popcnt(mask);
}
