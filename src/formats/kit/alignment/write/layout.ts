import type { Output } from '../../../output.js';
import type { Line, Sheet } from './target.js';

const LF = 10;
const LINE_BREAKS = /[\r\n\0]+/g;

/** Writes a line and its end. */
export function writeLine(out: Output, line = ''): void {
  out.text(line);
  out.byte(LF);
}

/** The columns of each block as `slice` takes them. */
export function* blocksOf({ width, lineWidth }: Sheet): Generator<[from: number, to: number]> {
  for (let from = 0; from < width; from += lineWidth) yield [from, Math.min(from + lineWidth, width)];
}

/** The length of the longest name. */
export function longestName(rows: readonly Line[]): number {
  return rows.reduce((longest, { name }) => Math.max(longest, name.length), 0);
}

/** Free text as one word. */
export function oneWord(text: string): string {
  return text.trim().replace(/\s+/g, '_') || '_';
}

/** Free text that cannot end its line early. */
export function oneLine(text: string): string {
  return text.replace(LINE_BREAKS, ' ');
}
