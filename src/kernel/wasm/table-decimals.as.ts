// The cells of a table that hold decimals. A scan only checks them, and they are converted when someone asks.

import {
  BITS_CELL,
  CELL_NUMBERS,
  CELL_TRAITS,
  EVALUE_CELL,
  FORMS,
  HAS_NEEDLESS_EXPONENT,
  IDENTITY_CELL,
  IS_REPRINTED,
  LACKS_ZEROS,
  NUMBER_CELL,
  PERCENT_CELL,
  SET_FIDENT,
  SET_PIDENT,
  SET_SEPARATOR,
} from '../layout';
import { cell, setting } from './batch.as';
import { byteAt, equals, LOWER_E, MINUS, POINT, SPACE, skipSpaces, splat, ZERO } from './bytes.as';
import {
  decimals,
  digitBytesAt,
  digits,
  nearestDouble,
  power,
  powerOfTen,
  readDecimal,
  readDecimalParts,
} from './read-numbers.as';
import { addTraits, entryOf, rowSize } from './table-cells.as';
import { areDigits, digitsBut, FIRST_BYTES, numbersOf, pairOf, upTo } from './table-pairs.as';

/** A form is sixteen lowest bytes, and how far each byte may lie above its own. A kind and length has up to two. */
const FORM_SIZE = 32;
const LENGTHS = 16;
/** Below this power of ten, a double may not hold three digits. */
const LEAST_OF_THREE_DIGITS = -320;
/** The forms of a column that `LACKS_ZEROS` stand behind those of the kinds of cells. */
const SHORT_IDENTITY = PERCENT_CELL + 1;

// The commonest forms that `traitOf` would pass.
addForm(IDENTITY_CELL, '10.000', '99.999');
addForm(IDENTITY_CELL, '100.000', '100.000');
addForm(SHORT_IDENTITY, '10.0', '99.9');
addForm(SHORT_IDENTITY, '10.00', '99.99');
addForm(SHORT_IDENTITY, '100', '100');
addForm(SHORT_IDENTITY, '100.0', '100.0');
addForm(SHORT_IDENTITY, '100.00', '100.00');
addForm(PERCENT_CELL, '10.00', '99.99');
addForm(BITS_CELL, '10.0', '99.9');
addForm(BITS_CELL, '100', '999');
addForm(BITS_CELL, '1000', '9999');
addForm(BITS_CELL, '10000', '99999');
addForm(EVALUE_CELL, '1.00e-100', '9.99e-299');
addForm(EVALUE_CELL, '1.00e-10', '9.99e-99');
addForm(EVALUE_CELL, '1.00e-05', '9.99e-09');
addForm(EVALUE_CELL, '0.010', '0.099');
addForm(EVALUE_CELL, '0.001', '0.009');
addForm(EVALUE_CELL, '0.10', '0.99');
addForm(EVALUE_CELL, '1.0', '9.9');
addForm(EVALUE_CELL, '0.0', '0.0');

function formsOf(kind: i32, length: i32): i32 {
  return FORMS + 2 * FORM_SIZE * (LENGTHS * kind + length);
}

/** Adds the form of the texts in which each character lies between those of two others. */
function addForm(kind: i32, lowest: string, highest: string): void {
  const first = formsOf(kind, lowest.length);
  const form = byteAt(first) === 0 ? first : first + FORM_SIZE;
  memory.fill(form + 16, 0xff, 16);
  for (let index = 0; index < lowest.length; index++) {
    store<u8>(form + index, lowest.charCodeAt(index));
    store<u8>(form + index, highest.charCodeAt(index) - lowest.charCodeAt(index), 16);
  }
}

// @inline
function hasForm(bytes: v128, form: i32): bool {
  return !v128.any_true(i8x16.sub_sat_u(i8x16.sub(bytes, v128.load(form)), v128.load(form, 16)));
}

/** Returns the first of the rows `from` to `to` whose cell is no decimal that its column allows, or `to`. */
export function checkDecimals(column: i32, kind: i32, from: i32, to: i32): i32 {
  const most = column === setting(SET_PIDENT) ? 100 : column === setting(SET_FIDENT) ? 1 : f64.POSITIVE_INFINITY;
  const mostDigits = most === 100 ? 2 : most === 1 ? 0 : 15;
  let traits = setting(CELL_TRAITS + column);
  const forms = most === 1 ? NUMBER_CELL : (traits & LACKS_ZEROS) !== 0 ? SHORT_IDENTITY : kind;
  let row = passForms(column, forms, from, to);
  for (; row < to; row = passForms(column, forms, row + 1, to)) {
    const start = load<i32>(entryOf(row, column));
    const end = load<i32>(entryOf(row, column), 4) - 1;
    if ((traits & IS_REPRINTED) !== 0 && isPlainDecimal(start, end - start, mostDigits)) continue;
    if (readDecimalParts(unpadded(start)) !== end) break;
    if (Number.isFinite(most) && nearestDouble(f64(digits), power - decimals) > most) break;
    traits |= traitOf(kind, start, end);
  }
  addTraits(column, traits);
  return row;
}

