import { arena } from '../model/batch/arena.js';
import { TextColumn } from '../model/batch/columns.js';
import type { Level, RowIds } from '../model/batch/scan.js';
import type { NumberForm } from './host.js';
import type { Kernel } from './kernel.js';
import {
  ENTRY_OF_HIT,
  ENTRY_OF_HSP,
  ENTRY_OF_RESULT,
  ENTRY_OF_ROW,
  GIVE_UP,
  type LEAVE_OUT,
  LONGEST_LITERAL,
  OUTPUT,
  STEP_ABSENT,
  STEP_ABSENT_LENGTH,
  STEP_ENTRY,
  STEP_LENGTH,
  STEP_MODE,
  STEP_MODES,
  STEP_PREFIX,
  STEP_PREFIX_LENGTH,
  STEP_STYLE,
  STEP_VALUES,
} from './layout.js';

const ENTRIES = { result: ENTRY_OF_RESULT, hit: ENTRY_OF_HIT, hsp: ENTRY_OF_HSP };

/** A prefix, and then one value of a row. */
export interface PrintStep {
  /** ASCII, like `absent`. */
  prefix: string;
  /** One of the styles in layout.ts. */
  style: number;
  values?: Float64Array | TextColumn;
  /** Whose ids the values go by. Without it, they go by the row. */
  level?: Level;
  /** `EXACT` and `BORDER_FORM`, for all rows or for each. */
  modes?: number | Uint8Array;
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

/** Steps as the kernel reads them, in the arena. There are none if a column is out of its reach, or a text too long. */
export function encodeSteps(kernel: Kernel, steps: readonly PrintStep[]): Int32Array | undefined {
  const words = arena.indices(STEP_LENGTH * steps.length);
  const bytes = new Uint8Array(words.buffer, words.byteOffset, words.byteLength);
  for (let index = 0; index < steps.length; index++) {
    const { prefix, style, values, level, modes = 0, absent = GIVE_UP } = steps[index] as PrintStep;
    const entries = values instanceof TextColumn ? values.spans : values;
    const isReached =
      (!entries || kernel.reaches(entries)) &&
      (!(values instanceof TextColumn) || kernel.reaches(values.bytes)) &&
      (typeof modes === 'number' || kernel.reaches(modes));
    const absentLength = typeof absent === 'string' ? absent.length : absent;
    if (!isReached || Math.max(prefix.length, absentLength) > LONGEST_LITERAL) return undefined;
    const at = STEP_LENGTH * index;
    words[at + STEP_STYLE] = style;
    words[at + STEP_VALUES] = entries?.byteOffset ?? 0;
    words[at + STEP_ENTRY] = level ? ENTRIES[level] : ENTRY_OF_ROW;
    words[at + STEP_MODES] = typeof modes === 'number' ? 0 : modes.byteOffset;
    words[at + STEP_MODE] = typeof modes === 'number' ? modes : 0;
    words[at + STEP_PREFIX_LENGTH] = prefix.length;
    words[at + STEP_ABSENT_LENGTH] = absentLength;
    placeLiteral(bytes, 4 * (at + STEP_PREFIX), prefix);
    if (typeof absent === 'string') placeLiteral(bytes, 4 * (at + STEP_ABSENT), absent);
  }
  return words;
}

function placeLiteral(bytes: Uint8Array, start: number, text: string): void {
  for (let index = 0; index < text.length; index++) bytes[start + index] = text.charCodeAt(index);
}

/** Prints rows in the kernel, each by the same steps. It lives in the arena, like its columns. */
export class KernelPrinter {
  readonly #kernel: Kernel;
  /** Absent if something is out of the kernel's reach. Every row is then left to the target. */
  readonly #steps: Int32Array | undefined;
  readonly #ids: number[];

  /** Steps that have a `level` need the `rows`, each of which must have an HSP. */
  constructor(kernel: Kernel, steps: Int32Array | undefined, numberForm: NumberForm, rows?: RowIds) {
    const ids = rows ? [rows.ids('result'), rows.ids('hit'), rows.ids('hsp')] : [];
    const near = steps && (kernel.reaches(steps) ? steps : inArena(steps));
    kernel.host.numberForm = numberForm;
    this.#kernel = kernel;
    this.#steps = near && [near, ...ids].every((array) => kernel.reaches(array)) ? near : undefined;
    this.#ids = ids.map((array) => array.byteOffset);
  }

  /** Prints the rows from `from` to before `to`. */
  print(from: number, to: number, target: PrintTarget): void {
    const { exports, bytes } = this.#kernel;
    const steps = this.#steps;
    const [results = 0, hits = 0, hsps = 0] = this.#ids;
    for (let row = from; row < to; ) {
      const next = steps
        ? exports.printRows(steps.byteOffset, steps.length / STEP_LENGTH, row, to, results, hits, hsps)
        : row;
      if (next > row) target.copy(bytes.subarray(OUTPUT, exports.endOfOutput()));
      else target.plainRow(row);
      row = Math.max(next, row + 1);
    }
  }
}

function inArena(words: Int32Array): Int32Array {
  const copy = arena.indices(words.length);
  copy.set(words);
  return copy;
}
