import { decimal } from './decimal.js';

const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const LOWER_E = 101;
const LOWER_CASE_BIT = 0x20;
/** Up to this many digits fit in 32 bits, and up to the second number in a double. */
const MOST_COUNT_DIGITS = 9;
const MOST_DIGITS = 15;
const LONGEST_TEXT = MOST_DIGITS + '.e-999'.length;

/** What a scanner gives where there is no number of the usual kind. The caller then takes its slower way. */
export const NO_NUMBER = -1;

/** A cursor that reads numbers straight from bytes. These must end in one that no number has, such as LF. */
export class ByteScanner {
  readonly bytes: Uint8Array;
  at = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  /** Passes a byte if it is the next one. */
  take(byte: number): boolean {
    if (this.bytes[this.at] !== byte) return false;
    this.at++;
    return true;
  }

  skipSpaces(): void {
    while (this.bytes[this.at] === SPACE) this.at++;
  }

  /** Reads a whole number of up to nine digits. */
  count(): number {
    const { bytes, at: start } = this;
    let at = start;
    let value = 0;
    for (let digit = digitAt(bytes, at); digit >= 0; digit = digitAt(bytes, ++at)) value = (value * 10 + digit) | 0;
    this.at = at;
    return at === start || at - start > MOST_COUNT_DIGITS ? NO_NUMBER : value;
  }

  /** Reads a number without a sign, such as `408`, `42.8` or `2e-55`, of up to fifteen digits. */
  decimal(): number {
    const { bytes, at: start } = this;
    let at = start;
    let digits = 0;
    let point = -1;
    for (; ; at++) {
      const digit = digitAt(bytes, at);
      if (digit >= 0) digits = digits * 10 + digit;
      else if (bytes[at] === POINT && point < 0 && at > start) point = at;
      else break;
    }
    this.at = at;
    if (at === start || at - start > MOST_DIGITS + (point < 0 ? 0 : 1)) return NO_NUMBER;
    const exponent = point < 0 ? 0 : point + 1 - at;
    if (((bytes[at] as number) | LOWER_CASE_BIT) !== LOWER_E) return decimal(digits, exponent);

    const sign = bytes[at + 1];
    if (sign !== MINUS && sign !== PLUS) return NO_NUMBER;
    this.at = at + 2;
    const power = this.count();
    if (power === NO_NUMBER || power > (sign === MINUS ? 999 : 99)) return NO_NUMBER;
    return decimal(digits, sign === MINUS ? exponent - power : exponent + power);
  }
}

const scratch = new ByteScanner(Buffer.alloc(LONGEST_TEXT + 1));

/**
 * The value of a text that is all one number of the kind that `decimal` reads, and nothing for any other text.
 * `Number` would do, but it hashes each new string and calls into the runtime, which takes longer than this copy.
 */
export function quickNumber(text: string): number | undefined {
  const { bytes } = scratch;
  if (text.length > LONGEST_TEXT) return undefined;
  for (let at = 0; at < text.length; at++) bytes[at] = Math.min(text.charCodeAt(at), 0xff);
  bytes[text.length] = SPACE;
  scratch.at = 0;
  const value = scratch.decimal();
  return value !== NO_NUMBER && scratch.at === text.length ? value : undefined;
}

/** The digit at an offset, or a negative number. */
function digitAt(bytes: Uint8Array, at: number): number {
  const digit = (bytes[at] as number) - ZERO;
  return digit > 9 ? -1 : digit;
}
