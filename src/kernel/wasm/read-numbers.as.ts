// Each reading function takes the address where a number starts, and returns the one after it, or 0.

import { LEAST_POWER, POWERS, SMALL_POWER_BITS, SMALL_POWER_SCALE, SMALL_POWERS } from '../layout';
import { byteAt, isDigit, LOWER_CASE_BIT, LOWER_E, MINUS, PLUS, POINT, ZERO } from './bytes.as';
import { exactDecimal, learnSmallPower } from './host.as';

/** So many digits fit in a double. */
const MOST_DIGITS = 15;
/** The greatest power of ten that a double holds exactly. */
const EXACT_POWER = 22;
/** Below this, a whole number times the first part of a small power is exact. */
const SHORT_WHOLE = f64(1 << (53 - SMALL_POWER_BITS));
/** More than the relative error of a product with both parts: 2^-72. */
const DOUBT = reinterpret<f64>(i64(1023 - 72) << 52);
const UNSCALE = reinterpret<f64>(i64(1023 - SMALL_POWER_SCALE) << 52);

/** The last number that was read is `digits` × 10^(`power` - `decimals`). */
export let digits: i64 = 0;
export let decimals = 0;
export let power = 0;

export function powerOfTen(exponent: i32): f64 {
  return load<f64>(POWERS + 8 * (exponent - LEAST_POWER));
}

/** Reads a whole number without a sign into `digits`. */
// @inline
export function readDigits(start: i32): i32 {
  // Up to seven digits are read at once, since the processor would guess the end of a loop wrong.
  const bytes = digitBytesAt(start);
  const length = i32(ctz(nonDigitsIn(bytes))) >> 3;
  if (u32(length - 1) > 6) return readManyDigits(start);
  digits = i64(valueOfDigits(bytes << u64(64 - 8 * length)));
  return start + length;
}

/** Eight bytes, in which a digit has become its value. */
export function digitBytesAt(start: i32): u64 {
  return load<u64>(start) ^ (u64(ZERO) * EACH_BYTE);
}

/** The high bit of each such byte that was no digit. */
function nonDigitsIn(bytes: u64): u64 {
  return ((bytes + 0x76 * EACH_BYTE) | bytes) & (0x80 * EACH_BYTE);
}

/** The number that eight such bytes spell. */
// @inline
function valueOfDigits(bytes: u64): u32 {
  const pairs = ((bytes * 0xa01) >> 8) & (0xff * EACH_PAIR);
  return u32(((((pairs * 0x640001) >> 16) & (0xffff * EACH_HALF)) * 0x271000000001) >> 32);
}

export const EACH_HALF: u64 = 0x100000001;
export const EACH_PAIR: u64 = EACH_HALF * 0x10001;
export const EACH_BYTE: u64 = EACH_PAIR * 0x101;

function readManyDigits(start: i32): i32 {
  let at = start;
  let value: i64 = 0;
  for (; isDigit(byteAt(at)); at++) value = value * 10 + (byteAt(at) - ZERO);
  digits = value;
  return at > start && at - start <= MOST_DIGITS ? at : 0;
}

/** Reads a number without a sign, such as `408`, `42.8` or `2e-55`, into `digits`, `decimals` and `power`. */
export function readDecimalParts(start: i32): i32 {
  let at = readDigits(start);
  let all = digits;
  let places = 0;
  let exponent = 0;
  if (byteAt(at) === POINT) {
    const point = at;
    at = readDigits(point + 1);
    places = at - point - 1;
    if (at === 0 || (all > 0 && at - start > MOST_DIGITS + 1)) return 0;
    all = all * i64(powerOfTen(places)) + digits;
  }
  if ((byteAt(at) | LOWER_CASE_BIT) === LOWER_E) {
    const sign = byteAt(at + 1);
    at = readDigits(at + 2);
    if (sign === MINUS ? digits > 999 : sign !== PLUS || digits > 99) return 0;
    exponent = i32(sign === MINUS ? -digits : digits);
  }
  digits = all;
  decimals = places;
  power = exponent;
  return at;
}

/** Reads a whole number without a sign, and stores it as a double. */
// @inline
export function readCount(start: i32, target: i32): i32 {
  const end = readDigits(start);
  store<f64>(target, f64(digits));
  return end;
}

/** Reads a number without a sign, and stores it. */
export function readDecimal(start: i32, target: i32): i32 {
  // Up to seven bytes of digits and one point are read at once. So is an exponent such as `e-55`.
  const bytes = digitBytesAt(start);
  const others = nonDigitsIn(bytes);
  const whole = i32(ctz(others)) >> 3;
  const hasPoint = byteAt(start + whole) === POINT;
  const length = i32(ctz(others & (others - u64(hasPoint)))) >> 3;
  const places = length - whole - i32(hasPoint);
  if (whole === 0 || length > 7 || places < i32(hasPoint)) return readAnyDecimal(start, target);
  const wholePart = (u64(1) << (8 * whole)) - 1;
  const joined = (bytes & wholePart) | ((bytes >> 8) & ~wholePart);
  const all = f64(i32(valueOfDigits(joined << u64(64 - 8 * (whole + places)))));
  let end = start + length;
  let exponent = -places;
  if ((byteAt(end) | LOWER_CASE_BIT) === LOWER_E) {
    end = byteAt(end + 1) === MINUS ? readDigits(end + 2) : 0;
    if (end === 0 || digits > 999) return readAnyDecimal(start, target);
    exponent -= i32(digits);
  }
  store<f64>(target, nearestDouble(all, exponent));
  return end;
}

function readAnyDecimal(start: i32, target: i32): i32 {
  const end = readDecimalParts(start);
  if (end !== 0) store<f64>(target, nearestDouble(f64(digits), power - decimals));
  return end;
}

/** The double nearest to `whole` × 10^`exponent`, as JavaScript's `Number` gives it. */
// @inline
export function nearestDouble(whole: f64, exponent: i32): f64 {
  // A result below 10^-307 has fewer bits, and would be rounded twice.
  if (whole < SHORT_WHOLE && u32(-exponent) < u32(-LEAST_POWER)) {
    // The first product is exact, so the sum has more than a double's precision. That nearly always settles the rounding.
    const entry = SMALL_POWERS - 16 * exponent;
    const high = whole * load<f64>(entry);
    const low = whole * load<f64>(entry, 8);
    const value = high + (low + high * DOUBT);
    if (value === high + (low - high * DOUBT) && high > 0) return value * UNSCALE;
  }
  return nearestInDoubt(whole, exponent);
}

function nearestInDoubt(whole: f64, exponent: i32): f64 {
  if (whole === 0) return 0;
  if (u32(-exponent) < u32(-LEAST_POWER) && load<f64>(SMALL_POWERS - 16 * exponent) === 0) learnSmallPower(-exponent);
  return u32(-exponent) <= u32(EXACT_POWER) ? whole / powerOfTen(-exponent) : exactDecimal(whole, exponent);
}
