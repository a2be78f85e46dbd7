import type { HspInit, SearchEvent } from '../../../model/search/events.js';
import type { Block, HitHeader, Query, Span, Strand } from '../../../model/search/records.js';
import { frameAt } from '../../kit/hsp/frames.js';
import { chainCounts, extentOf } from '../../kit/mapping/blocks.js';
import { checked, flip } from '../../kit/mapping/positions.js';
import { readCount, readNumber } from '../../kit/numbers.js';
import { quote } from '../../kit/text.js';
import type { ReadContext } from '../../reader.js';

type Context = ReadContext<SearchEvent>;

/** What a row says of one of its sequences. */
interface Placed {
  name: string;
  size: number;
  span: Span;
  reversed: boolean;
  /** Counted from 0, and from the far end if `reversed`. */
  starts: number[];
}

const STRAND_COLUMN = 8;
const STRANDS = /^[-+]{1,2}$/;
const PSL_COLUMNS = 21;
const PSLX_COLUMNS = 23;

/** A line's cells, without the `bin` column that UCSC's database tables put first. */
export function cellsOf(line: string): string[] {
  const cells = line.includes('\t') ? line.split('\t') : line.trimStart().split(/ +/);
  const hasBin = !STRANDS.test(cells[STRAND_COLUMN] ?? '') && STRANDS.test(cells[STRAND_COLUMN + 1] ?? '');
  return hasBin ? cells.slice(1) : cells;
}

/** Whether cells begin as only PSL's do. The lists at the end may be cut off. */
export function looksLikeRow(cells: readonly string[]): boolean {
  const numbers = [...cells.slice(0, STRAND_COLUMN), ...cells.slice(10, 13), ...cells.slice(14, 18)];
  return cells.length > 18 && STRANDS.test(cells[STRAND_COLUMN] ?? '') && numbers.every((cell) => /^-?\d+$/.test(cell));
}

/** The query, hit and HSP of one row. */
export function parseRow(context: Context, cells: string[]): { query: Query; hit: HitHeader; hsp: HspInit } {
  if (cells.length !== PSL_COLUMNS && cells.length !== PSLX_COLUMNS) {
    context.fail('MALFORMED', `a PSL row has ${PSL_COLUMNS} columns, or ${PSLX_COLUMNS} in pslx, not ${cells.length}`);
  }
  const signs = cells[STRAND_COLUMN] ?? '';
  if (!STRANDS.test(signs)) context.fail('MALFORMED', `the strand is not + or -: ${quote(signs)}`);
  const count = readCount(context, cells[17], 'blockCount');
  const sizes = readCounts(context, cells[18], count, 'blockSizes');
  const query = readPlaced(context, cells.slice(9, 13), signs[0], readCounts(context, cells[19], count, 'qStarts'));
  const hit = readPlaced(context, cells.slice(13, 17), signs[1], readCounts(context, cells[20], count, 'tStarts'));
  const step = signs.length === 2 && endsInCodons(hit, sizes) ? 3 : 1;
  const blocks = sizes.map((size, index) => ({
    query: blockSpan(context, query, index, size),
    hit: blockSpan(context, hit, index, size * step),
  }));
  checkExtent(context, blocks, query, hit);

  const hitStrand = strandOf(hit);
  const hsp: HspInit = {
    ...chainCounts(blocks),
    ...readCountColumns(context, cells, step),
    query: { ...query.span, strand: step === 3 ? 0 : strandOf(query) },
    hit: {
      ...hit.span,
      strand: hitStrand,
      frame: step === 3 ? frameAt({ ...hit.span, strand: hitStrand }, hit.size) : undefined,
    },
    blocks,
  };
  if (cells.length === PSLX_COLUMNS) addSequences(context, hsp, cells, sizes);
  return { query: { name: query.name, length: query.size }, hit: { name: hit.name, length: hit.size }, hsp };
}

function readList(context: Context, cell: string | undefined, count: number, what: string): string[] {
  const items = (cell?.endsWith(',') ? cell.slice(0, -1) : cell)?.split(',') ?? [];
  if (items.length !== count) context.fail('MALFORMED', `${what} lists ${items.length} blocks, not ${count}`);
  return items;
}

