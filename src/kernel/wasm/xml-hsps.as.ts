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
  SET_HIT_KIND,
  SET_QUERY_KIND,
  SET_XML_VERSION,
  SIDE_FIRST,
  SIDE_FRAME,
  SIDE_LAST,
  SIDE_ROW,
  SIDE_STRAND,
  SUMMED,
  TRANSLATED,
  UNUSED,
} from '../layout';
import {
  endAt,
  endHsp,
  isFull,
  numberAt,
  placeSide,
  setNoNumber,
  setNumber,
  setting,
  startAt,
  tally,
} from './batch.as';
import { AMPERSAND, equals, firstBytes, isAt, LESS_THAN, MINUS, maskOf, residues, unprintables } from './bytes.as';
import { COUNT, DECIMAL, element, markup, optional, ROW, SIGNED_COUNT, STRAND } from './xml-markup.as';
import { readPart } from './xml-values.as';

function valueIn(column: i32): f64 {
  return numberAt(column, tally.hsps);
}

/** An HSP of -outfmt 5. */
function firstHsp(): void {
  markup('<Hsp>');
  element('Hsp_num', COUNT, UNUSED);
  element('Hsp_bit-score', DECIMAL, BITS);
  element('Hsp_score', DECIMAL, SCORE);
  element('Hsp_evalue', DECIMAL, EVALUE);
  element('Hsp_query-from', COUNT, QUERY_SIDE + SIDE_FIRST);
  element('Hsp_query-to', COUNT, QUERY_SIDE + SIDE_LAST);
  element('Hsp_hit-from', COUNT, HIT_SIDE + SIDE_FIRST);
  element('Hsp_hit-to', COUNT, HIT_SIDE + SIDE_LAST);
  optional('Hsp_query-frame', SIGNED_COUNT, QUERY_SIDE + SIDE_FRAME);
  optional('Hsp_hit-frame', SIGNED_COUNT, HIT_SIDE + SIDE_FRAME);
  element('Hsp_identity', COUNT, IDENTICAL);
  optional('Hsp_positive', COUNT, CONSERVED);
  optional('Hsp_gaps', COUNT, GAPS);
  element('Hsp_align-len', COUNT, LENGTH);
  element('Hsp_qseq', ROW, QUERY_SIDE + SIDE_ROW);
  element('Hsp_hseq', ROW, HIT_SIDE + SIDE_ROW);
  element('Hsp_midline', ROW, MIDLINE);
  markup('</Hsp>');
}

/** An HSP of XML2. */
function secondHsp(): void {
  markup('<Hsp>');
  element('num', COUNT, UNUSED);
  element('bit-score', DECIMAL, BITS);
  element('score', DECIMAL, SCORE);
  element('evalue', DECIMAL, EVALUE);
  element('identity', COUNT, IDENTICAL);
  optional('positive', COUNT, CONSERVED);
  element('query-from', COUNT, QUERY_SIDE + SIDE_FIRST);
  element('query-to', COUNT, QUERY_SIDE + SIDE_LAST);
  optional('query-strand', STRAND, QUERY_SIDE + SIDE_STRAND);
  optional('query-frame', SIGNED_COUNT, QUERY_SIDE + SIDE_FRAME);
  element('hit-from', COUNT, HIT_SIDE + SIDE_FIRST);
  element('hit-to', COUNT, HIT_SIDE + SIDE_LAST);
  optional('hit-strand', STRAND, HIT_SIDE + SIDE_STRAND);
  optional('hit-frame', SIGNED_COUNT, HIT_SIDE + SIDE_FRAME);
  element('align-len', COUNT, LENGTH);
  element('gaps', COUNT, GAPS);
  element('qseq', ROW, QUERY_SIDE + SIDE_ROW);
  element('hseq', ROW, HIT_SIDE + SIDE_ROW);
  element('midline', ROW, MIDLINE);
  markup('</Hsp>');
}

