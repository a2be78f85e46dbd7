// A record of SAM, as formats/search/sam defines it.

import {
  HIT_SIDE,
  MAPQ,
  NUCLEOTIDE,
  QUERY_SIDE,
  SAM_COLUMNS,
  SAM_FLAG,
  SET_IS_BLASTN,
  SET_IS_SWAPPED,
  SET_QUERY_KIND,
  TRANSLATED,
  UNKNOWN_KIND,
} from '../layout';
import { placeSide, setNumber, setting, tally } from './batch.as';
import { copy, equals, firstBytes, LOWER_CASE_BIT, letters, POINT, SLASH, STAR, splat, ZERO } from './bytes.as';
import { cellCount, countIn, endOf, expect, readCounts, sizeOf, startOf, symbolIn } from './mapping-lines.as';
import { expectWithin, nameBy, read, reference, Sequence, setGaps, setIdentical, UNMAPPED } from './mapping-row.as';
import {
  clippedAfter,
  clippedBefore,
  deleted,
  endsInGap,
  hasShifts,
  identicalIn,
  inserted,
  pairs,
  readCigar,
  shift,
  skipped,
  softClipped,
  statedSame,
} from './mapping-runs.as';
import { cellOfTag, numberOfTag, readScores, readTags, textIn } from './mapping-tags.as';
import { isNumbered } from './names.as';
import { lengthOfReference } from './sam-references.as';

// The cells.
const QNAME = 0;
const FLAG = 1;
const RNAME = 2;
const POS = 3;
const QUALITY = 4;
const CIGAR = 5;
const SEQ = 9;
const QUAL = 10;

// The bits of the flag.
const IS_PAIRED = 0x1;
const IS_UNMAPPED = 0x4;
const IS_REVERSED = 0x10;
const IS_FIRST_MATE = 0x40;
const IS_LAST_MATE = 0x80;
const GREATEST_FLAG: f64 = 0xffff;

const EQUALS_SIGN = 61;
const LOWER_A = 97;
const LONGEST_ALIGNMENT: f64 = 2147483648;
/** Up to so many pairs, the two decimals of BLAST's `PI` tell the number of identical ones. */
const MOST_EXACT_PAIRS: f64 = 10000;

/** Reads the line that was marked last, and returns the kind of its query. */
export function readSamLine(): i32 {
  expect(cellCount >= SAM_COLUMNS);
  if (cellCount < SAM_COLUMNS) return UNMAPPED;
  readCounts(FLAG, POS);
  readCounts(QUALITY, QUALITY);
  const stated = countIn(FLAG);
  expect(stated <= GREATEST_FLAG);
  const flag = i32(min(stated, GREATEST_FLAG));
  const position = countIn(POS);
  setNumber(SAM_FLAG, tally.hsps, flag);
  setNumber(MAPQ, tally.hsps, countIn(QUALITY));
  nameRead(flag);
  read.length = countLetters();
  readTags(SAM_COLUMNS);
  if ((flag & IS_UNMAPPED) !== 0 || symbolIn(RNAME) === STAR) return UNMAPPED;

  nameByCopy(reference, RNAME);
  readAlignment();
  const isDiamond = readScores();
  setIdentical(countIdentical(), isDiamond);
  setGaps();
  const end = position + pairs + deleted + skipped - 1;
  if (isDiamond) placeOnProtein(position, end);
  else placeOnBases(position, end, (flag & IS_REVERSED) !== 0 ? -1 : 1);
  expectWithin(position, end, reference.length);
  return isDiamond ? setting(SET_QUERY_KIND) : NUCLEOTIDE;
}

/** The reads of a pair are two sequences, whose names get `/1` and `/2`. */
function nameRead(flag: i32): void {
  nameByCopy(read, QNAME);
  const mate = flag & (IS_FIRST_MATE | IS_LAST_MATE);
  if ((flag & IS_PAIRED) === 0 || (mate !== IS_FIRST_MATE && mate !== IS_LAST_MATE)) return;
  store<u8>(read.end, SLASH);
  store<u8>(read.end, ZERO + mate / IS_FIRST_MATE, 1);
  tally.texts += 2;
  read.end = tally.texts;
}

/** In the long lines of SAM the names lie far apart. Side by side, they are much quicker to hash and to print. */
// @inline
function nameByCopy(sequence: Sequence, cell: i32): void {
  nameBy(sequence, cell);
  sequence.start = tally.texts;
  sequence.end = copy(sequence.start, startOf(cell), sizeOf(cell));
  tally.texts = sequence.end;
}

/** Checks SEQ and QUAL, and returns the number of letters, or NaN if the line has none. */
function countLetters(): f64 {
  const count = symbolIn(SEQ) === STAR ? f64.NaN : f64(sizeOf(SEQ));
  expect(isLongRunOfLetters(startOf(SEQ), endOf(SEQ)) || isSequence(startOf(SEQ), endOf(SEQ)));
  expect(symbolIn(QUAL) === STAR || sizeOf(QUAL) === count);
  return count;
}

