// HSPs of a pairwise report, as BLAST+ and DIAMOND print them. formats/search/blast-text/hsp.ts defines them.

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
  PRINTED_ROWS,
  PROTEIN,
  QUERY_SIDE,
  SCORE,
  SCRATCH,
  SET_HIT_KIND,
  SET_QUERY_KIND,
  SIDE_ROW,
  SUMMED,
  TRANSLATED,
  UNKNOWN_KIND,
} from '../layout';
import {
  cell,
  committed,
  endAt,
  endHsp,
  numberAt,
  placeSide,
  setNoNumber,
  setNumber,
  setText,
  setting,
  startAt,
  tally,
} from './batch.as';
import {
  after,
  byteAt,
  COMMA,
  copy,
  equals,
  indexOf,
  isAt,
  isDigit,
  LF,
  MINUS,
  PLUS,
  residues,
  SLASH,
  SPACE,
  skipSpaces,
  unprintables,
  wideMask,
  ZERO,
} from './bytes.as';
import { lineEndFrom, newLine, skipBlankLines, word } from './pairwise-lines.as';
import { digits, readCount, readDecimal, readDigits } from './read-numbers.as';

/** One sequence on its way through the rows of an HSP. */
class Track {
  /** The positions of the first and the last residue, in the order of the rows. */
  first: i64;
  last: i64;
  residues: i32;
  gaps: i32;
  gapOpens: i32;
  /** 1 if the last row ended in a gap. */
  inGap: i32;
  /** The frame, or the strand, that the HSP's header gives, or 0. */
  stated: i32;
}

const query = changetype<Track>(SCRATCH + 64);
const hit = changetype<Track>(SCRATCH + 128);

/** The header has a line of strands, or this many frames. */
let hasStrands = false;
let frames = 0;
/** Where the residues of the last row start and end. */
let rowStart = 0;
let rowEnd = 0;

function own(column: i32): i32 {
  return cell(column, tally.hsps);
}

/** Reads an HSP and the blank lines after it. */
export function pairwiseHsp(start: i32): i32 {
  const row = tally.hsps;
  begin(query);
  begin(hit);
  let at = skipBlankLines(directions(counts(scores(start))));
  const first = at;
  let last = at;
  let columns = 0;
  while (isAt(at, 'Query ')) {
    const line = at;
    at = alignedRow(at, query);
    const width = rowEnd - rowStart;
    at = matchLine(at, rowEnd - line);
    last = isAt(at, 'Sbjct ') ? alignedRow(at, hit) : 0;
    if (last === 0 || rowEnd - rowStart !== width) return 0;
    columns += width;
    at = skipBlankLines(last);
    if (columns >= numberAt(LENGTH, row)) break;
  }
  if (columns === 0 || columns !== numberAt(LENGTH, row) || !placeSides()) return 0;
  setText(PRINTED_ROWS, row, first, last);
  setNumber(GAPS, row, query.gaps + hit.gaps);
  setNumber(GAP_OPENS, row, query.gapOpens + hit.gapOpens);
  endHsp();
  return at;
}

function begin(track: Track): void {
  track.residues = track.gaps = track.gapOpens = track.inGap = track.stated = 0;
}

/** ` Score = 120 bits (300),  Expect(2) = 2e-38, Method: Compositional matrix adjust.` */
function scores(start: i32): i32 {
  let at = readDecimal(skipSpaces(after(start, ' Score =')), own(BITS));
  at = word(after(readCount(after(at, ' bits ('), own(SCORE)), '),'), 'Expect');
  setNoNumber(SUMMED, tally.hsps);
  if (isAt(at, '(')) {
    const end = readCount(at + 1, own(SUMMED));
    at = end - at <= 10 ? after(end, ')') : 0;
  }
  at = readDecimal(skipSpaces(after(at, ' =')), own(EVALUE));
  if (isAt(at, ', Method:')) {
    const end = lineEndFrom(at);
    at = indexOf(COMMA, at + 1, end) === end ? end : 0;
  }
  return newLine(at);
}

