// The tags of a line of PAF or SAM, as formats/kit/mapping/tags.ts defines them.

import {
  BITS,
  EVALUE,
  HAS_NUMBERS,
  HAS_TEXTS,
  MAPPING_LINE,
  SCORE,
  TAG_ENTRY_SIZE,
  TAG_NUMBER,
  TAG_TEXT,
  TAGS,
} from '../layout';
import { setNoNumber, setNoText, setNumber, setText, startAt, tally } from './batch.as';
import { byteAt, firstBytes, isDigit, isLetter, isOneOf, letters, MINUS, splat, ZERO } from './bytes.as';
import { cellCount, endOf, expect, isRegular, MOST_CELLS, markLine, sizeOf, startOf } from './mapping-lines.as';
import { decimals, digits, nearestDouble, power, readDecimalParts, readDigits } from './read-numbers.as';

// Offsets in a tag such as `NM:i:3`.
const TYPE = 3;
const VALUE = 5;

// Offsets in the entry of a tag's name. Its pattern is made from the last such tag that was checked in full, and
// allows only what would pass that check too: other digits in a number, or any other text.
/** For each of the first sixteen bytes: the least that fits the pattern, and by how much it may be greater. */
const LEAST_BYTES = TAGS;
const RANGES = TAGS + 16;
/** The last digits of a number start here. */
const LAST_DIGITS = TAGS + 32;
/** The last cell that had the tag, plus the `lineStamp` of its line. */
const STAMP = TAGS + 40;

const COLON = 58;
const INTEGER = 105;
const FLOAT = 102;
const ANY_BYTE = 0xff;

/** Grows with each line, so that the entries need never be cleared. */
let lineStamp: i64 = 0;

/** Checks the tags from a cell on, and notes where each is. */
export function readTags(first: i32): void {
  const count = cellCount;
  const stamp = lineStamp + 2 * MOST_CELLS;
  lineStamp = stamp;
  for (let cell = first; cell < count; cell++) {
    const start = startOf(cell);
    const size = endOf(cell) - start;
    const entry = entryOf(load<u16>(start) & 0x7f7f);
    store<i64>(entry, stamp + cell, STAMP);
    const excess = i8x16.sub_sat_u(
      i8x16.sub(v128.load(start), v128.load(entry, LEAST_BYTES)),
      v128.load(entry, RANGES),
    );
    const misfits = i8x16.bitmask(i8x16.eq(excess, i8x16.splat(0))) ^ 0xffff;
    // A text fits throughout, and a number up to the end of its cell.
    if (misfits !== 0 && (ctz(misfits) !== size || size <= load<i32>(entry, LAST_DIGITS))) checkTag(cell, entry);
  }
}

/** The offset in `TAGS` for a name, whose two bytes are one number. */
function entryOf(name: i32): i32 {
  return TAG_ENTRY_SIZE * name;
}

/** Checks a tag in full, and makes it the pattern for its name. */
function checkTag(cell: i32, entry: i32): void {
  const start = startOf(cell);
  const second = byteAt(start + 1);
  expect(isLetter(byteAt(start)) && (isLetter(second) || isDigit(second)) && isOneOf(byteAt(start + TYPE), 'AifZHB'));
  expect(byteAt(start + TYPE - 1) === COLON && byteAt(start + TYPE + 1) === COLON);
  if (holdsNumber(cell)) readNumber(cell);
  if (!isRegular()) return;
  const bytes = v128.load(start);
  // An exponent has limits that a pattern cannot tell.
  const hasExponent = (i8x16.bitmask(letters(bytes)) & firstBytes(sizeOf(cell))) >> VALUE !== 0;
  if (!holdsNumber(cell)) setPattern(entry, bytes, VALUE, 0, ANY_BYTE);
  else if (sizeOf(cell) < 16 && !hasExponent) learnNumber(entry, start, sizeOf(cell));
}

/** The pattern is some bytes up to the offset `from`, and a range of bytes from there on. */
function setPattern(entry: i32, bytes: v128, from: i32, least: i32, range: i32): void {
  v128.store(entry, bytes, LEAST_BYTES);
  v128.store(entry, splat(0), RANGES);
  for (let at = from; at < 16; at++) allow(entry, at, least, range);
  store<i32>(entry, from, LAST_DIGITS);
}

