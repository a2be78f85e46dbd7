import type { Output } from '../../output.js';
import type { Row, Sheet } from './target.js';

const LF = 10;
const LINE_BREAKS = /[\r\n\0]+/g;

/** Writes a line and its end. */
export function writeLine(out: Output, line = ''): void {
  out.text(line);
  out.byte(LF);
}

/** Writes a row on lines of its own. */
export function writeWrapped(out: Output, text: string, lineWidth: number): void {
  for (let at = 0; at < text.length; at += lineWidth) writeLine(out, text.slice(at, at + lineWidth));
}

/** The columns of each block as `slice` takes them. */
export function* blocksOf({ width, lineWidth }: Sheet): Generator<[from: number, to: number]> {
  for (let from = 0; from < width; from += lineWidth) yield [from, Math.min(from + lineWidth, width)];
}

/** The length of the longest name. */
export function longestName(rows: readonly Pick<Row, 'name'>[]): number {
  return rows.reduce((longest, { name }) => Math.max(longest, name.length), 0);
}

/** Writes blocks of `name  text` lines, with the texts at column `margin` and a blank line between blocks. */
export function writeBlocks(
  out: Output,
  sheet: Sheet,
  lines: readonly Pick<Row, 'name' | 'text'>[],
  margin: number,
): void {
  for (const [from, to] of blocksOf(sheet)) {
    if (from > 0) writeLine(out);
    for (const { name, text } of lines) {
      out.text(name.padEnd(margin));
      writeLine(out, text.slice(from, to));
    }
  }
}

/** Free text that cannot end its line early. */
export function oneLine(text: string): string {
  return text.replace(LINE_BREAKS, ' ');
}
