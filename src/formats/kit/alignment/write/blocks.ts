// Rows as lines of a name and a piece of the row.

import type { Output } from '../../../output.js';
import { GroupWriter } from './groups.js';
import { writeInSteps } from './steps.js';
import type { Line, Sheet } from './target.js';

const [LF, SPACE] = [10, 32];

/** How the lines of blocks look. */
export interface BlockStyle {
  /** Residues are set in groups of ten. */
  inGroups?: boolean;
  /** Only the first line of a row has its name. */
  namesOnce?: boolean;
  /** All lines of a row come before the next row. */
  isSequential?: boolean;
}

/** Writes lines in blocks, with their text from column `margin` on and a blank line between the blocks. */
export function writeBlocks(
  out: Output,
  { width, lineWidth }: Sheet,
  lines: readonly Line[],
  margin: number,
  { inGroups, namesOnce, isSequential }: BlockStyle = {},
): void {
  const blocks = Math.ceil(width / lineWidth);
  const height = lines.length;
  let groups: GroupWriter | undefined;
  writeInSteps(out, blocks * height, blocks * height * (margin + lineWidth), (out, step) => {
    const block = isSequential ? step % blocks : Math.floor(step / height);
    const index = isSequential ? Math.floor(step / blocks) : step - block * height;
    const line = lines[index] as Line;
    if (block > 0 && index === 0 && !isSequential) out.byte(LF);
    writeName(out, block > 0 && namesOnce ? '' : line.name, margin);
    const from = block * lineWidth;
    const to = Math.min(from + lineWidth, width);
    if (!inGroups) return writeText(out, line, blocks === 1 ? line.text : line.text.slice(from, to));
    if (!groups || (isSequential && block === 0)) groups = new GroupWriter(isSequential ? [line] : lines, lineWidth);
    groups.write(out, isSequential ? 0 : index, from, to);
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
