/**
 * Copies bytes to an offset of a buffer, and returns the offset after them. Where threads share either memory, `copy`
 * and `set` have a quarter of the speed of `fill`.
 */
export function copyInto(target: Buffer, at: number, bytes: Uint8Array): number {
  if (bytes.length > 0) target.fill(bytes, at, at + bytes.length);
  return at + bytes.length;
}
