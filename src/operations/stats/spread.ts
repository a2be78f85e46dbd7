import { NumberCounts } from './number-counts.js';

/** How some values are spread. The quartiles are those of R and NumPy. */
export interface Spread {
  /** The number of values. */
  count: number;
  min: number;
  lowerQuartile: number;
  median: number;
  upperQuartile: number;
  max: number;
}

/** With more distinct values than this, they are rounded, of which there can only be so many. */
const EXACT_VALUES = 50_000;
const ROUNDED_DIGITS = 3;

/** Counts values in bounded memory. The extremes are always exact; the quartiles to three digits at least. */
export class Histogram {
  #counts = new NumberCounts();
  #limit = EXACT_VALUES;
  #count = 0;
  #min = Infinity;
  #max = -Infinity;

  /** Adds a value, unless there is none. */
  add(value: number | undefined): void {
    if (value === undefined || Number.isNaN(value)) return;
    this.#count++;
    if (value < this.#min) this.#min = value;
    if (value > this.#max) this.#max = value;
    this.#counts.add(value, 1);
    if (this.#counts.size > this.#limit) this.#round();
  }

  /** The spread of the values, if there were any. */
  spread(): Spread | undefined {
    if (this.#count === 0) return undefined;
    const values = this.#counts.values().sort();
    const quantile = (share: number): number => {
      const rank = share * (this.#count - 1);
      const [below, above] = [this.#valueAt(values, Math.floor(rank)), this.#valueAt(values, Math.ceil(rank))];
      return Math.min(this.#max, Math.max(this.#min, below + (above - below) * (rank % 1)));
    };
    return {
      count: this.#count,
      min: this.#min,
      lowerQuartile: quantile(0.25),
      median: quantile(0.5),
      upperQuartile: quantile(0.75),
      max: this.#max,
    };
  }

  #valueAt(ascending: Float64Array, rank: number): number {
    let passed = 0;
    for (const value of ascending) {
      passed += this.#counts.of(value);
      if (passed > rank) return value;
    }
    return this.#max;
  }

  #round(): void {
    const rounded = new NumberCounts();
    for (const value of this.#counts.values())
      rounded.add(Number(value.toPrecision(ROUNDED_DIGITS)), this.#counts.of(value));
    this.#counts = rounded;
    this.#limit = 2 * rounded.size + EXACT_VALUES;
  }
}
