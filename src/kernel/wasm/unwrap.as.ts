// The lines of a row in FASTA, as formats/alignment/fasta/unwrapper.ts defines them.

import { beginBatch, commit, tally } from './batch.as';
import { byteAt, isOneOf, LF, MINUS, splat } from './bytes.as';

const TILDE = 126;

/** Joins the lines of plain symbols at `start`, which a zero follows, and returns the address after the copy. */
export function unwrapLines(start: i32, target: i32): i32 {
  beginBatch(start);
  let line = start;
  let to = target;
  let lines = 0;
  while (!isOneOf(byteAt(line), '/;=>')) {
    let length = -16;
    let others: i32;
    do {
      length += 16;
      const bytes = v128.load(line + length);
      v128.store(to + length, bytes);
      others = i8x16.bitmask(v128.or(i8x16.lt_s(bytes, splat(MINUS)), i8x16.gt_s(bytes, splat(TILDE))));
    } while (others === 0);
    length += ctz(others);
    if (length === 0 || byteAt(line + length) !== LF) break;
    line += length + 1;
    to += length;
    lines++;
  }
  tally.lines = lines;
  commit(line);
  return to;
}
