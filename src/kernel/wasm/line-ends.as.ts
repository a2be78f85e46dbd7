import { byteAt, LF, maskOf } from './bytes.as';

const CR = 13;

/** Copies bytes without the CR of each CRLF. Returns the address after the copy, or 0 at a CR that no LF follows. */
export function dropReturns(start: i32, end: i32, target: i32): i32 {
  let to = target;
  for (let at = start; at < end; at += 32) {
    const size = min(end - at, 32);
    let returns = u64(u32(maskOf(v128.load(at), CR) | (maskOf(v128.load(at, 16), CR) << 16))) & ((u64(1) << size) - 1);
    let done = 0;
    while (true) {
      v128.store(to, v128.load(at + done));
      v128.store(to, v128.load(at + done, 16), 16);
      if (returns === 0) break;
      const next = i32(ctz(returns));
      if (byteAt(at + next + 1) !== LF) return 0;
      to += next - done;
      done = next + 1;
      returns &= returns - 1;
    }
    to += size - done;
  }
  return to;
}
