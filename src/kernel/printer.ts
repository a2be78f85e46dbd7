import { arena } from '../model/batch/arena.js';
import { TextColumn } from '../model/batch/columns.js';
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

/** The kernel copies a prefix, or the text for no value, in one go of so many bytes. */
const LONGEST_LITERAL = 32;

/** A prefix, and then one value of a row. */
export interface PrintStep {
  /** ASCII, like `absent`. */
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
  /** False if a column did not fit the arena, or a text its slot. Every row is then left to the target. */
  readonly #canPrint: boolean;

  constructor(kernel: Kernel, steps: readonly PrintStep[], length: number, numberForm: NumberForm) {
    const noModes = arena.bytes(length).fill(0);
    const words = arena.indices(STEP_LENGTH * steps.length);
    const literals = arena.bytes(2 * LONGEST_LITERAL * steps.length);
    let canPrint = kernel.reaches(noModes) && kernel.reaches(words) && kernel.reaches(literals);
    for (let index = 0; index < steps.length; index++) {
      const { prefix, style, values = noModes, modes = noModes, absent = GIVE_UP } = steps[index] as PrintStep;
      const entries = values instanceof TextColumn ? values.spans : values;
      const at = STEP_LENGTH * index;
      words[at + STEP_STYLE] = style;
      words[at + STEP_VALUES] = entries.byteOffset;
      words[at + STEP_MODES] = modes.byteOffset;
      words[at + STEP_PREFIX] = placeLiteral(literals, 2 * index, prefix);
      words[at + STEP_PREFIX_LENGTH] = prefix.length;
      if (typeof absent === 'string') words[at + STEP_ABSENT] = placeLiteral(literals, 2 * index + 1, absent);
      words[at + STEP_ABSENT_LENGTH] = typeof absent === 'string' ? absent.length : absent;
      canPrint &&= Math.max(prefix.length, words[at + STEP_ABSENT_LENGTH] as number) <= LONGEST_LITERAL;
      canPrint &&= kernel.reaches(entries) && kernel.reaches(modes);
      canPrint &&= !(values instanceof TextColumn) || kernel.reaches(values.bytes);
    }
    kernel.host.numberForm = numberForm;
    this.#kernel = kernel;
    this.#steps = words;
    this.#canPrint = canPrint;
  }

  /** Prints the rows from `from` to before `to`. */
  print(from: number, to: number, target: PrintTarget): void {
    const { exports, bytes } = this.#kernel;
    const steps = this.#steps;
    for (let row = from; row < to; ) {
      const next = this.#canPrint ? exports.printRows(steps.byteOffset, steps.length / STEP_LENGTH, row, to) : row;
      if (next > row) target.copy(bytes.subarray(OUTPUT, exports.endOfOutput()));
      else target.plainRow(row);
      row = Math.max(next, row + 1);
    }
  }
}

/** Puts a text into a slot, and returns its address. */
function placeLiteral(literals: Uint8Array, slot: number, text: string): number {
  for (let index = 0; index < text.length; index++) literals[LONGEST_LITERAL * slot + index] = text.charCodeAt(index);
  return literals.byteOffset + LONGEST_LITERAL * slot;
}