/** ` Identities = 48/49 (98%), Positives = 49/49 (100%), Gaps = 0/49 (0%)` */
function counts(start: i32): i32 {
  const row = tally.hsps;
  const whole = after(readCount(after(start, ' Identities = '), own(IDENTICAL)), '/');
  let at = percentage(readCount(whole, own(LENGTH)));
  setNoNumber(CONSERVED, row);
  if (isAt(at, ', Positives = ')) at = share(at + ', Positives = '.length, own(CONSERVED));
  if (isAt(at, ', Gaps = ')) at = share(at + ', Gaps = '.length, SCRATCH);
  const length = numberAt(LENGTH, row);
  if (byteAt(whole) === ZERO || numberAt(IDENTICAL, row) > length || numberAt(CONSERVED, row) > length) return 0;
  return newLine(at);
}

function share(start: i32, target: i32): i32 {
  const whole = after(readCount(start, target), '/');
  const end = readDigits(whole);
  return byteAt(whole) !== ZERO && f64(digits) === numberAt(LENGTH, tally.hsps) ? percentage(end) : 0;
}

function percentage(at: i32): i32 {
  return after(readDigits(after(at, ' (')), '%)');
}

/** ` Strand=Plus/Minus`, ` Frame = +1/-2` or no line at all. */
function directions(start: i32): i32 {
  hasStrands = isAt(start, ' Strand=');
  frames = 0;
  if (hasStrands) return newLine(strand(after(strand(start + ' Strand='.length, query), '/'), hit));
  if (!isAt(start, ' Frame = ')) return start;
  const at = frame(start + ' Frame = '.length, query);
  hit.stated = query.stated;
  return newLine(byteAt(at) === SLASH ? frame(at + 1, hit) : at);
}

function strand(at: i32, track: Track): i32 {
  track.stated = isAt(at, 'Plus') ? 1 : -1;
  return after(at, track.stated === 1 ? 'Plus' : 'Minus');
}

function frame(start: i32, track: Track): i32 {
  const sign = byteAt(start);
  const at = sign === PLUS || sign === MINUS ? start + 1 : start;
  const number = byteAt(at) - ZERO;
  track.stated = sign === MINUS ? -number : number;
  frames++;
  return number >= 1 && number <= 3 ? at + 1 : 0;
}

/** `Query  61   NN--KYCH  66`. BLAST+ prints no positions for a row of nothing but gaps. */
function alignedRow(line: i32, track: Track): i32 {
  let at = skipSpaces(line + 'Query'.length);
  const isPlaced = isDigit(byteAt(at));
  if (isPlaced) at = skipSpaces(readDigits(at));
  const first = digits;

  rowStart = at;
  let gaps = 0;
  let afterGap = u64(track.inGap);
  let others: u64 = 0;
  for (; others === 0; at += 64) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const c = v128.load(at, 32);
    const d = v128.load(at, 48);
    others = ~wideMask(residues(a), residues(b), residues(c), residues(d));
    const mask =
      wideMask(equals(a, MINUS), equals(b, MINUS), equals(c, MINUS), equals(d, MINUS)) & (others - 1) & ~others;
    gaps += i32(popcnt(mask));
    track.gapOpens += i32(popcnt(mask & ~((mask << 1) | afterGap)));
    afterGap = mask >> 63;
  }
  rowEnd = at + i32(ctz(others)) - 64;
  if (rowEnd === rowStart) return 0;
  track.gaps += gaps;
  track.inGap = i32(byteAt(rowEnd - 1) === MINUS);

  const count = rowEnd - rowStart - gaps;
  const end = newLine(isPlaced ? readDigits(skipSpaces(rowEnd)) : rowEnd);
  if (count === 0) return end;
  if (!isPlaced || (track.residues > 0 && abs(first - track.last) !== 1)) return 0;
  if (track.residues === 0) track.first = first;
  track.last = digits;
  track.residues += count;
  return end;
}

