// Rows as lines of a name and a piece of the row.

import type { Output } from '../../../output.js';
import { writeInSteps } from './steps.js';
import type { Line, Sheet } from './target.js';

const [LF, SPACE] = [10, 32];

/** Writes lines in blocks, with their text from column `margin` on and a blank line between the blocks. */
export function writeBlocks(out: Output, { width, lineWidth }: Sheet, lines: readonly Line[], margin: number): void {
  const blocks = Math.ceil(width / lineWidth);
  const height = lines.length;
  writeInSteps(out, blocks * height, blocks * height * (margin + lineWidth), (out, step) => {
    const from = Math.floor(step / height) * lineWidth;
    const line = lines[step % height] as Line;
    if (step > 0 && step % height === 0) out.byte(LF);
    writeName(out, line.name, margin);
    writeText(out, line, blocks === 1 ? line.text : line.text.slice(from, from + lineWidth));
  });
}

/** Writes a name, and its text from column `margin` on. */
export function writeAt(out: Output, margin: number, line: Line): void {
  writeName(out, line.name, margin);
  writeText(out, line, line.text);
}

/** Writes a name, and the spaces from it to column `margin`. */
export function writeName(out: Output, name: string, margin: number): void {
  if (name !== '') out.text(name);
  const bytes = out.lend(margin);
  let at = out.position;
  for (let column = name.length; column < margin; column++) bytes[at++] = SPACE;
  out.advanceTo(at);
}

/** Writes the symbols of a row, and the end of the line. */
export function writeSymbols(out: Output, text: string): void {
  const bytes = out.lend(text.length + 1);
  const end = out.position + bytes.write(text, out.position, text.length, 'latin1');
  bytes[end] = LF;
  out.advanceTo(end + 1);
}

/** A row is ASCII, which is quicker to write. An annotation need not be. */
function writeText(out: Output, line: Line, text: string): void {
  if ('record' in line) writeSymbols(out, text);
  else {
    out.text(text);
    out.byte(LF);
  }
}
