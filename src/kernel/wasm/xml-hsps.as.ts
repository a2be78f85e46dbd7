// HSPs of BLAST's two kinds of XML, in BLAST's own order of elements. formats/kit/blast/report-hsp.ts defines them.

import {
  BITS,
  CONSERVED,
  EVALUE,
  GAP_OPENS,
  GAPS,
  HIT_SIDE,
  IDENTICAL,
  LENGTH,
  MIDLINE,
  NUCLEOTIDE,
  PROTEIN,
  QUERY_SIDE,
  SCORE,
  SCRATCH,
  SET_HIT_KIND,
  SET_QUERY_KIND,
  SIDE_FIRST,
  SIDE_FRAME,
  SIDE_LAST,
  SIDE_ROW,
  SIDE_STRAND,
  SUMMED,
  TRANSLATED,
  WINDOW_SIZE,
} from '../layout';
import { cell, numberAt, placeSide, setNoNumber, setNumber, setting, tally } from './batch.as';
import { isAt } from './bytes.as';
import { alignedRow, count, decimal, gapOpens, has, midline, optionalCount, signed, tag } from './xml-elements.as';

function own(column: i32): i32 {
  return cell(column, tally.hsps);
}

function valueIn(column: i32): f64 {
  return numberAt(column, tally.hsps);
}

/** An HSP of -outfmt 5. */
export function firstXmlHsp(start: i32): i32 {
  let at = count(tag(start, '<Hsp>'), 'Hsp_num', SCRATCH);
  at = decimal(at, 'Hsp_bit-score', own(BITS));
  at = decimal(at, 'Hsp_score', own(SCORE));
  at = decimal(at, 'Hsp_evalue', own(EVALUE));
  at = count(at, 'Hsp_query-from', own(QUERY_SIDE + SIDE_FIRST));
  at = count(at, 'Hsp_query-to', own(QUERY_SIDE + SIDE_LAST));
  at = count(at, 'Hsp_hit-from', own(HIT_SIDE + SIDE_FIRST));
  at = count(at, 'Hsp_hit-to', own(HIT_SIDE + SIDE_LAST));
  at = frame(at, 'Hsp_query-frame', QUERY_SIDE);
  at = frame(at, 'Hsp_hit-frame', HIT_SIDE);
  at = count(at, 'Hsp_identity', own(IDENTICAL));
  at = optionalCount(at, 'Hsp_positive', CONSERVED, tally.hsps);
  at = optionalCount(at, 'Hsp_gaps', GAPS, tally.hsps);
  at = count(at, 'Hsp_align-len', own(LENGTH));
  setNumber(QUERY_SIDE + SIDE_STRAND, tally.hsps, 1);
  setNumber(HIT_SIDE + SIDE_STRAND, tally.hsps, 1);
  return finish(rows(at, 'Hsp_qseq', 'Hsp_hseq', 'Hsp_midline'));
}

/** An HSP of XML2. */
export function secondXmlHsp(start: i32): i32 {
  let at = count(tag(start, '<Hsp>'), 'num', SCRATCH);
  at = decimal(at, 'bit-score', own(BITS));
  at = decimal(at, 'score', own(SCORE));
  at = decimal(at, 'evalue', own(EVALUE));
  at = count(at, 'identity', own(IDENTICAL));
  at = optionalCount(at, 'positive', CONSERVED, tally.hsps);
  at = count(at, 'query-from', own(QUERY_SIDE + SIDE_FIRST));
  at = count(at, 'query-to', own(QUERY_SIDE + SIDE_LAST));
  at = strand(at, '<query-strand>', '</query-strand>', QUERY_SIDE);
  at = frame(at, 'query-frame', QUERY_SIDE);
  at = count(at, 'hit-from', own(HIT_SIDE + SIDE_FIRST));
  at = count(at, 'hit-to', own(HIT_SIDE + SIDE_LAST));
  at = strand(at, '<hit-strand>', '</hit-strand>', HIT_SIDE);
  at = frame(at, 'hit-frame', HIT_SIDE);
  at = count(at, 'align-len', own(LENGTH));
  at = count(at, 'gaps', own(GAPS));
  return finish(rows(at, 'qseq', 'hseq', 'midline'));
}

