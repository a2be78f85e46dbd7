import { decimal } from '../scan/decimal.js';
import { countLineEnds } from '../scan/line-count.js';
import type { Kernel } from './kernel/index.js';
import { NOTHING, STEP_HEADER } from './kernel/memory.js';

/** A value between two pieces of markup, and the slot that it goes to. */
export interface Gap {
  content: number;
  slot: number;
}

/** One exact run of markup with values in it. After a match, it gives those until the next match of its slots. */
export class Template {
  readonly lines: number;
  /** The line ends after the first tag. */
  readonly innerLines: number;
  readonly #address: number;
  readonly #values: Float64Array;
  readonly #bounds: Int32Array;
  /** A bit for each slot that the run fills. */
  readonly #slots: number;

  /** Puts the template at an address of the kernel's memory. There is one piece more than there are gaps. */
  constructor({ memory, values, bounds }: Kernel, address: number, pieces: readonly string[], gaps: readonly Gap[]) {
    this.lines = countLineEnds(pieces.join(''));
    this.innerLines = countLineEnds(pieces.join('').trimStart());
    this.#address = address;
    this.#values = values;
    this.#bounds = bounds;
    this.#slots = gaps.reduce((slots, { slot }) => slots | (1 << slot), 0);
    let step = address;
    for (const [index, piece] of pieces.entries()) {
      memory.writeInt32LE(piece.length, step);
      memory.writeInt32LE(gaps[index]?.content ?? NOTHING, step + 4);
      memory.writeInt32LE(gaps[index]?.slot ?? 0, step + 8);
      step += STEP_HEADER + memory.write(piece, step + STEP_HEADER, 'latin1');
    }
  }

  /** As the kernel's `match`. */
  match(kernel: Kernel, at: number): number {
    return kernel.match(this.#address, at);
  }

  /** The value of a `DECIMAL`. */
  decimal(slot: number): number {
    return decimal(this.#values[slot] as number, this.#bounds[2 * slot] as number);
  }

  /** The value of a `COUNT` or an `INTEGER`, or the runs of gaps in a `ROW`. */
  integer(slot: number): number | undefined {
    return this.#slots & (1 << slot) ? (this.#values[slot] as number) | 0 : undefined;
  }

  /** A `TEXT` or a `ROW` as it stands in the window's text. */
  raw(slot: number, text: string): string | undefined {
    return this.#slots & (1 << slot) ? text.slice(this.#bounds[2 * slot], this.#bounds[2 * slot + 1]) : undefined;
  }

  /** Whether a `TEXT` has references or bytes beyond ASCII. */
  needsDecoding(slot: number): boolean {
    return this.#values[slot] === 1;
  }
}