function allow(entry: i32, at: i32, least: i32, range: i32): void {
  store<u8>(entry + at, least, LEAST_BYTES);
  store<u8>(entry + at, range, RANGES);
}

function learnNumber(entry: i32, start: i32, size: i32): void {
  let last = size;
  while (isDigit(byteAt(start + last - 1))) last--;
  setPattern(entry, v128.load(start), last, ZERO, 9);
  for (let at = VALUE; at < last; at++) if (isDigit(byteAt(start + at))) allow(entry, at, ZERO, 9);
  // No line has a zero, so no number that is longer than the pattern fits.
  allow(entry, 15, 0, 0);
}

// @inline
function holdsNumber(cell: i32): bool {
  const type = byteAt(startOf(cell) + TYPE);
  return type === INTEGER || type === FLOAT;
}

/** Reads the parts of a tag's number, and returns its sign. */
function readNumber(cell: i32): f64 {
  const isNegative = byteAt(startOf(cell) + VALUE) === MINUS;
  expect(readDecimalParts(startOf(cell) + VALUE + i32(isNegative)) === endOf(cell));
  return isNegative ? -1 : 1;
}

/** The cell that has a tag, or 0. */
// @inline
export function cellOfTag(name: string): i32 {
  const characters = changetype<usize>(name);
  const entry = entryOf(i32(load<u8>(characters)) | (i32(load<u8>(characters, 2)) << 8));
  return i32(max(load<i64>(entry, STAMP) - lineStamp, 0));
}

/** The number that a tag's cell must hold. */
function numberIn(cell: i32): f64 {
  expect(holdsNumber(cell));
  if (readDigits(startOf(cell) + VALUE) === endOf(cell)) return f64(digits);
  const sign = readNumber(cell);
  // Adding 0 turns -0 into 0.
  return isRegular() ? sign * nearestDouble(f64(digits), power - decimals) + 0 : 0;
}

/** The number of a tag, or NaN if the line lacks it. */
// @inline
export function numberOfTag(name: string): f64 {
  const cell = cellOfTag(name);
  return cell === 0 ? f64.NaN : numberIn(cell);
}

// @inline
function numberOfEither(name: string, other: string): f64 {
  const cell = cellOfTag(name) || cellOfTag(other);
  return cell === 0 ? f64.NaN : numberIn(cell);
}

/** Where the text starts that a tag's cell must hold. */
// @inline
export function textIn(cell: i32): i32 {
  expect(!holdsNumber(cell) && sizeOf(cell) > VALUE);
  return startOf(cell) + VALUE;
}

/** Stores the scores of the HSP being read, and returns whether they are DIAMOND's. */
export function readScores(): bool {
  const isDiamond = cellOfTag('ZR') !== 0 && cellOfTag('ZE') !== 0;
  const evalue = isDiamond ? numberOfTag('ZE') : numberOfEither('EV', 'ev');
  expect(!(evalue < 0));
  setNumber(EVALUE, tally.hsps, evalue);
  setNumber(BITS, tally.hsps, isDiamond ? numberOfTag('AS') : numberOfEither('BS', 'bs'));
  setNumber(SCORE, tally.hsps, isDiamond ? numberOfTag('ZR') : numberOfEither('AS', 's1'));
  return isDiamond;
}

/**
 * Fills `TAG_NUMBER` and `TAG_TEXT` with a tag's values in the first `count` HSPs, whose tags start in the cell `from`.
 * Returns which kinds of value it met.
 */
export function collectTag(first: i32, second: i32, from: i32, count: i32): i32 {
  let kinds = 0;
  for (let row = 0; row < count; row++) {
    markLine(startAt(MAPPING_LINE, row));
    let cell = cellCount - 1;
    while (cell >= from && load<u16>(startOf(cell)) !== u16(first | (second << 8))) cell--;
    setNoNumber(TAG_NUMBER, row);
    setNoText(TAG_TEXT, row);
    if (cell < from) continue;
    kinds |= holdsNumber(cell) ? HAS_NUMBERS : HAS_TEXTS;
    if (holdsNumber(cell)) setNumber(TAG_NUMBER, row, numberIn(cell));
    else setText(TAG_TEXT, row, startOf(cell) + VALUE, endOf(cell));
  }
  return kinds;
}
