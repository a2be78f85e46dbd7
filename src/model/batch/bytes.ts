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

/** Copies bytes, and returns the offset after the copy. */
export function copyText(from: DataView, start: number, end: number, to: DataView, offset: number): number {
  const shift = offset - start;
  if (end - start < 4) for (let at = start; at < end; at++) to.setUint8(at + shift, from.getUint8(at));
  else {
    for (let at = start; at < end - 4; at += 4) to.setInt32(at + shift, from.getInt32(at, true), true);
    to.setInt32(end - 4 + shift, from.getInt32(end - 4, true), true);
  }
  return end + shift;
}
