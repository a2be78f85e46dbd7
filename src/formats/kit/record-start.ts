/** The offset of the last line, other than the first, that begins with one of some prefixes, or -1. For `Splitting.lastHeader`. */
export function lastLineWith(prefixes: readonly string[], bytes: Buffer): number {
  const lineEnd = Math.max(...prefixes.map((prefix) => bytes.lastIndexOf(`\n${prefix}`, undefined, 'latin1')));
  return lineEnd < 0 ? -1 : lineEnd + 1;
}

/** The offset of the first line at or after `from` that begins with `prefix`, or -1. For `Splitting.nextRecord`. */
export function nextLineWith(prefix: string, bytes: Buffer, from: number): number {
  const lineEnd = bytes.indexOf(`\n${prefix}`, Math.max(0, from - 1), 'latin1');
  return lineEnd < 0 ? -1 : lineEnd + 1;
}
