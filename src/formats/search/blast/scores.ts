/** As C's `%.Ne`, whose exponent has at least two digits. */
export function exponential(value: number, decimals: number): string {
  return value.toExponential(decimals).replace(/e([-+])(\d)$/, 'e$10$2');
}

/** An e-value as BLAST+ prints it: with two decimals before an exponent in tables, and with none in reports. */
export function formatEvalue(evalue: number, decimals: 0 | 2): string {
  if (evalue === 0) return '0.0';
  if (evalue < 0.0009) return exponential(evalue, decimals);
  return evalue.toFixed(evalue < 0.1 ? 3 : evalue < 1 ? 2 : evalue < 10 ? 1 : 0);
}

/** A bit score as BLAST+ prints it. From 100 up it cuts the fraction off rather than rounding. */
export function formatBits(bits: number): string {
  if (bits > 99999) return exponential(bits, 3);
  return bits > 99.9 ? String(Math.trunc(bits)) : bits.toFixed(1);
}
