/** The offset of the first line at or after `from` that begins with `prefix`, or -1. For `Splitting.nextRecord`. */
export function nextLineWith(prefix: string, bytes: Buffer, from: number): number {
  const lineEnd = bytes.indexOf(`\n${prefix}`, Math.max(0, from - 1), 'latin1');
  return lineEnd < 0 ? -1 : lineEnd + 1;
}