function frame(at: i32, name: string, side: i32): i32 {
  setNumber(side + SIDE_FRAME, tally.hsps, 0);
  const end = has(at, name) ? signed(at, name, own(side + SIDE_FRAME), true) : at;
  return abs(valueIn(side + SIDE_FRAME)) <= 3 ? end : 0;
}

function strand(start: i32, opening: string, closing: string, side: i32): i32 {
  setNumber(side + SIDE_STRAND, tally.hsps, 1);
  if (!isAt(start, opening)) return start;
  const at = start + opening.length;
  if (isAt(at, 'Plus')) return tag(at + 'Plus'.length, closing);
  setNumber(side + SIDE_STRAND, tally.hsps, -1);
  return isAt(at, 'Minus') ? tag(at + 'Minus'.length, closing) : 0;
}

function rows(start: i32, query: string, hit: string, marks: string): i32 {
  if (start === 0 || valueIn(LENGTH) < 1 || valueIn(LENGTH) > WINDOW_SIZE) return 0;
  const length = i32(valueIn(LENGTH));
  let at = alignedRow(start, query, QUERY_SIDE + SIDE_ROW, length);
  const queryOpens = gapOpens;
  at = alignedRow(at, hit, HIT_SIDE + SIDE_ROW, length);
  setNumber(GAP_OPENS, tally.hsps, queryOpens + gapOpens);
  return tag(midline(at, marks, MIDLINE, length), '</Hsp>');
}

/** Checks the values against each other, and works out the sides. */
function finish(end: i32): i32 {
  const row = tally.hsps;
  const queryKind = setting(SET_QUERY_KIND);
  const hitKind = setting(SET_HIT_KIND);
  // Legacy BLAST leaves out a count of 0.
  if (isNaN(valueIn(GAPS)) && valueIn(GAP_OPENS) === 0) setNumber(GAPS, row, 0);
  if (valueIn(GAPS) === 0) setNumber(GAP_OPENS, row, 0);
  const length = valueIn(LENGTH);
  if (end === 0 || valueIn(IDENTICAL) > length || valueIn(CONSERVED) > length || valueIn(GAPS) > length) return 0;
  if (residuesOf(QUERY_SIDE, queryKind) + residuesOf(HIT_SIDE, hitKind) + valueIn(GAPS) !== 2 * length) return 0;

  const anyDescends = descends(QUERY_SIDE) || descends(HIT_SIDE);
  place(QUERY_SIDE, queryKind, anyDescends);
  place(HIT_SIDE, hitKind, anyDescends);
  if (queryKind === NUCLEOTIDE) setNumber(CONSERVED, row, valueIn(IDENTICAL));
  setNoNumber(SUMMED, row);
  tally.hsps++;
  return end;
}

/** The residues between a side's positions, or NaN for a position of 0. */
function residuesOf(side: i32, kind: i32): f64 {
  const from = valueIn(side + SIDE_FIRST);
  const to = valueIn(side + SIDE_LAST);
  const span = abs(to - from) + 1;
  return from === 0 || to === 0 ? f64.NaN : kind === TRANSLATED ? span / 3 : span;
}

function descends(side: i32): bool {
  return valueIn(side + SIDE_FIRST) > valueIn(side + SIDE_LAST);
}

function place(side: i32, kind: i32, anyDescends: bool): void {
  const stated = kind === NUCLEOTIDE && anyDescends ? 0 : i32(valueIn(side + SIDE_FRAME));
  const isMinus = descends(side) || stated < 0 || valueIn(side + SIDE_STRAND) < 0;
  const direction = kind === PROTEIN ? 0 : isMinus ? -1 : 1;
  placeSide(side, valueIn(side + SIDE_FIRST), valueIn(side + SIDE_LAST), direction, kind === TRANSLATED ? stated : 0);
}
