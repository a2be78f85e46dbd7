// Texts as stretches of bytes. Four bytes at a time beat a call into Node for anything as short as a name.

/** A hash of some bytes. Those under different seeds are independent. */
export function hashOf(view: DataView, start: number, end: number, seed = 0): number {
  let hash = Math.imul(seed + 1, 0x27d4eb2f) ^ (end - start);
  let at = start;
  for (; at + 4 <= end; at += 4) {
    hash = Math.imul(hash ^ view.getInt32(at, true), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  for (; at < end; at++) hash = Math.imul(hash ^ view.getUint8(at), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return hash ^ (hash >>> 13);
}

/** Whether two stretches of bytes of one length are the same. */
export function isSameText(a: DataView, startA: number, b: DataView, startB: number, length: number): boolean {
  let done = 0;
  for (; done + 4 <= length; done += 4) if (a.getInt32(startA + done) !== b.getInt32(startB + done)) return false;
  for (; done < length; done++) if (a.getUint8(startA + done) !== b.getUint8(startB + done)) return false;
  return true;
}

/** A view of all of some bytes. */
export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** From this many bytes on, a call into Node copies them sooner than a loop. */
const LONG_TEXT = 512;

/** Copies bytes, and returns the offset after the copy. */
export function copyText(from: DataView, start: number, end: number, to: DataView, offset: number): number {
  const shift = offset - start;
  if (end - start >= LONG_TEXT) bytesOf(to, offset, end + shift).set(bytesOf(from, start, end));
  else if (end - start < 8 || !copyByEights(from, start, end, to, shift))
    for (let at = start; at < end; at++) to.setUint8(at + shift, from.getUint8(at));
  return end + shift;
}

/** Copies bytes as doubles. It gives up at those that spell NaN, whose bits need not survive. No UTF-8 text has them. */
function copyByEights(from: DataView, start: number, end: number, to: DataView, shift: number): boolean {
  for (let next = start; next < end; next += 8) {
    const at = Math.min(next, end - 8);
    const eight = from.getFloat64(at, true);
    if (Number.isNaN(eight)) return false;
    to.setFloat64(at + shift, eight, true);
  }
  return true;
}

function bytesOf(view: DataView, start: number, end: number): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset + start, end - start);
}
