// Puts numbers into a buffer as blast/scores.ts formats them, but digit by digit: `toFixed` and `toExponential` cost
// more than all the rest of a row. Each function returns the offset after its last byte. With `rounds` off, a number
// that BLAST's form would change gets its exact digits.

import type { Extra } from '../../../model/search/records.js';
import {
  evalueDecimals,
  exponential,
  fixed,
  formatBits,
  HUGE_BITS,
  SMALL_EVALUE,
  WHOLE_BITS,
} from '../blast/scores.js';
import { decimal } from '../scan/decimal.js';

/** No number takes more bytes. */
export const LONGEST_NUMBER = 32;

const ZERO = 48;
const POINT = 46;
const MINUS = 45;
const LOWER_E = 101;
const SCALES = [1, 10, 100, 1000];
/** Further than this from a half, the error of scaling a number cannot change how it is rounded. */
const NEAR_HALF = 0.5 - 1e-6;
const LARGEST_SCALED = 2 ** 30;
const SMALLEST_SCALABLE = 1e-290;

let powers: Float64Array | undefined;

/** Puts a number as `String` would. */
export function putNumber(bytes: Buffer, at: number, value: number): number {
  const whole = value | 0;
  if (whole !== value || whole < 0) return putText(bytes, at, String(value));
  if (whole < 10_000) return putFourDigits(bytes, at, whole, false);
  const high = (whole / 10_000) | 0;
  return putFourDigits(bytes, putNumber(bytes, at, high), whole - high * 10_000, true);
}

/** Has no loop, whose end the processor would guess wrong for most numbers. It may write past the end that it returns. */
function putFourDigits(bytes: Buffer, at: number, value: number, keepsZeros: boolean): number {
  const hundreds = (value / 100) | 0;
  const pairs = hundreds | ((value - hundreds * 100) << 16);
  const tens = (Math.imul(pairs, 103) >> 10) & 0x000f000f;
  const digits = tens | ((pairs - tens * 10) << 8);
  const leading = keepsZeros ? 0 : (31 - Math.clz32(digits & -digits)) & 24;
  const text = (digits | 0x30303030) >> leading;
  bytes[at] = text;
  bytes[at + 1] = text >> 8;
  bytes[at + 2] = text >> 16;
  bytes[at + 3] = text >> 24;
  return at + 4 - (leading >> 3);
}

/** Puts a number with up to three decimals, as C's `%.Nf`. */
export function putFixed(bytes: Buffer, at: number, value: number, decimals: number, rounds: boolean): number {
  const scale = SCALES[decimals] as number;
  const scaled = value * scale;
  const digits = Math.floor(scaled + 0.5);
  if (!rounds && digits / scale !== value) return putText(bytes, at, String(value));
  if (!(scaled >= 0 && scaled < LARGEST_SCALED && Math.abs(scaled - digits) < NEAR_HALF)) {
    return putText(bytes, at, fixed(value, decimals));
  }
  const whole = (digits / scale) | 0;
  const point = putNumber(bytes, at, whole);
  if (decimals === 0) return point;
  bytes[point] = POINT;
  return putDigits(bytes, point + 1, (digits | 0) - whole * scale, decimals);
}

/** Puts an e-value as the tables of BLAST+ have it. `extra` is its HSP's, where a table notes a form in doubt. */
export function putEvalue(bytes: Buffer, at: number, evalue: number, rounds: boolean, extra?: Extra): number {
  if (evalue === 0) return putFixed(bytes, at, 0, 1, true);
  if (evalue > SMALL_EVALUE || (rounds && evalue === SMALL_EVALUE)) {
    const usual = evalueDecimals(evalue);
    return putFixed(bytes, at, evalue, usual < 3 && extra?.evalueDecimals === usual + 1 ? usual + 1 : usual, rounds);
  }
  const end = putSmall(bytes, at, evalue, rounds);
  if (end >= 0) return end;
  const text = exponential(evalue, 2);
  return putText(bytes, at, rounds || Number(text) === evalue ? text : evalue.toExponential());
}

/** Puts a bit score as BLAST+ prints it. */
export function putBits(bytes: Buffer, at: number, bits: number, rounds: boolean, extra?: Extra): number {
  if (bits <= WHOLE_BITS) return putFixed(bytes, at, bits, extra?.bitscoreDecimals === 0 ? 0 : 1, rounds);
  if (bits <= HUGE_BITS) return putNumber(bytes, at, rounds ? Math.trunc(bits) : bits);
  const text = formatBits(bits);
  return putText(bytes, at, rounds || Number(text) === bits ? text : String(bits));
}

/** Puts `d.dde-NN`, or returns -1 where only exact arithmetic can tell the digits. */
function putSmall(bytes: Buffer, at: number, value: number, rounds: boolean): number {
  if (!(value > SMALLEST_SCALABLE)) return -1;
  powers ??= Float64Array.from({ length: 300 }, (_, power) => Number(`1e${power}`));
  const power = -Math.floor(Math.log10(value)) | 0;
  const scaled = value * (powers[power + 2] as number);
  const digits = Math.floor(scaled + 0.5) | 0;
  if (digits < 100 || digits > 999 || Math.abs(scaled - digits) >= NEAR_HALF) return -1;
  if (!rounds && decimal(digits, -power - 2) !== value) return -1;
  putDigits(bytes, at + 1, digits, 3);
  bytes[at] = bytes[at + 1] as number;
  bytes[at + 1] = POINT;
  bytes[at + 4] = LOWER_E;
  bytes[at + 5] = MINUS;
  return putDigits(bytes, at + 6, power, power < 100 ? 2 : 3);
}

/** Puts exactly `count` digits, with zeros before. */
function putDigits(bytes: Buffer, at: number, value: number, count: number): number {
  let rest = value | 0;
  for (let place = at + count - 1; place >= at; place--) {
    const tens = (rest / 10) | 0;
    bytes[place] = ZERO + rest - tens * 10;
    rest = tens;
  }
  return at + count;
}

function putText(bytes: Buffer, at: number, text: string): number {
  return at + bytes.write(text, at, 'latin1');
}
