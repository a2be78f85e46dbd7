// The common cases of the forms that formats/kit/table/number-forms.ts defines. Each function takes the address to
// write at, and returns the one after the number, or 0 where only exact arithmetic can tell the digits.

import {
  BITS_NUMBER,
  BORDER_FORM,
  EVALUE_NUMBER,
  EXACT,
  IDENTITY_NUMBER,
  LEAST_POWER,
  NUMERALS,
  PLAIN_NUMBER,
  SCRATCH,
} from '../layout';
import { copy, LOWER_E, MINUS, POINT, ZERO } from './bytes.as';
import { printNumber } from './host.as';
import { EACH_BYTE, EACH_HALF, EACH_PAIR, nearestDouble, powerOfTen } from './read-numbers.as';

const EIGHT_DIGITS: f64 = 1e8;
export const FOUR_ZEROS = 0x30303030;
/** Further than this from a half, the error of scaling a number cannot change how it is rounded. */
const NEAR_HALF: f64 = 0.499999;
const SMALLEST_SCALABLE: f64 = 1e-290;
/** A number that has no more digits is found by scaling it. */
const SHORTEST_DIGITS = 14;
/** Most have no more than this, which is quicker to prove. */
const FEW_DIGITS = 8;

/** Added to this, a whole number is the low bits of the double. That is quicker than converting it. */
const UNITS = f64(u64(1) << 52);

for (let value = 0; value < 10000; value++) {
  const last = ZERO + (value % 10);
  const first = value < 10 ? 0 : load<u32>(4 * (value / 10), NUMERALS);
  store<u32>(4 * value, first | (last << (32 - (i32(clz(first)) & ~7))), NUMERALS);
}

/** Writes a number in a style of the printer's. It may write up to 32 bytes past its end. */
export function putNumber(to: i32, value: f64, style: i32, mode: i32): i32 {
  let end: i32;
  if (style === PLAIN_NUMBER) end = putPlain(to, value);
  else if (style === EVALUE_NUMBER) end = putEvalue(to, value, mode);
  else if (style === BITS_NUMBER) end = putBits(to, value, mode);
  else end = putFixed(to, value, style === IDENTITY_NUMBER ? 3 : 2, mode);
  return end !== 0 ? end : printNumber(to, value, style, mode);
}

/** The eight digits of a number as bytes from 0 to 9, the first lowest, without a loop. */
// @inline
function digitsOf(value: u32): u64 {
  const halves = u64(value / 10000) | (u64(value % 10000) << 32);
  const hundreds = ((halves * 10486) >> 20) & (0x7f * EACH_HALF);
  const pairs = hundreds | ((halves - 100 * hundreds) << 16);
  const tens = ((pairs * 103) >> 10) & (0xf * EACH_PAIR);
  return tens | ((pairs - 10 * tens) << 8);
}

/** Writes the last `count` of a number's eight digits. */
function putDigits(to: i32, digits: u64, count: i32): i32 {
  store<u64>(to, (digits | (u64(ZERO) * EACH_BYTE)) >> u64(64 - 8 * count));
  return to + count;
}

/** Writes a whole number below 10,000. */
// @inline
function putNumeral(to: i32, value: i32): i32 {
  const text = load<u32>(4 * value, NUMERALS);
  store<u32>(to, text);
  return to + 4 - (i32(clz(text)) >> 3);
}

/** A number as an integer if `putWhole` takes it, and else -1. */
// @inline
export function integerOf(value: f64): i32 {
  const whole = reinterpret<u64>(value + UNITS) - reinterpret<u64>(UNITS);
  return whole < u64(EIGHT_DIGITS) && value + UNITS - UNITS === value ? i32(whole) : -1;
}

function wholeOf(value: f64): i32 {
  return i32(reinterpret<u64>(value + UNITS));
}

/** Writes a whole number of up to eight digits. */
// @inline
export function putWhole(to: i32, value: u32): i32 {
  if (value < 10000) return putNumeral(to, value);
  const rest = putNumeral(to, value / 10000);
  const text = load<u32>(4 * (value % 10000), NUMERALS);
  store<u32>(rest, (text << (clz(text) & ~7)) | FOUR_ZEROS);
  return rest + 4;
}

/** As JavaScript's `String`. */
function putPlain(to: i32, value: f64): i32 {
  if (integerOf(value) >= 0) return putWhole(to, integerOf(value));
  if (value > 0) return putShortest(to, value);
  store<u8>(to, MINUS);
  return putPlain(to + 1, -value);
}

/** The power of ten of a number's first digit. */
function magnitudeOf(value: f64): i32 {
  const estimate = ((i32(reinterpret<u64>(value) >> 52) - 1023) * 78913) >> 18;
  return estimate + i32(value >= powerOfTen(estimate + 1));
}

