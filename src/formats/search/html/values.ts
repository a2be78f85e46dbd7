// How the report shows numbers.

/** An e-value or P-value with two significant digits. */
export function significanceText(value: number): string {
  return value > 0 && value < 0.001 ? value.toExponential(1) : String(Number(value.toPrecision(2)));
}

/** A score with one decimal at most, and none from 100 up. */
export function scoreText(value: number): string {
  return String(Number(value.toFixed(Math.abs(value) < 100 ? 1 : 0)));
}

/** A fraction in percent. Only all of a thing is 100%. */
export function percentText(fraction: number): string {
  return fraction === 1 ? '100%' : `${(fraction < 1 ? Math.min(fraction * 100, 99.9) : fraction * 100).toFixed(1)}%`;
}
