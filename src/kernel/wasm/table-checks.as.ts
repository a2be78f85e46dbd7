// Whether each cell of a table's plain rows holds what its column must. formats/kit/table/read defines a row.
// The checks go column by column, so that each loop does only one thing.

import {
  BITS_CELL,
  CELL_NUMBERS,
  CELL_TRAITS,
  COUNT_CELL,
  EVALUE_CELL,
  IDENTITY_CELL,
  IS_NOT_KNOWN,
  IS_PADDED,
  IS_REPRINTED,
  PERCENT_CELL,
  PROTEIN,
  SET_CELL_KINDS,
  SET_FIDENT,
  SET_HIT_KEY,
  SET_HIT_KIND,
  SET_LENGTH,
  SET_MISMATCH,
  SET_NIDENT,
  SET_PIDENT,
  SET_QEND,
  SET_QSTART,
  SET_QUERY_KEY,
  SET_QUERY_KIND,
  SET_SEND,
  SET_SSTART,
  SET_WIDTH,
  TEXT_CELL,
} from '../layout';
import { cell, numberAt, setNumber, setting } from './batch.as';
import { APOSTROPHE, byteAt, LOWER_E, MINUS, POINT, SPACE, STAR, skipSpaces, spells, trimEnd, ZERO } from './bytes.as';
import {
  decimals,
  digitBytesAt,
  digits,
  nearestDouble,
  nonDigitsIn,
  power,
  readCount,
  readDecimalParts,
  valueOfDigits,
} from './read-numbers.as';

import { addTraits, cellEnd, cellStart, entryOf, rowSize } from './table-cells.as';

/** Checks the rows `from` to `to`, and returns the first that is not plain, or `to`. */
export function checkRows(from: i32, to: i32): i32 {
  let end = to;
  for (let column = 0; column < setting(SET_WIDTH); column++) {
    const kind = setting(SET_CELL_KINDS + column);
    if (kind === TEXT_CELL) end = checkTexts(column, from, end);
    else end = kind === COUNT_CELL ? checkCounts(column, from, end) : checkDecimals(column, kind, from, end);
  }
  end = checkNotAbove(setting(SET_NIDENT), setting(SET_LENGTH), from, end);
  end = checkNotAbove(setting(SET_MISMATCH), setting(SET_LENGTH), from, end);
  if (setting(SET_QUERY_KIND) === PROTEIN) end = checkNotAbove(setting(SET_QSTART), setting(SET_QEND), from, end);
  if (setting(SET_HIT_KIND) === PROTEIN) end = checkNotAbove(setting(SET_SSTART), setting(SET_SEND), from, end);
  return end;
}

function checkTexts(column: i32, from: i32, to: i32): i32 {
  const isKey = column === setting(SET_QUERY_KEY) || column === setting(SET_HIT_KEY);
  for (let row = from; row < to; row++) {
    const start = cellStart(row, column);
    const end = cellEnd(row, column);
    // Spaces, quotes, `#` and the apostrophe before a formula are all below the letters and digits.
    if (end > start && byteAt(start) <= APOSTROPHE) return row;
    if (end > start && byteAt(end - 1) === SPACE) {
      if (isKey || column === 0 || trimEnd(start, end) - start <= 3) return row;
      addTraits(column, IS_PADDED);
    }
    if (end - start > 3) continue;
    const saysNothing = end === start || (end === start + 1 && byteAt(start) === STAR);
    if (saysNothing && (isKey || (column === 0 && end === start))) return row;
    if (saysNothing || spells(start, end, 'N/A')) addTraits(column, IS_NOT_KNOWN);
  }
  return to;
}

function checkCounts(column: i32, from: i32, to: i32): i32 {
  const isQueryPosition = column === setting(SET_QSTART) || column === setting(SET_QEND);
  const least = i32(isQueryPosition || column === setting(SET_SSTART) || column === setting(SET_SEND));
  const step = rowSize;
  const numbers = cell(CELL_NUMBERS + column, 0);
  for (let row = from, entry = entryOf(from, column); row < to; row++, entry += step) {
    const start = load<i32>(entry);
    const length = load<i32>(entry, 4) - 1 - start;
    const bytes = digitBytesAt(start) << u64(64 - 8 * length);
    store<f64>(numbers + 8 * row, f64(i32(valueOfDigits(bytes))));
    // Without a branch for each condition, which the processor would often guess wrong.
    const beginsWithZero = i32(byteAt(start) === ZERO) & i32(length + least > 1);
    const isOdd = i32(u32(length - 1) > 7) | i32(nonDigitsIn(bytes) !== 0) | beginsWithZero;
    if (isOdd !== 0 && !checkCount(row, column, least)) return row;
  }
  return to;
}

