/** The powers of ten that a double holds exactly. */
const EXACT_POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const KNOWN_DIGITS = 1000;
const KNOWN_EXPONENTS = 200;

/** E-values have three digits, so few distinct ones occur, and each is converted only once. */
let known: Float64Array | undefined;

/** The double nearest to `digits` × 10^`exponent`, as `Number` gives it. `digits` is a safe integer from 0 up. */
export function decimal(digits: number, exponent: number): number {
  if (exponent <= 0 && exponent > -EXACT_POWERS.length) return digits / (EXACT_POWERS[-exponent] as number);
  if (digits >= KNOWN_DIGITS || exponent > 0 || exponent <= -KNOWN_EXPONENTS) return Number(`${digits}e${exponent}`);
  known ??= new Float64Array(KNOWN_DIGITS * KNOWN_EXPONENTS);
  const slot = digits - exponent * KNOWN_DIGITS;
  known[slot] ||= Number(`${digits}e${exponent}`);
  return known[slot] as number;
}