/** The line between two rows begins with a space, and ends no later than their residues. */
function matchLine(start: i32, margin: i32): i32 {
  let at = start;
  let ends: u64 = 0;
  for (; ends === 0; at += 64) {
    ends = wideMask(
      unprintables(v128.load(at)),
      unprintables(v128.load(at, 16)),
      unprintables(v128.load(at, 32)),
      unprintables(v128.load(at, 48)),
    );
  }
  at += i32(ctz(ends)) - 64;
  return byteAt(start) <= SPACE && at - start <= margin ? newLine(at) : 0;
}

function placeSides(): bool {
  let queryKind = setting(SET_QUERY_KIND);
  let hitKind = setting(SET_HIT_KIND);
  if (queryKind === UNKNOWN_KIND || (frames > 0 && queryKind === hitKind)) {
    queryKind = shownKind(query);
    hitKind = shownKind(hit);
  }
  const row = tally.hsps;
  if (queryKind === NUCLEOTIDE && isNaN(numberAt(CONSERVED, row))) setNumber(CONSERVED, row, numberAt(IDENTICAL, row));
  return place(QUERY_SIDE, query, queryKind) && place(HIT_SIDE, hit, hitKind);
}

function spanOf(track: Track): i64 {
  return abs(track.last - track.first) + 1;
}

/** What a side is, where the report does not name its program. */
function shownKind(track: Track): i32 {
  if (hasStrands) return NUCLEOTIDE;
  return frames > 1 || (frames > 0 && spanOf(track) > 2 * track.residues) ? TRANSLATED : PROTEIN;
}

function place(side: i32, track: Track, kind: i32): bool {
  const first = track.first;
  const last = track.last;
  const isMinus = kind !== PROTEIN && (track.stated === 0 ? last < first : track.stated < 0);
  const direction = kind === PROTEIN ? 0 : isMinus ? -1 : 1;
  placeSide(side, f64(first), f64(last), direction, kind === TRANSLATED ? track.stated : 0);
  if (track.residues === 0 || min(first, last) === 0 || (isMinus ? first < last : first > last)) return false;
  return kind === TRANSLATED ? frames > 0 && spanOf(track) === 3 * track.residues : spanOf(track) === track.residues;
}

/** Fills the columns of an HSP's rows and match line from its printed lines, which were checked by the scan. */
export function joinRows(row: i32): void {
  const length = i32(numberAt(LENGTH, row));
  // `copy` writes a little past its end.
  const room = length + 32;
  const start = committed.texts;
  const end = endAt(PRINTED_ROWS, row);
  let to = start;
  for (let line = startAt(PRINTED_ROWS, row); line < end; ) {
    const first = residuesIn(line);
    const marks = indexOf(LF, first, end) + 1;
    const other = indexOf(LF, marks, end) + 1;
    let residuesEnd = indexOf(SPACE, first, marks - 1);
    while (isDigit(byteAt(residuesEnd - 1))) residuesEnd--;
    const width = residuesEnd - first;
    const firstMark = marks + first - line;
    const printed = max(0, other - 1 - firstMark);
    copy(to, first, width);
    copy(to + room, residuesIn(other), width);
    copy(to + 2 * room, firstMark, printed);
    if (printed < width) memory.fill(to + 2 * room + printed, u8(SPACE), width - printed);
    to += width;
    line = indexOf(LF, other, end);
    while (byteAt(line) === LF) line++;
  }
  setText(QUERY_SIDE + SIDE_ROW, row, start, start + length);
  setText(HIT_SIDE + SIDE_ROW, row, start + room, start + room + length);
  setText(MIDLINE, row, start + 2 * room, start + 2 * room + length);
  committed.texts = start + 3 * room;
}

function residuesIn(line: i32): i32 {
  const at = skipSpaces(line + 'Query'.length);
  return isDigit(byteAt(at)) ? skipSpaces(readDigits(at)) : at;
}
