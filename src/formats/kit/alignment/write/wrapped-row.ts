import type { Output } from '../../../output.js';

const LF = 10;

/**
 * Writes a row on lines of its own. Most conversions end here, so it is copied to bytes once and wrapped in place,
 * which takes a fraction of the time of encoding each line.
 */
export function writeWrapped(out: Output, row: string, lineWidth: number): void {
  if (row === '') return;
  const bytes = out.lend(row.length + Math.ceil(row.length / lineWidth));
  const start = out.position;
  out.advanceTo(wrap(bytes, start, bytes.write(row, start, row.length, 'latin1'), lineWidth));
}

/** Moves the lines of a row apart, the last one first, and returns where the row then ends. */
function wrap(bytes: Buffer, start: number, length: number, lineWidth: number): number {
  const lines = Math.ceil(length / lineWidth);
  for (let line = lines - 1, end = start + length; line >= 0; line--) {
    const from = start + line * lineWidth;
    if (line > 0) bytes.copyWithin(from + line, from, end);
    bytes[end + line] = LF;
    end = from;
  }
  return start + length + lines;
}
