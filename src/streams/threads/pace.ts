// Each thread starts with cold code and fresh memory, which costs about as much as a second of work. How much input a
// second is differs a hundredfold between jobs, so the job is timed.

/** In seconds. While V8 is still compiling, the rate says little. */
const WARMING_UP = 0.2;
const SHORTEST_SAMPLE = 0.1;
/** Threads start if one would need longer than this for the rest. */
const WORTH_SHARING = 1.5;

/** How fast one thread gets through an input. */
export class Pace {
  readonly #size: number;
  readonly #isWhole: boolean;
  readonly #largeInput: number;
  readonly #all = { bytes: 0, seconds: 0 };
  readonly #warm = { bytes: 0, seconds: 0 };

  /** `size` is that of the text if `isWhole`. Otherwise the text may be longer, as that of a compressed file is. */
  constructor(size: number | undefined, isWhole: boolean, largeInput: number) {
    this.#size = size ?? 0;
    this.#isWhole = isWhole;
    this.#largeInput = largeInput;
  }

  /** Notes some work. Time that is spent waiting for a pipe must not count. */
  add(bytes: number, seconds: number): void {
    for (const sum of this.#all.seconds < WARMING_UP ? [this.#all] : [this.#all, this.#warm]) {
      sum.bytes += bytes;
      sum.seconds += seconds;
    }
  }

  /** Whether threads would save more than they cost. A text of unknown size is taken to be half read. */
  get wantsThreads(): boolean {
    const { bytes } = this.#all;
    if (Math.max(this.#size, bytes) >= this.#largeInput) return true;
    const left = this.#isWhole ? this.#size - bytes : bytes;
    return this.#warm.seconds >= SHORTEST_SAMPLE && (left * this.#warm.seconds) / this.#warm.bytes > WORTH_SHARING;
  }
}
