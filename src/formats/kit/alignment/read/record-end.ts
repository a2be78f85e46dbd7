/** The offset of the first line at or after `from` that follows a line which is `mark`, or -1. For `Splitting.nextRecord`. */
export function nextLineAfter(mark: string, bytes: Buffer, from: number): number {
  const line = `\n${mark}\n`;
  const found = bytes.indexOf(line, Math.max(0, from - line.length), 'latin1');
  return found < 0 || found + line.length === bytes.length ? -1 : found + line.length;
}
