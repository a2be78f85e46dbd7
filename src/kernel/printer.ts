import { arena } from '../model/batch/arena.js';
import { TextColumn } from '../model/batch/columns.js';
import { encodeTexts } from './encode-texts.js';
import type { NumberForm } from './host.js';
import type { Kernel } from './kernel.js';
import {
  GIVE_UP,
  type LEAVE_OUT,
  OUTPUT,
  STEP_ABSENT,
  STEP_ABSENT_LENGTH,
  STEP_LENGTH,
  STEP_MODES,
  STEP_PREFIX,
  STEP_PREFIX_LENGTH,
  STEP_STYLE,
  STEP_VALUES,
} from './layout.js';

/** A prefix, and then one value of a row. */
export interface PrintStep {
  /** Short, like `absent`. */
  prefix: string;
  /** One of the styles in layout.ts. */
  style: number;
  values?: Float64Array | TextColumn;
  /** For each row, `EXACT` and `BORDER_FORM`. */
  modes?: Uint8Array;
  /** What stands for no value: a text, `LEAVE_OUT` or, by default, `GIVE_UP`. */
  absent?: string | typeof LEAVE_OUT;
}

/** Where the rows go. */
export interface PrintTarget {
  /** Takes printed rows. They are only lent. */
  copy(bytes: Buffer): void;
  /** Prints a row that the kernel cannot. */
  plainRow(row: number): void;
}

/** Prints rows in the kernel, each by the same steps. It lives in the arena, like its columns. */
export class KernelPrinter {
  readonly #kernel: Kernel;
  readonly #steps: Int32Array;
  /** False if a column did not fit the arena. */
  readonly #reachesAll: boolean;

  constructor(kernel: Kernel, steps: readonly PrintStep[], length: number, numberForm: NumberForm) {
    const noModes = arena.bytes(length).fill(0);
    const literals = encodeTexts(
      steps.flatMap(({ prefix, absent }) => [prefix, typeof absent === 'string' ? absent : '']),
    );
    const words = arena.indices(STEP_LENGTH * steps.length);
    const arrays: ArrayBufferView[] = [noModes, literals.bytes, words];
    for (const [index, { style, values, modes = noModes, absent }] of steps.entries()) {
      const [prefix = 0, prefixEnd = 0, text = 0, textEnd = 0] = literals.spans.subarray(4 * index, 4 * index + 4);
      const entries = values instanceof TextColumn ? values.spans : (values ?? noModes);
      const at = STEP_LENGTH * index;
      words[at + STEP_STYLE] = style;
      words[at + STEP_VALUES] = entries.byteOffset;
      words[at + STEP_MODES] = modes.byteOffset;
      words[at + STEP_PREFIX] = prefix;
      words[at + STEP_PREFIX_LENGTH] = prefixEnd - prefix;
      words[at + STEP_ABSENT] = text;
      words[at + STEP_ABSENT_LENGTH] = typeof absent === 'string' ? textEnd - text : (absent ?? GIVE_UP);
      arrays.push(entries, modes, values instanceof TextColumn ? values.bytes : modes);
    }
    kernel.host.numberForm = numberForm;
    this.#kernel = kernel;
    this.#steps = words;
    this.#reachesAll = arrays.every((array) => kernel.reaches(array));
  }

  /** Prints the rows from `from` to before `to`. */
  print(from: number, to: number, target: PrintTarget): void {
    const { exports, bytes } = this.#kernel;
    const steps = this.#steps;
    for (let row = from; row < to; ) {
      const next = this.#reachesAll ? exports.printRows(steps.byteOffset, steps.length / STEP_LENGTH, row, to) : row;
      if (next > row) target.copy(bytes.subarray(OUTPUT, exports.endOfOutput()));
      else target.plainRow(row);
      row = Math.max(next, row + 1);
    }
  }
}
