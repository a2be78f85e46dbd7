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

/** Writes a name, and its text from column `margin` on. */
export function writeAt(out: Output, margin: number, { name, text }: Line): void {
  out.text(name.padEnd(margin));
  writeLine(out, text);
}

/** Writes lines in blocks, with a blank line between them. */
export function writeBlocks(
  out: Output,
  sheet: Sheet,
  lines: readonly Line[],
  margin: number,
  style = (piece: string): string => piece,
): void {
  for (const [from, to] of blocksOf(sheet)) {
    if (from > 0) writeLine(out);
    for (const { name, text } of lines) writeAt(out, margin, { name, text: style(text.slice(from, to)) });
  }
}

/** A row with `-` for every gap. */
export function withDashes(row: string): string {
  return row.replace(/[.~]/g, '-');
}

/** Free text as one word. */
export function oneWord(text: string): string {
  return text.trim().replace(/\s+/g, '_') || '_';
}

/** Free text that cannot end its line early. */
export function oneLine(text: string): string {
  return text.replace(LINE_BREAKS, ' ');
}

/** A piece of a row in groups of ten. */
export function inGroups(text: string): string {
  return text.replace(/.{10}(?=.)/g, '$& ');
}