function putShortest(to: i32, value: f64): i32 {
  if (!(value > SMALLEST_SCALABLE && value < EIGHT_DIGITS)) return 0;
  const magnitude = magnitudeOf(value);
  let count = findDigits(value, magnitude, FEW_DIGITS);
  if (count === 0) count = findDigits(value, magnitude, SHORTEST_DIGITS);
  if (count === 0) return 0;
  if (magnitude < -6) return putExponent(putPointed(to, 1, count), magnitude, 1);
  if (magnitude >= 0) return putPointed(to, magnitude + 1, count);
  store<u64>(to, u64(ZERO) * EACH_BYTE);
  store<u8>(to, POINT, 1);
  return copy(to + 1 - magnitude, SCRATCH, count);
}

/** If up to `most` digits tell a number exactly, puts them into `SCRATCH` and returns how many do. Else it returns 0. */
function findDigits(value: f64, magnitude: i32, most: i32): i32 {
  const places = most - 1 - magnitude;
  const whole = floor(value * powerOfTen(places) + 0.5);
  if (whole >= powerOfTen(most) || nearestDouble(whole, -places) !== value) return 0;
  const sixteen = u64(whole) * u64(powerOfTen(16 - most));
  const high = digitsOf(u32(sixteen / u64(EIGHT_DIGITS)));
  const low = most === FEW_DIGITS ? 0 : digitsOf(u32(sixteen % u64(EIGHT_DIGITS)));
  putDigits(putDigits(SCRATCH, high, 8), low, 8);
  return low === 0 ? 8 - (i32(clz(high)) >> 3) : 16 - (i32(clz(low)) >> 3);
}

/** Writes the `count` digits in `SCRATCH`, with a point after the first `whole` if any follow. */
function putPointed(to: i32, whole: i32, count: i32): i32 {
  store<u64>(to, load<u64>(SCRATCH));
  if (count <= whole) return to + whole;
  store<u8>(to + whole, POINT);
  v128.store(to + whole + 1, v128.load(SCRATCH + whole));
  return to + count + 1;
}

function putExponent(to: i32, magnitude: i32, least: i32): i32 {
  store<u8>(to, LOWER_E);
  store<u8>(to, MINUS, 1);
  store<u8>(to, ZERO, 2);
  return putNumeral(to + 2 + i32(least > 1 && magnitude > -10), -magnitude);
}

/** Writes a whole number with its last digits after a point. `scale` is 1, 10, 100 or 1000. */
// @inline
function putScaled(to: i32, value: i32, scale: i32): i32 {
  const whole = value / scale;
  const point = putWhole(to, whole);
  if (scale === 1) return point;
  // The decimals keep their zeros behind a 1, which the point replaces.
  const end = putNumeral(point, scale + value - whole * scale);
  store<u8>(point, POINT);
  return end;
}

/** As C's `%.Nf`. */
function putFixed(to: i32, value: f64, decimals: i32, mode: i32): i32 {
  const scaled = value * powerOfTen(decimals);
  const digits = floor(scaled + 0.5);
  if ((mode & EXACT) !== 0 && digits / powerOfTen(decimals) !== value) return putPlain(to, value);
  if (!(scaled >= 0 && digits < EIGHT_DIGITS && abs(scaled - digits) < NEAR_HALF)) return 0;
  return putScaled(to, wholeOf(digits), wholeOf(powerOfTen(decimals)));
}

function putEvalue(to: i32, value: f64, mode: i32): i32 {
  if (value === 0) return putScaled(to, 0, 10);
  if (value > 0.0009) {
    const decimals = i32(value < 0.1) + i32(value < 1) + i32(value < 10);
    return putFixed(to, value, decimals + i32((mode & BORDER_FORM) !== 0), mode);
  }
  if (!(value > powerOfTen(LEAST_POWER + 3) && value < 0.0009)) return 0;
  const magnitude = magnitudeOf(value);
  const scaled = value * powerOfTen(2 - magnitude);
  const digits = floor(scaled + 0.5);
  if (digits > 999 || abs(scaled - digits) >= NEAR_HALF) return 0;
  if ((mode & EXACT) !== 0 && nearestDouble(digits, magnitude - 2) !== value) {
    return magnitude < -6 ? putShortest(to, value) : 0;
  }
  return putExponent(putScaled(to, wholeOf(digits), 100), magnitude, 2);
}

function putBits(to: i32, value: f64, mode: i32): i32 {
  if (value <= 99.9) return putFixed(to, value, (mode & BORDER_FORM) !== 0 ? 0 : 1, mode);
  return value <= 99999 ? putPlain(to, (mode & EXACT) !== 0 ? value : floor(value)) : 0;
}