function checkCount(row: i32, column: i32, least: i32): bool {
  const start = cellStart(row, column);
  if (readCount(start, cell(CELL_NUMBERS + column, row)) !== cellEnd(row, column) || digits < least) return false;
  if (byteAt(start) === ZERO && cellEnd(row, column) - start > 1) addTraits(column, IS_REPRINTED);
  return true;
}

/** Most cells have one of a few shapes, which tell all that must be known of them. Only the others are read. */
function checkDecimals(column: i32, kind: i32, from: i32, to: i32): i32 {
  const most = column === setting(SET_PIDENT) ? 100 : column === setting(SET_FIDENT) ? 1 : f64.POSITIVE_INFINITY;
  const mostDigits = most === 100 ? 2 : most === 1 ? 0 : 15;
  const step = rowSize;
  let isOurs = (setting(CELL_TRAITS + column) & IS_REPRINTED) === 0;
  let row = from;
  for (let entry = entryOf(from, column); row < to; row++, entry += step) {
    const start = load<i32>(entry);
    const length = load<i32>(entry, 4) - 1 - start;
    const end = 1 << min(length, 16);
    const shape = (nonDigitsAt(start) & (end - 1)) | end;
    if (isOurs ? isUsualForm(kind, start, shape) : isPlainDecimal(start, shape, mostDigits)) continue;
    if (readParts(start) !== start + length) break;
    if (Number.isFinite(most) && nearestDouble(f64(digits), power - decimals) > most) break;
    isOurs = isOurs && isOurForm(kind, start, start + length);
  }
  if (!isOurs) addTraits(column, IS_REPRINTED);
  return row;
}

/** BLAST used to pad its scores. */
function readParts(start: i32): i32 {
  return readDecimalParts(byteAt(start) === SPACE ? skipSpaces(start) : start);
}

// A shape has a bit for each byte that is no digit, and one for the end. These are named by an example.
const LIKE_1_5 = 0b1010;
const LIKE_0_15 = 0b10010;
const LIKE_0_015 = 0b100010;
const LIKE_45_5 = 0b10100;
const LIKE_45_500 = 0b1000100;
const LIKE_1_50E_10 = 0b100110010;
const LIKE_1_50E_100 = 0b1000110010;

/** Whether a cell has one of the commonest forms that `isOurForm` would find, and is no more than its column allows. */
function isUsualForm(kind: i32, start: i32, shape: i32): bool {
  const isWhole = popcnt(shape) === 1;
  const first = byteAt(start);
  if (!isWhole && byteAt(start + ctz(shape)) !== POINT) return false;
  if (kind === IDENTITY_CELL) return shape === LIKE_45_500 && first > ZERO;
  if (kind === BITS_CELL)
    return (shape === LIKE_45_5 || (isWhole && shape >= 1 << 3 && shape <= 1 << 5)) && first > ZERO;
  if (kind !== EVALUE_CELL) return false;
  if (shape === LIKE_1_50E_10 || shape === LIKE_1_50E_100) {
    const exponent = 10 * (byteAt(start + 6) - ZERO) + byteAt(start + 7) - ZERO;
    const isInRange = shape === LIKE_1_50E_10 ? exponent > 4 : u32(exponent - 10) < 20;
    return isInRange && first > ZERO && load<u16>(start, 4) === LOWER_E + (MINUS << 8);
  }
  if (first > ZERO) return shape === LIKE_1_5;
  if (byteAt(start + 2) > ZERO) return shape === LIKE_0_15;
  return shape === LIKE_1_5 || (shape === LIKE_0_015 && byteAt(start + 3) + byteAt(start + 4) > 2 * ZERO);
}

