// Shortens some bytes to a few thousand that have the same CRC-32, several times faster than zlib reads them.
// The CRC's polynomial divides x^300 + x^155 + x^117 + x^89 + 1, and so too that sum with each power taken 128 times.
// So a vector of 16 bytes can be left out if it is added to those 145, 183, 211 and 300 places on.

import { FOLDED_SIZE, TEXTS } from '../layout';

/** The vectors to leave out go here, each with all that was added to it. Zeros stand before and behind them. */
const SUMS = TEXTS + 2 * FOLDED_SIZE;
/** They go round in this many bytes, which stay in the processor's nearest cache. */
const LAP = 1 << 14;

/** Folds whole vectors into the first `FOLDED_SIZE` bytes of `TEXTS`. `state` is the CRC's register before them. */
export function foldBytes(start: i32, end: i32, state: i32): void {
  const rest = end - FOLDED_SIZE;
  memory.fill(SUMS - FOLDED_SIZE, 0, FOLDED_SIZE);
  store<i32>(SUMS - FOLDED_SIZE, state);
  for (let lap = start; lap < rest; lap += LAP) {
    const size = min(LAP, rest - lap);
    for (let at = 0; at < size; at += 16) v128.store(at, sumAt(lap, at), SUMS);
    memory.copy(SUMS - FOLDED_SIZE, SUMS - FOLDED_SIZE + size, FOLDED_SIZE);
  }
  memory.fill(SUMS, 0, FOLDED_SIZE);
  for (let at = 0; at < FOLDED_SIZE; at += 16) v128.store(at, sumAt(rest, at), TEXTS);
}

// @inline
function sumAt(bytes: i32, at: i32): v128 {
  const near = v128.xor(v128.load(at, SUMS - 16 * 145), v128.load(at, SUMS - 16 * 183));
  const far = v128.xor(v128.load(at, SUMS - 16 * 211), v128.load(at, SUMS - 16 * 300));
  return v128.xor(v128.load(bytes + at), v128.xor(near, far));
}