/** Reads the HSPs of a hit, and returns the address of the next tag, or 0. */
export function xmlHsps(start: i32): i32 {
  const outline = setting(SET_XML_VERSION) === 1 ? firstHsp : secondHsp;
  let at = start;
  do {
    setNoNumber(QUERY_SIDE + SIDE_STRAND, tally.hsps);
    setNoNumber(HIT_SIDE + SIDE_STRAND, tally.hsps);
    at = isFull() ? 0 : readPart(at, outline, tally.hsps);
    if (at === 0 || !checkRows() || !finish()) return 0;
  } while (isAt(at, '<Hsp>'));
  return at;
}

/** Whether the rows have only residues and the match line only plain text. It counts the runs of gaps too. */
function checkRows(): bool {
  const query = startAt(QUERY_SIDE + SIDE_ROW, tally.hsps);
  const hit = startAt(HIT_SIDE + SIDE_ROW, tally.hsps);
  const marks = startAt(MIDLINE, tally.hsps);
  const length = endAt(MIDLINE, tally.hsps) - marks;
  let faults = 0;
  let opens = 0;
  let afterGaps = 0;
  for (let column = 0; column < length; column += 16) {
    const queryBytes = v128.load(query + column);
    const hitBytes = v128.load(hit + column);
    const markBytes = v128.load(marks + column);
    const oddMarks = v128.or(
      unprintables(markBytes),
      v128.or(equals(markBytes, LESS_THAN), equals(markBytes, AMPERSAND)),
    );
    const inside = firstBytes(length - column);
    faults |= inside & ~i8x16.bitmask(v128.andnot(v128.and(residues(queryBytes), residues(hitBytes)), oddMarks));
    // The query's gaps are in the lower half, and the hit's in the upper.
    const gaps = (maskOf(queryBytes, MINUS) & inside) | ((maskOf(hitBytes, MINUS) & inside) << 16);
    opens += popcnt(gaps & ~(((gaps << 1) & ~0x10000) | afterGaps));
    afterGaps = (gaps >>> 15) & 0x10001;
  }
  setNumber(GAP_OPENS, tally.hsps, opens);
  return faults === 0;
}

/** Checks the values against each other, and works out the sides. */
function finish(): bool {
  const row = tally.hsps;
  const queryKind = setting(SET_QUERY_KIND);
  const hitKind = setting(SET_HIT_KIND);
  // Legacy BLAST leaves out a count of 0.
  if (isNaN(valueIn(GAPS)) && valueIn(GAP_OPENS) === 0) setNumber(GAPS, row, 0);
  if (valueIn(GAPS) === 0) setNumber(GAP_OPENS, row, 0);
  const length = valueIn(LENGTH);
  if (valueIn(IDENTICAL) > length || valueIn(CONSERVED) > length || valueIn(GAPS) > length) return false;
  if (abs(valueIn(QUERY_SIDE + SIDE_FRAME)) > 3 || abs(valueIn(HIT_SIDE + SIDE_FRAME)) > 3) return false;
  if (residuesOf(QUERY_SIDE, queryKind) + residuesOf(HIT_SIDE, hitKind) + valueIn(GAPS) !== 2 * length) return false;

  const anyDescends = descends(QUERY_SIDE) || descends(HIT_SIDE);
  place(QUERY_SIDE, queryKind, anyDescends);
  place(HIT_SIDE, hitKind, anyDescends);
  if (queryKind === NUCLEOTIDE) setNumber(CONSERVED, row, valueIn(IDENTICAL));
  setNoNumber(SUMMED, row);
  endHsp();
  return true;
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
  // No frame becomes 0.
  const stated = kind === NUCLEOTIDE && anyDescends ? 0 : i32(valueIn(side + SIDE_FRAME));
  const isMinus = descends(side) || stated < 0 || valueIn(side + SIDE_STRAND) < 0;
  const direction = kind === PROTEIN ? 0 : isMinus ? -1 : 1;
  placeSide(side, valueIn(side + SIDE_FIRST), valueIn(side + SIDE_LAST), direction, kind === TRANSLATED ? stated : 0);
}