/** Returns the first row whose cell has none of a kind's forms, or `to`. */
// @inline
function passForms(column: i32, kind: i32, from: i32, to: i32): i32 {
  const step = rowSize;
  const first = formsOf(kind, 0);
  let row = from;
  for (let entry = entryOf(from, column); row < to; row++, entry += step) {
    const start = load<i32>(entry);
    const length = load<i32>(entry, 4) - 1 - start;
    const form = first + 2 * FORM_SIZE * length;
    if (length >= LENGTHS || !(hasForm(v128.load(start), form) || hasForm(v128.load(start), form + FORM_SIZE))) break;
  }
  return row;
}

/** BLAST used to pad its scores. */
function unpadded(start: i32): i32 {
  return byteAt(start) === SPACE ? skipSpaces(start) : start;
}

/** Whether a cell is up to `mostDigits` digits, perhaps with a point and further digits. */
function isPlainDecimal(start: i32, length: i32, mostDigits: i32): bool {
  if (length > 15) return false;
  const others = (nonDigitsAt(start) & ((1 << length) - 1)) | (1 << length);
  const whole = ctz(others);
  const rest = others >> (whole + 1);
  const hasDecimals = rest > 1 && popcnt(rest) === 1 && byteAt(start + whole) === POINT;
  return whole > 0 && whole <= mostDigits && (rest === 0 || hasDecimals);
}

/** How the decimal that was just read differs from what we would print, as a trait. print-numbers.as.ts has the forms. */
function traitOf(kind: i32, start: i32, end: i32): i32 {
  if (power !== 0) {
    const isShaped = end - start === (power > -100 ? 8 : 9) && decimals === 2 && byteAt(start + 4) === LOWER_E;
    if (kind !== EVALUE_CELL || !isShaped || byteAt(start) <= ZERO || power < LEAST_OF_THREE_DIGITS)
      return IS_REPRINTED;
    return power < -4 || (power === -4 && digits < 900) ? 0 : HAS_NEEDLESS_EXPONENT;
  }
  const point = end - (decimals > 0 ? decimals + 1 : 0);
  const isPlain = start + ctz(nonDigitsAt(start)) === point && (byteAt(start) !== ZERO || point === start + 1);
  if (!isPlain || !hasOurDecimals(kind, end)) return IS_REPRINTED;
  return kind === IDENTITY_CELL && decimals < 3 ? LACKS_ZEROS : 0;
}

function hasOurDecimals(kind: i32, end: i32): bool {
  if (kind === IDENTITY_CELL) return decimals <= 3 && f64(digits) > powerOfTen(decimals);
  if (kind === PERCENT_CELL) return decimals === 2;
  if (kind === BITS_CELL) return decimals === 1 ? digits <= 999 : decimals === 0 && digits >= 99 && digits <= 99999;
  if (kind !== EVALUE_CELL) return decimals === 0 || (decimals <= 6 && byteAt(end - 1) !== ZERO);
  if (digits === 0) return decimals === 1;
  return decimals === 0 ? digits >= 10 : decimals <= 3 && digits <= 100 && (decimals === 3 || digits >= 10);
}

function nonDigitsAt(start: i32): i32 {
  return ~i8x16.bitmask(i8x16.lt_s(i8x16.add(v128.load(start), splat(128 - ZERO)), splat(-128 + 10)));
}

/** Fills in the values of a column of decimals, which its check did not need. */
export function convertRows(column: i32, from: i32, to: i32): void {
  const step = rowSize;
  const last = cell(CELL_NUMBERS + column, to);
  for (let at = cell(CELL_NUMBERS + column, from), entry = entryOf(from, column); at < last; at += 8, entry += step) {
    const start = load<i32>(entry);
    if (convertEvalue(start, load<i32>(entry, 4) - 1 - start, at)) continue;
    if (column > 0 && at + 8 < last && convertPair(pairOf(entry, entry + step), at)) {
      at += 8;
      entry += step;
    } else readDecimal(unpadded(start), at);
  }
}

/** Stores a number such as `1.50e-10` or `1.50e-100`, and returns false for any other. */
// @inline
function convertEvalue(start: i32, length: i32, target: i32): bool {
  if (u32(length - 8) > 1) return false;
  if (load<u16>(start, 4) !== LOWER_E + (MINUS << 8) || byteAt(start + 1) !== POINT) return false;
  const bytes = digitBytesAt(start);
  const whole = 100 * i32(u8(bytes)) + 10 * i32(u8(bytes >> 16)) + i32(u8(bytes >> 24));
  const twoDigits = 10 * i32(u8(bytes >> 48)) + i32(bytes >> 56);
  const exponent = length === 8 ? twoDigits : 10 * twoDigits + byteAt(start + 8) - ZERO;
  store<f64>(target, nearestDouble(f64(whole), -2 - exponent));
  return true;
}

/** Stores two numbers, unless one has more than seven bytes, or others than digits and a point. */
// @inline
function convertPair(bytes: v128, target: i32): bool {
  const outside = upTo(equals(bytes, setting(SET_SEPARATOR)));
  const points = v128.andnot(equals(bytes, POINT), outside);
  const apart = digitsBut(bytes, outside);
  // The digits before a point move up into its place, and a 1 there spells what to divide by.
  const values = v128.bitselect(i64x2.shl(apart, 8), apart, upTo(points));
  const divisors = f64x2.pmax(numbersOf(v128.and(points, splat(1))), f64x2.splat(1));
  v128.store(target, f64x2.div(numbersOf(values), divisors));
  return areDigits(values) && (i8x16.bitmask(outside) & FIRST_BYTES) === FIRST_BYTES;
}
