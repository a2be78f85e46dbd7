import { decimal } from '../../scan/decimal.js';

const ZERO = 48;
const POINT = 46;
const MINUS = 45;
const E = 101;
/** No number of this length has more digits than a double holds. */
const LONGEST = 15;

/**
 * The value of a number in one of BLAST's usual forms, `408`, `42.8` or `2e-55`, and nothing for any other text.
 * `Number` would do, but it hashes each new string and calls into the runtime.
 */
export function quickNumber(text: string): number | undefined {
  if (text.length > LONGEST) return undefined;
  let digits = 0;
  let point = -1;
  let at = 0;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) digits = digits * 10 + (code - ZERO);
    else if (code === POINT && point < 0 && at > 0) point = at;
    else break;
  }
  if (at === 0) return undefined;
  const decimals = point < 0 ? 0 : at - point - 1;
  if (at === text.length) return point < 0 ? digits : decimal(digits, -decimals);
  const exponent = text.charCodeAt(at) === E && text.charCodeAt(at + 1) === MINUS ? wholeFrom(text, at + 2) : undefined;
  return exponent === undefined ? undefined : decimal(digits, -exponent - decimals);
}

function wholeFrom(text: string, from: number): number | undefined {
  let value = 0;
  for (let at = from; at < text.length; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit < 0 || digit > 9) return undefined;
    value = value * 10 + digit;
  }
  return from < text.length ? value : undefined;
}
