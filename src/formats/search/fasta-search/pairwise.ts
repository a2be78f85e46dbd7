import type { HspInit } from '../../../model/search/events.js';
import { readCount } from '../../kit/numbers.js';
import type { Reading } from '../../reader.js';
import { alignedHsp, alignedPart, type Display, type DisplayedRow } from './display.js';
import type { Match, Search } from './hsp.js';
import { endsAlignment, type Input, otherLayout, unexpected } from './program.js';

/** The first line of an HSP in `-m 0` and `-m 9`. */
export const SCORE_LINE = /^(?:rev-comp|Frame: (\w))? *(?:initn|[a-z]+-w opt|Waterman-Eggert score):/;

const SCORE = /\b(initn|init1|opt|Z-score|bits|score): *(-?[\d.]+)/g;
const LALIGN_BITS = /; +(-?[\d.]+) bits;/;
const EXPECT = /(?:E|expect)\( *\d*\):? *(?:< *)?(\S{1,20})$/;
const OVERLAP = /(?:^| )in (\d+) (?:aa|nt) overlap \((\d+)-(\d+):(\d+)-(\d+)\)$/;
const ROW = /^(\S+) +[A-Za-z*/\\-]+$/;
const RULER_OR_MARKS = /^[ \d:.-]*$/;

/** The lines of a block that has both rows. Blocks with one row are all context. */
interface Block {
  queryRuler: string;
  query: string;
  midline: string;
  hit: string;
  hitRuler: string;
}

/** Reads an HSP of `-m 0` or `-m 9`. */
export function* readPairwise(
  input: Input,
  search: Search,
  hitLength: number,
): Reading<{ hsp: HspInit; hitLength: number }> {
  const { lineNumber } = input;
  const match = yield* readMatch(input, hitLength);
  const blocks = yield* readBlocks(input);
  // Labels are padded by bytes, and a decoded label no longer tells whether it was UTF-8 or Latin-1.
  const rows =
    alignedPart(join(blocks.map(paddedAsUtf8)), match, search) ??
    alignedPart(join(blocks), match, search) ??
    input.fail('MALFORMED', 'the rows of this alignment do not fit its positions and marks', lineNumber);
  return { hsp: alignedHsp(input, match, rows, search), hitLength };
}

function* readMatch(input: Input, hitLength: number): Reading<Match> {
  const [, frame] = SCORE_LINE.exec(input.line) ?? unexpected(input, 'the scores of an alignment');
  const scores = input.line;
  yield;
  const range = OVERLAP.exec(input.line) ?? unexpected(input, 'the positions of an alignment');
  const values = new Map<string, string>();
  for (const [, name = '', value = ''] of `${scores} ${input.line}`.matchAll(SCORE))
    values.set(name.toLowerCase(), value);
  const [bits, expect] = [LALIGN_BITS.exec(scores)?.[1], EXPECT.exec(scores)?.[1]];
  if (bits !== undefined) values.set('bits', bits);
  if (expect !== undefined) values.set('expect', expect);
  const count = (group: number): number => readCount(input, range[group], 'a position');
  const [query, hit] = [
    { from: count(2), to: count(3) },
    { from: count(4), to: count(5) },
  ];
  const match = { values, frame, overlap: count(1), query, hit, hitLength };
  yield;
  return match;
}

function* readBlocks(input: Input): Reading<Block[]> {
  const lines: string[] = [];
  for (; !endsAlignment(input.line); yield) {
    const { line } = input;
    if (ROW.test(line) || RULER_OR_MARKS.test(line)) lines.push(line);
    else if (/^[ xX]+$|^\S+ +[A-Za-z-]*\.[A-Za-z.-]*$|^>/.test(line)) otherLayout(input);
    else unexpected(input, 'a line of an alignment');
  }
  const blocks: Block[] = [];
  for (let at = 1; at < lines.length; at++) {
    const [queryRuler = '', query = '', midline = '', hit = '', hitRuler = ''] = lines.slice(at - 1, at + 4);
    if (ROW.test(query) && ROW.test(hit)) blocks.push({ queryRuler, query, midline, hit, hitRuler });
  }
  return blocks;
}

function paddedAsUtf8(block: Block): Block {
  const pad = (row: string): string => row.replace(' ', ' '.repeat(1 + Buffer.byteLength(row) - row.length));
  return { ...block, query: pad(block.query), hit: pad(block.hit) };
}

/** The width of the labels depends on `-C`, but one row or the other always starts right after them. */
function join(blocks: readonly Block[]): Display {
  const indent = blocks.reduce(
    (least, { query, hit }) => Math.min(least, query.lastIndexOf(' ') + 1, hit.lastIndexOf(' ') + 1),
    Infinity,
  );
  const display = { query: { text: '' }, hit: { text: '' }, midline: '' };
  for (const block of blocks) {
    const width = Math.max(block.query.length, block.hit.length) - indent;
    const columns = (line: string): string => line.slice(indent).padEnd(width);
    append(display.query, columns(block.query), block.queryRuler, indent);
    append(display.hit, columns(block.hit), block.hitRuler, indent);
    display.midline += columns(block.midline);
  }
  return display;
}

/** The last digit of a number on a ruler stands at the residue that it counts. */
function append(row: DisplayedRow, text: string, ruler: string, indent: number): void {
  if (!row.anchor) {
    for (const { 0: digits, index } of ruler.matchAll(/\d+/g)) {
      const column = index + digits.length - 1 - indent;
      if (/[A-Za-z]/.test(text.charAt(column)))
        row.anchor ??= { column: row.text.length + column, position: Number(digits) };
    }
  }
  row.text += text;
}
