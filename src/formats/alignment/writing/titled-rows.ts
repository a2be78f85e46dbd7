import type { Output } from '../../output.js';
import type { Row } from './target.js';

const LF = 10;
/** The most bytes that UTF-8 takes for one unit of a string. */
const WIDEST_CHARACTER = 3;

/**
 * Writes each row on lines of its own, under a title. Most conversions end here, so a row is copied to bytes once
 * and wrapped in place, which takes a fraction of the time of encoding each line.
 */
export function writeTitledRows(
  out: Output,
  rows: readonly Row[],
  lineWidth: number,
  titleOf: (row: Row) => string,
): void {
  const titles = rows.map(titleOf);
  let size = 0;
  for (const title of titles) size += title.length * WIDEST_CHARACTER + 1;
  for (const { text } of rows) size += text.length + Math.ceil(text.length / lineWidth);
  const bytes = Buffer.allocUnsafe(size);
  let at = 0;
  rows.forEach(({ text }, index) => {
    at += bytes.write(titles[index] ?? '', at);
    bytes[at++] = LF;
    at = wrap(bytes, at, bytes.write(text, at, 'latin1'), lineWidth);
  });
  out.bytes(bytes.subarray(0, at));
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