/** Whether there are 64 or more letters and nothing else, as in most reads. The last step overlaps the one before. */
function isLongRunOfLetters(start: i32, end: i32): bool {
  if (end - start < 64) return false;
  let highest = splat(0);
  for (let next = start; next < end; next += 64) {
    const at = min(next, end - 64);
    highest = i8x16.max_u(highest, i8x16.max_u(placesInAlphabet(v128.load(at)), placesInAlphabet(v128.load(at, 16))));
    highest = i8x16.max_u(
      highest,
      i8x16.max_u(placesInAlphabet(v128.load(at, 32)), placesInAlphabet(v128.load(at, 48))),
    );
  }
  return i8x16.all_true(i8x16.le_u(highest, splat(25)));
}

// @inline
function placesInAlphabet(bytes: v128): v128 {
  return i8x16.sub(v128.or(bytes, splat(LOWER_CASE_BIT)), splat(LOWER_A));
}

function isSequence(start: i32, end: i32): bool {
  let others = 0;
  for (let at = start; at < end; at += 16) {
    const bytes = v128.load(at);
    const signs = v128.or(equals(bytes, STAR), v128.or(equals(bytes, EQUALS_SIGN), equals(bytes, POINT)));
    others |= ~i8x16.bitmask(v128.or(letters(bytes), signs)) & firstBytes(end - at);
  }
  return others === 0 && end > start;
}

/** Reads the CIGAR, which must fit SEQ, and gives the read its whole length. */
function readAlignment(): void {
  readCigar(startOf(CIGAR), endOf(CIGAR));
  const aligned = pairs + inserted;
  expect(aligned > 0 && (isNaN(read.length) || read.length === aligned + softClipped));
  read.length = clippedBefore + aligned + clippedAfter;
  expect(read.length + deleted <= LONGEST_ALIGNMENT && skipped <= LONGEST_ALIGNMENT);
}

function countIdentical(): f64 {
  const md = cellOfTag('MD');
  // VSEARCH's gaps at the ends may be clips.
  expect(md === 0 || !endsInGap);
  const byMd = md === 0 ? statedSame : identicalIn(textIn(md), endOf(md));
  if (cellOfTag('PI') !== 0 && cellOfTag('EV') !== 0 && cellOfTag('BS') !== 0) {
    const share = numberOfTag('PI');
    expect(share >= 0 && share <= 100 && pairs <= MOST_EXACT_PAIRS);
    return Math.round((share * pairs) / 100);
  }
  const byEdits = pairs + inserted + deleted - numberOfTag('NM');
  expect(!(byEdits > floor(byEdits)));
  return byEdits >= 0 && byEdits <= pairs ? byEdits : byMd;
}

function placeOnBases(position: f64, end: f64, strand: i32): void {
  expect(!hasShifts);
  // The reference reader warns of these.
  if (setting(SET_IS_BLASTN) !== 0) expect(!isPlaceholder(QNAME) && !isPlaceholder(RNAME));
  reference.length = lengthOfReference(startOf(RNAME), endOf(RNAME));
  const start = (strand < 0 ? clippedAfter : clippedBefore) + 1;
  const isSwapped = setting(SET_IS_SWAPPED) !== 0;
  placeSide(isSwapped ? HIT_SIDE : QUERY_SIDE, start, start + pairs + inserted - 1, isSwapped ? strand : 1, 0);
  placeSide(isSwapped ? QUERY_SIDE : HIT_SIDE, position, end, isSwapped ? 1 : strand, 0);
}

function isPlaceholder(cell: i32): bool {
  const start = startOf(cell);
  const end = endOf(cell);
  return isNumbered(start, end, 'Query_') || isNumbered(start, end, 'Subject_') || isNumbered(start, end, 'BL_ORD_ID:');
}

/** DIAMOND shows only the aligned residues, and has their place in its tags. */
function placeOnProtein(position: f64, end: f64): void {
  expect(setting(SET_QUERY_KIND) !== UNKNOWN_KIND && clippedBefore + clippedAfter + skipped === 0);
  measureBy(read, 'ZQ');
  measureBy(reference, 'ZL');
  const first = numberOfTag('ZS');
  const frame = numberOfTag('ZF');
  expect(isCount(first) && (abs(frame) === 1 || abs(frame) === 2 || abs(frame) === 3));
  const isTranslated = setting(SET_QUERY_KIND) === TRANSLATED;
  const size = isTranslated ? 3 * (pairs + inserted) + shift : pairs + inserted;
  const start = frame > 0 ? first : first - size + 1;
  expectWithin(start, start + size - 1, LONGEST_ALIGNMENT);
  const strand = frame > 0 ? 1 : -1;
  placeSide(QUERY_SIDE, start, start + size - 1, isTranslated ? strand : 0, isTranslated ? i32(frame) : 0);
  placeSide(HIT_SIDE, position, end, 0, 0);
}

function measureBy(sequence: Sequence, tag: string): void {
  sequence.length = numberOfTag(tag);
  expect(isNaN(sequence.length) || isCount(sequence.length));
}

function isCount(value: f64): bool {
  return value >= 0 && value <= LONGEST_ALIGNMENT && value === floor(value);
}