/** Whether a cell is up to `mostDigits` digits, perhaps with a point and further digits. */
function isPlainDecimal(start: i32, shape: i32, mostDigits: i32): bool {
  const whole = ctz(shape);
  const rest = shape >> (whole + 1);
  const hasDecimals = rest > 1 && popcnt(rest) === 1 && byteAt(start + whole) === POINT;
  return whole > 0 && whole <= mostDigits && shape < 1 << 16 && (rest === 0 || hasDecimals);
}

/** Whether we would print the decimal that was just read as it stands. print-numbers.as.ts has the forms. */
function isOurForm(kind: i32, start: i32, end: i32): bool {
  const first = byteAt(start);
  if (power !== 0) {
    const isShaped = end - start === (power > -100 ? 8 : 9) && decimals === 2 && byteAt(start + 4) === LOWER_E;
    return (
      kind === EVALUE_CELL && isShaped && first > ZERO && power > -300 && (power < -4 || (power === -4 && digits < 900))
    );
  }
  const point = end - (decimals > 0 ? decimals + 1 : 0);
  if (start + ctz(nonDigitsAt(start)) !== point || (first === ZERO && point > start + 1)) return false;
  if (kind === IDENTITY_CELL) return decimals === 3 && digits > 1000;
  if (kind === PERCENT_CELL) return decimals === 2;
  if (kind === BITS_CELL) return decimals === 1 ? digits <= 999 : decimals === 0 && digits >= 99 && digits <= 99999;
  if (kind !== EVALUE_CELL) return decimals === 0 || (decimals <= 6 && byteAt(end - 1) !== ZERO);
  if (digits === 0) return decimals === 1;
  return decimals === 0 ? digits >= 10 : decimals <= 3 && digits <= 100 && (decimals === 3 || digits >= 10);
}

function nonDigitsAt(start: i32): i32 {
  return ~i8x16.bitmask(i8x16.lt_s(i8x16.add(v128.load(start), i8x16.splat(i8(128 - ZERO))), i8x16.splat(-118)));
}

/** Fills in the values of a column of decimals, which its check did not need. */
export function convertRows(column: i32, from: i32, to: i32): void {
  for (let row = from; row < to; row++) {
    const start = cellStart(row, column);
    if (
      load<u16>(start, 4) === LOWER_E + (MINUS << 8) &&
      byteAt(start + 1) === POINT &&
      cellEnd(row, column) === start + 8
    ) {
      const bytes = digitBytesAt(start);
      const whole = 100 * i64(u8(bytes)) + 10 * i64(u8(bytes >> 16)) + i64(u8(bytes >> 24));
      setNumber(
        CELL_NUMBERS + column,
        row,
        nearestDouble(f64(whole), -2 - 10 * i32(u8(bytes >> 48)) - i32(bytes >> 56)),
      );
    } else {
      readParts(start);
      setNumber(CELL_NUMBERS + column, row, nearestDouble(f64(digits), power - decimals));
    }
  }
}

/** Whether in any of the first `count` rows the length is over `factor` times the shorter side. */
export function outgrowsSides(factor: f64, count: i32): bool {
  const lengths = cell(CELL_NUMBERS + setting(SET_LENGTH), 0);
  const queryStarts = cell(CELL_NUMBERS + setting(SET_QSTART), 0);
  const queryEnds = cell(CELL_NUMBERS + setting(SET_QEND), 0);
  const hitStarts = cell(CELL_NUMBERS + setting(SET_SSTART), 0);
  const hitEnds = cell(CELL_NUMBERS + setting(SET_SEND), 0);
  for (let at = 0; at < 8 * count; at += 8) {
    const length = load<f64>(lengths + at);
    if (length > factor * (abs(load<f64>(queryEnds + at) - load<f64>(queryStarts + at)) + 1)) return true;
    if (length > factor * (abs(load<f64>(hitEnds + at) - load<f64>(hitStarts + at)) + 1)) return true;
  }
  return false;
}

function checkNotAbove(column: i32, limit: i32, from: i32, to: i32): i32 {
  if (column < 0 || limit < 0) return to;
  for (let row = from; row < to; row++) {
    if (numberAt(CELL_NUMBERS + column, row) > numberAt(CELL_NUMBERS + limit, row)) return row;
  }
  return to;
}
