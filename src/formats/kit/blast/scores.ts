/** Below this, BLAST+ prints an e-value with an exponent. */
export const SMALL_EVALUE = 0.0009;
/** Above this, BLAST+ prints a bit score with an exponent. */
const HUGE_BITS = 99999;
/** Above this, BLAST+ cuts the fraction off a bit score rather than rounding it. */
export const WHOLE_BITS = 99.9;

/** As C's `%.Nf`. A value exactly between two results goes to the even one, where `toFixed` takes the larger. */
export function fixed(value: number, decimals: number): string {
  const halves = Math.abs(value) * 2 ** (decimals + 1);
  if (halves % 2 !== 1) return value.toFixed(decimals);
  const scale = 10 ** decimals;
  return ((2 * Math.round((value * scale) / 2)) / scale).toFixed(decimals);
}

/** As C's `%.Ne`, whose exponent has at least two digits and whose ties go to the even digit. */
export function exponential(value: number, decimals: number): string {
  // Many digits are slow to work out, so they are asked for only where one more is a 5.
  const mayTie = value.toExponential(decimals + 1).includes('5e');
  const [mantissa = '', exponent] = mayTie ? value.toExponential(decimals + 40).split('e') : [];
  const tie = /[02468]\.?50{39}$/.test(mantissa);
  const text = tie ? `${mantissa.slice(0, decimals > 0 ? -40 : -41)}e${exponent}` : value.toExponential(decimals);
  return text.replace(/e([-+])(\d)$/, 'e$10$2');
}

/** The decimals that BLAST+ gives an e-value which it prints without an exponent. */
export function evalueDecimals(evalue: number): number {
  return evalue < 0.1 ? 3 : evalue < 1 ? 2 : evalue < 10 ? 1 : 0;
}

/** An e-value as BLAST+ prints it: with two decimals before an exponent in tables, and with none in reports. */
export function formatEvalue(evalue: number, decimals: 0 | 2): string {
  if (evalue === 0) return '0.0';
  return evalue < SMALL_EVALUE ? exponential(evalue, decimals) : fixed(evalue, evalueDecimals(evalue));
}

/** A bit score as BLAST+ prints it. */
export function formatBits(bits: number): string {
  if (bits > HUGE_BITS) return exponential(bits, 3);
  return bits > WHOLE_BITS ? String(Math.trunc(bits)) : fixed(bits, 1);
}
