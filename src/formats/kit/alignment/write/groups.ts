// Rows in groups of ten. A string gives only a character at a time, and each copy of one to bytes is a call into Node.
// So a long piece of a row is copied at once, and dealt out to its lines in several blocks.

import { viewOf } from '../../../../model/batch/bytes.js';
import type { Output } from '../../../output.js';
import { writeInSteps } from './steps.js';
import type { Line, Sheet } from './target.js';

const [LF, SPACE] = [10, 32];
const GROUP = 10;
/** About this many bytes are laid out at once. */
const TILE_SIZE = 1 << 22;

/** How the lines of rows are arranged. */
export interface GroupStyle {
  /** Only the first line of a row has its name. */
  namesOnce?: boolean;
  /** All lines of a row come before the next row. */
  isSequential?: boolean;
}

/** Some rows in one or more blocks that look alike. */
interface Tile {
  rows: readonly Line[];
  /** The first column, and the columns on each line. */
  from: number;
  columns: number;
  blocks: number;
  hasNames: boolean;
  /** A blank line goes before each block. */
  isSetOff: boolean;
}

type Stripe = Pick<Tile, 'from' | 'columns' | 'blocks'>;

/** Writes rows in blocks, with their residues in groups from column `margin` on. */
export function writeGroups(out: Output, sheet: Sheet, margin: number, style: GroupStyle = {}): void {
  const { rows, width, lineWidth } = sheet;
  const { namesOnce, isSequential } = style;
  const lineSize = margin + groupedSize(lineWidth);
  const lines = Math.ceil(TILE_SIZE / lineSize);
  const height = isSequential ? 1 : Math.min(lines, rows.length);
  const bands = Math.ceil(rows.length / height);
  const stripes = stripesOf(sheet, Math.floor(lines / height));
  const piece = Buffer.allocUnsafe(Math.min(width, Math.floor(lines / height) * lineWidth));
  const source = viewOf(piece);
  writeInSteps(out, bands * stripes.length, rows.length * Math.ceil(width / lineWidth) * lineSize, (out, step) => {
    const band = isSequential ? Math.floor(step / stripes.length) : step % bands;
    const { from, columns, blocks } = stripes[
      isSequential ? step % stripes.length : Math.floor(step / bands)
    ] as Stripe;
    const hasNames = from === 0 || !namesOnce;
    const isSetOff = from > 0 && band === 0 && !isSequential;
    const tile = { rows: rows.slice(band * height, (band + 1) * height), from, columns, blocks, hasNames, isSetOff };
    writeTile(out, tile, margin, piece, source);
  });
}

/** The first block, the full ones after it up to `most` at a time, and a short last one. */
function stripesOf({ width, lineWidth }: Sheet, most: number): Stripe[] {
  const stripes: Stripe[] = [];
  for (let from = 0; from < width; ) {
    const columns = Math.min(lineWidth, width - from);
    const blocks = from === 0 ? 1 : Math.min(most, Math.floor((width - from) / columns));
    stripes.push({ from, columns, blocks });
    from += blocks * columns;
  }
  return stripes;
}

/** `piece` is room for one row's part of the tile, and `source` a view of it. */
function writeTile(out: Output, tile: Tile, margin: number, piece: Buffer, source: DataView): void {
  const { rows, from, columns, blocks, hasNames, isSetOff } = tile;
  const marginOf = (name: string): number => (hasNames ? margin + Buffer.byteLength(name) - name.length : margin);
  const textSize = groupedSize(columns);
  const blockSize = rows.reduce((size, { name }) => size + marginOf(name) + textSize, Number(isSetOff));
  const bytes = out.lend(blocks * blockSize);
  const target = viewOf(bytes);
  const start = out.position;
  const end = start + blocks * blockSize;

  // What all blocks have in common is laid out for the first, and copied to the others.
  bytes.fill(SPACE, start, start + blockSize);
  let at = start;
  if (isSetOff) bytes[at++] = LF;
  for (const { name } of rows) {
    if (hasNames) bytes.write(name, at);
    at += marginOf(name) + textSize;
    bytes[at - 1] = LF;
  }
  if (blocks > 1) bytes.fill(bytes.subarray(start, at), at, end);

  at = start + Number(isSetOff);
  for (const { name, text } of rows) {
    piece.write(text.slice(from, from + blocks * columns), 'latin1');
    at += marginOf(name);
    for (let block = 0; block < blocks; block++)
      copyGroups(source, block * columns, columns, target, at + block * blockSize);
    at += textSize;
  }
  out.advanceTo(end);
}

/** Eight bytes go as a double. Those of ASCII are never a NaN, which might change on the way. */
function copyGroups(source: DataView, from: number, columns: number, target: DataView, to: number): void {
  const end = from + columns;
  let read = from;
  let at = to;
  for (; read + GROUP <= end; read += GROUP, at += GROUP + 1) {
    target.setFloat64(at, source.getFloat64(read, true), true);
    target.setUint16(at + 8, source.getUint16(read + 8, true), true);
  }
  while (read < end) target.setUint8(at++, source.getUint8(read++));
}

/** The bytes of so many columns, with the blanks between their groups and the line's end. */
function groupedSize(columns: number): number {
  return columns + Math.ceil(columns / GROUP);
}