function readCounts(context: Context, cell: string | undefined, count: number, what: string): number[] {
  return readList(context, cell, count, what).map((item) => readCount(context, item, what));
}

function readPlaced(context: Context, cells: string[], sign: string | undefined, starts: number[]): Placed {
  const size = readCount(context, cells[1], "a sequence's size");
  const span = { start: readCount(context, cells[2], 'a start') + 1, end: readCount(context, cells[3], 'an end') };
  return { name: cells[0] ?? '', size, span: checked(context, span, size), reversed: sign === '-', starts };
}

function strandOf({ reversed }: Placed): Strand {
  return reversed ? -1 : 1;
}

/** A protein query shows only in that the last block reaches the target's end if its size counts codons. */
function endsInCodons({ size, span, reversed, starts }: Placed, sizes: readonly number[]): boolean {
  const end = (starts.at(-1) ?? 0) + 3 * (sizes.at(-1) ?? 0);
  return end === (reversed ? flip(span, size) : span).end;
}

function blockSpan(context: Context, { size, reversed, starts }: Placed, index: number, length: number): Span {
  const before = starts[index] ?? 0;
  const span = checked(context, { start: before + 1, end: before + length }, size);
  return reversed ? flip(span, size) : span;
}

function checkExtent(context: Context, blocks: readonly Block[], query: Placed, hit: Placed): void {
  for (const side of ['query', 'hit'] as const) {
    const { name, span } = side === 'query' ? query : hit;
    const { start, end } = extentOf(blocks, side);
    if (start !== span.start || end !== span.end) {
      context.fail(
        'MALFORMED',
        `the blocks span ${start}-${end} of ${name}, but the row says ${span.start}-${span.end}`,
      );
    }
  }
}

function readCountColumns(context: Context, cells: readonly string[], step: number): Partial<HspInit> {
  const matches = readCount(context, cells[0], 'matches');
  const mismatch = readCount(context, cells[1], 'misMatches');
  const repMatches = readCount(context, cells[2], 'repMatches');
  const nCount = readCount(context, cells[3], 'nCount');
  const qNumInsert = readCount(context, cells[4], 'qNumInsert');
  const tNumInsert = readCount(context, cells[6], 'tNumInsert');
  // BLAT's blocks can overlap in a translated search, which makes these negative.
  const qBaseInsert = readNumber(context, cells[5], 'qBaseInsert');
  const tBaseInsert = readNumber(context, cells[7], 'tBaseInsert');
  const gapopen = qNumInsert + tNumInsert;
  const identical = matches + repMatches;
  return {
    // The score that the UCSC browser shows for a BLAT hit.
    score: step * (matches + Math.floor(repMatches / 2) - mismatch) - gapopen,
    identical,
    conserved: step === 1 ? identical : undefined,
    extra: { mismatch, gapopen, repMatches, nCount, qNumInsert, qBaseInsert, tNumInsert, tBaseInsert },
  };
}

/** pslx lacks the letters between blocks, so only a single block makes whole rows. */
function addSequences(context: Context, hsp: HspInit, cells: readonly string[], sizes: readonly number[]): void {
  const qSeqs = readList(context, cells[21], sizes.length, 'qSeqs');
  const tSeqs = readList(context, cells[22], sizes.length, 'tSeqs');
  // With DNA translated on both sides, sizes count bases and the sequences are amino acids.
  const fits = (letters: string, index: number): boolean => [1, 3].includes((sizes[index] ?? 0) / letters.length);
  if (!qSeqs.every(fits) || !tSeqs.every(fits))
    context.fail('MALFORMED', 'a sequence does not fit the size of its block');
  hsp.extra = { ...hsp.extra, qSeqs, tSeqs };
  if (sizes.length > 1 || qSeqs[0]?.length !== sizes[0] || tSeqs[0]?.length !== sizes[0]) return;
  hsp.query.sequence = qSeqs[0];
  hsp.hit.sequence = tSeqs[0];
}
