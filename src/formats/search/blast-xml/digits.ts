// The values of numbers that a pattern has already checked. These loops are several times as fast as `Number`.

const ZERO = 48;
const POINT = 46;
/** A double holds any whole number of this many digits, so dividing it by a power of ten rounds as parsing does. */
const EXACT_DIGITS = 15;

/** Up to fifteen digits. */
export function count(digits: string | undefined): number | undefined {
  if (digits === undefined) return undefined;
  let value = 0;
  for (let at = 0; at < digits.length; at++) value = value * 10 + digits.charCodeAt(at) - ZERO;
  return value;
}

/** One digit, with or without a minus. */
export function frame(text: string | undefined): number | undefined {
  return text?.length === 2 ? ZERO - text.charCodeAt(1) : count(text);
}

/** Digits, with or without a fraction and an exponent. */
export function real(text: string = ''): number {
  if (text.length > EXACT_DIGITS) return Number.parseFloat(text);
  let digits = 0;
  let divisor = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === POINT) divisor = 1;
    else if (code > ZERO + 9) return Number.parseFloat(text);
    else {
      digits = digits * 10 + code - ZERO;
      divisor *= 10;
    }
  }
  return divisor ? digits / divisor : digits;
}
