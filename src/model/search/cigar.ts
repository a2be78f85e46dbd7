// As in SAM, with the hit as the reference: I is a residue that only the query has, D one that only the hit has, and
// N an intron of the hit. `/` and `\` are frameshifts, which move a translated side one base back or forward.

import { FRAMESHIFTS } from '../alignment/symbols.js';
import type { Block, Extra, Side, Span, Strand } from './records.js';
import { spanLength } from './spans.js';

/** A run of one kind in an alignment. */
export interface Operation {
  code: string;
  length: number;
}

/** What tells how two sequences are aligned. An `Hsp` is one. */
interface Pair extends Record<Side, { sequence?: string }> {
  length?: number;
  gaps?: number;
  blocks?: readonly Block[];
  extra?: Extra;
  isTranslated(side: Side): boolean;
}

/** Where a side lies, and which way its row runs. */
type Course = Span & { strand?: Strand };

const OPERATION = /(\d+)([A-Z=/\\])/gy;
const TRACEBACK = /(\d+)|(\D)(\D)/gy;

/** Adds a run, joining it to the last if that is of its kind. */
export function addOperation(operations: Operation[], code: string, length: number): void {
  const last = operations.at(-1);
  if (last?.code === code) last.length += length;
  else if (length !== 0) operations.push({ code, length });
}

/** The operations of a CIGAR string, with M for `=` and X. Nothing, if it has any but those and the given `codes`. */
export function parseCigar(cigar: string, codes = 'MIDN/\\'): Operation[] | undefined {
  const operations: Operation[] = [];
  let parsed = 0;
  for (const [text, digits, letter = ''] of cigar.matchAll(OPERATION)) {
    const code = letter === '=' || letter === 'X' ? 'M' : letter;
    if (!codes.includes(code)) return undefined;
    addOperation(operations, code, Number(digits));
    parsed += text.length;
  }
  return parsed > 0 && parsed === cigar.length ? operations : undefined;
}

/** The CIGAR string of some operations. Frameshifts are no columns, so they are not in it. */
export function formatCigar(operations: readonly Operation[]): string {
  return withoutShifts(operations).reduce((cigar, { code, length }) => cigar + length + code, '');
}

/** The operations that are not frameshifts. */
export function withoutShifts(operations: readonly Operation[]): Operation[] {
  const kept: Operation[] = [];
  for (const { code, length } of operations) if (!(code in FRAMESHIFTS)) addOperation(kept, code, length);
  return kept;
}

/** The summed length of the operations that have one of the `codes`. */
export function lengthOf(operations: readonly Operation[], codes: string): number {
  return operations.reduce((sum, { code, length }) => (codes.includes(code) ? sum + length : sum), 0);
}

/** How an HSP is aligned, in the order of its rows, from whatever its input shows of that. */
export function operationsIn(pair: Pair): Operation[] | undefined {
  const { blocks, extra } = pair;
  const stated = typeof extra?.cigar === 'string' ? parseCigar(extra.cigar) : undefined;
  const stepOf = (side: Side): number => (pair.isTranslated(side) ? 3 : 1);
  if (blocks) return stated ?? operationsOfBlocks(blocks, stepOf('query'), stepOf('hit'));
  const [query, hit] = [pair.query.sequence, pair.hit.sequence];
  if (query !== undefined && hit !== undefined) return operationsOfRows(query, hit);
  const traced = stated ?? (typeof extra?.btop === 'string' ? operationsOfTraceback(extra.btop) : undefined);
  return traced ?? (pair.gaps === 0 && pair.length ? [{ code: 'M', length: pair.length }] : undefined);
}

/** The pieces of an untranslated alignment that lie between the operations with one of the `breaks` codes. */
export function piecesOf(operations: readonly Operation[], sides: Record<Side, Course>, breaks: string): Block[] {
  const pieces: Block[] = [];
  const done = { query: 0, hit: 0 };
  let from = { ...done };
  const spanOf = (side: Side): Span => {
    const { start, end, strand } = sides[side];
    if (strand === -1) return { start: end - done[side] + 1, end: end - from[side] };
    return { start: start + from[side], end: start + done[side] - 1 };
  };
  const close = (): void => {
    if (done.query > from.query && done.hit > from.hit) pieces.push({ query: spanOf('query'), hit: spanOf('hit') });
  };
  for (const { code, length } of operations) {
    if (breaks.includes(code)) close();
    if ('MI'.includes(code)) done.query += length;
    if ('MDN'.includes(code)) done.hit += length;
    if (breaks.includes(code)) from = { ...done };
  }
  close();
  return pieces;
}

function codeOfColumn(query: string, hit: string): string {
  if (query === '-') return hit in FRAMESHIFTS ? hit : 'D';
  if (hit === '-') return query in FRAMESHIFTS ? query : 'I';
  return 'M';
}

function operationsOfRows(query: string, hit: string): Operation[] {
  const operations: Operation[] = [];
  for (let column = 0; column < query.length; column++) {
    addOperation(operations, codeOfColumn(query.charAt(column), hit.charAt(column)), 1);
  }
  return operations;
}

/** BLAST's `btop` has a number for each identical run, and both letters of any other column. */
function operationsOfTraceback(btop: string): Operation[] | undefined {
  const operations: Operation[] = [];
  let parsed = 0;
  for (const [text, run = 1, query = '', hit = ''] of btop.matchAll(TRACEBACK)) {
    addOperation(operations, codeOfColumn(query, hit), Number(run));
    parsed += text.length;
  }
  return parsed > 0 && parsed === btop.length ? operations : undefined;
}

/** Nothing, if a gap on a translated side is not whole codons. */
function operationsOfBlocks(blocks: readonly Block[], queryStep: number, hitStep: number): Operation[] | undefined {
  const operations: Operation[] = [];
  let previous: Block | undefined;
  for (const block of blocks) {
    if (previous) {
      const inserted = between(previous.query, block.query) / queryStep;
      const deleted = between(previous.hit, block.hit) / hitStep;
      if (![inserted, deleted].every((count) => Number.isInteger(count) && count >= 0)) return undefined;
      addOperation(operations, 'I', inserted);
      addOperation(operations, 'D', deleted);
    }
    addOperation(operations, 'M', spanLength(block.query) / queryStep);
    previous = block;
  }
  return operations;
}

function between(a: Span, b: Span): number {
  return Math.max(a.start, b.start) - Math.min(a.end, b.end) - 1;
}
