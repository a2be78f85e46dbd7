import { encodeTexts } from '../../../kernel/encode-texts.js';
import type { Kernel } from '../../../kernel/kernel.js';
import { CSV_TEXT, FILLED_TEXT, PREFIX_ONLY, RAW_TEXT, TAB_TEXT } from '../../../kernel/layout.js';
import { runningKernel } from '../../../kernel/load.js';
import { encodeSteps, KernelPrinter, type PrintStep } from '../../../kernel/printer.js';
import type { Column } from '../../../model/batch/columns.js';
import { numbersIn, TextColumn, textOf, valueAt } from '../../../model/batch/columns.js';
import type { Rows } from '../../../model/batch/rows.js';
import type { FixedColumns, Cells as InputCells } from '../../../model/batch/scan.js';
import type { WriteContext } from '../../writer.js';
import { type Field, keyOf } from './fields.js';
import { withPrintedInput } from './input-fields.js';
import { modeInReport, modesOf, numberForm, styleOf } from './number-forms.js';

/** What differs between the tables that are written as text. */
export interface Dialect {
  separator: '\t' | ',';
  /** Matches the text that cannot be written as it is. */
  special: RegExp;
  /** Makes a cell of such text, which has no line breaks left. */
  escape(text: string): string;
  /** The cell for a value that is not known, if that is the same in every row. */
  absent(field: Field): string | undefined;
  /** The cell in a row where it is not. It may throw. */
  absentIn?(field: Field, rows: Rows, row: number): string;
}

/** Prints some of the rows that it was made for: those from `from` to before `to`. */
export type PrintRows = (from: number, to: number) => void;

/** A field's values in some rows, and how their numbers are printed. */
interface Cells {
  field: Field;
  values: Column;
  modes: Uint8Array | undefined;
}

const END_OF_ROW: PrintStep = { prefix: '\n', style: PREFIX_ONLY };

/** Prints the rows of a table as text. The kernel does that where it can, and `#plainRow` defines what it must print. */
export class RowPrinter {
  readonly #context: WriteContext;
  readonly #dialect: Dialect;
  readonly #fields: readonly Field[];
  /** The steps for all the scans that have these columns, if those hold every field. */
  #plan: { fixed: FixedColumns; steps: Int32Array | undefined } | undefined;

  constructor(context: WriteContext, dialect: Dialect, fields: readonly Field[]) {
    this.#context = context;
    this.#dialect = dialect;
    const printing = { separator: dialect.separator, text: (cell: string) => this.#text(cell) };
    this.#fields = withPrintedInput(fields, context.options.outline, printing);
  }

  /** Prints the names of the columns. */
  header(): void {
    const names = this.#fields.map(({ name, isPrinted }) => (isPrinted ? name : this.#text(name)));
    this.#context.out.text(`${names.join(this.#dialect.separator)}\n`);
  }

  print(rows: Rows): void {
    if (rows.length === 0) return;
    const copied = this.#copiedColumns(rows);
    if (!this.#copyLines(rows, copied)) this.prepare(rows, copied)(0, rows.length);
  }

  /** Copies the input's own lines and returns true, if the rows come out as they went in. */
  #copyLines(rows: Rows, copied: readonly number[]): boolean {
    const [kernel, input] = [runningKernel(), inputOf(rows)];
    if (!kernel || input?.separator !== this.#dialect.separator) return false;
    const areSame = copied.every((column, index) => column === index && !input.lacksZeros(column));
    const runs = areSame && input.runsOf(rows, this.#fields.length);
    if (!runs) return false;
    const copy = (bytes: Uint8Array): void => this.#context.out.copy(bytes);
    const plainRow = (run: number): void => copy(runs.bytes.subarray(runs.spans[2 * run], runs.spans[2 * run + 1]));
    const steps = encodeSteps(kernel, [{ prefix: '', style: RAW_TEXT, values: runs }]);
    new KernelPrinter(kernel, steps, numberForm).print(0, runs.length, { copy, plainRow });
    return true;
  }

  /** For each field, the input's column that can stand for it, or -1. It is empty unless the input is a table. */
  #copiedColumns(rows: Rows): number[] {
    const input = inputOf(rows);
    if (!input) return [];
    return this.#fields.map(({ name, type, isPrinted }) =>
      !isPrinted && (this.#dialect.separator === '\t' || type !== 'text') ? input.columnOf(name, rows) : -1,
    );
  }

  /** Gets the values of some rows, so that they can be printed in parts. */
  prepare(rows: Rows, copied: readonly number[] = this.#copiedColumns(rows)): PrintRows {
    const known: (Cells | undefined)[] = [];
    const cellsAt = (index: number): Cells => {
      known[index] ??= cellsOf(this.#fields[index] as Field, rows);
      return known[index];
    };
    const plainRow = (row: number): void =>
      this.#plainRow(
        this.#fields.map((_, index) => cellsAt(index)),
        rows,
        row,
      );
    const kernel = runningKernel();
    if (!kernel) {
      return (from, to) => {
        for (let row = from; row < to; row++) plainRow(row);
      };
    }
    const planned = this.#plannedSteps(kernel, rows);
    const printer = planned
      ? new KernelPrinter(kernel, planned, numberForm, rows)
      : new KernelPrinter(kernel, encodeSteps(kernel, this.#steps(rows, copied, cellsAt)), numberForm);
    const target = { copy: (bytes: Buffer) => this.#context.out.copy(bytes), plainRow };
    return (from, to) => printer.print(from, to, target);
  }

  /** The steps that print straight from a scan's columns, if there are such. They serve batch after batch. */
  #plannedSteps(kernel: Kernel, { level, batch }: Rows): Int32Array | undefined {
    const fixed = level === 'hsp' ? batch.records.scan?.fixed : undefined;
    if (!fixed) return undefined;
    if (this.#plan?.fixed !== fixed) {
      const steps = this.#fields.map((field, index) => this.#fixedStep(this.#prefixOf(index), field, fixed));
      const isWhole = steps.every((step) => step !== undefined);
      this.#plan = { fixed, steps: isWhole ? encodeSteps(kernel, [...steps, END_OF_ROW])?.slice() : undefined };
    }
    return this.#plan.steps;
  }

  #fixedStep(prefix: string, field: Field, fixed: FixedColumns): PrintStep | undefined {
    const key = keyOf(field);
    const values = key && fixed.of(key.name);
    if (!key || !values) return undefined;
    const step = this.#step(prefix, { field, values, modes: undefined });
    return { ...step, level: key.level, modes: modeInReport(field, fixed.isFromBlast) };
  }

  #prefixOf(index: number): string {
    return index === 0 ? '' : this.#dialect.separator;
  }

  /** A step for each field, but only one for a run of fields that the input's own cells can stand for. */
  #steps(rows: Rows, copied: readonly number[], cellsAt: (index: number) => Cells): PrintStep[] {
    const { separator } = this.#dialect;
    const input = inputOf(rows);
    const steps: PrintStep[] = [];
    for (let index = 0; index < this.#fields.length; index++) {
      const prefix = this.#prefixOf(index);
      const first = copied[index] ?? -1;
      let last = first;
      if (input && first >= 0) {
        const mayJoin = input.separator === separator;
        for (; mayJoin && copied[index + 1] === last + 1 && !input.lacksZeros(last); index++) last++;
        const style = input.lacksZeros(last) ? FILLED_TEXT : RAW_TEXT;
        steps.push({ prefix, style, values: input.between(first, last, rows) });
      } else steps.push(this.#step(prefix, cellsAt(index)));
    }
    return [...steps, END_OF_ROW];
  }

  #step(prefix: string, { field, values, modes }: Cells): PrintStep {
    const absent = this.#dialect.absent(field);
    const style = field.isPrinted ? RAW_TEXT : this.#dialect.separator === ',' ? CSV_TEXT : TAB_TEXT;
    if (values instanceof TextColumn) return { prefix, style, values, absent };
    if (!Array.isArray(values) || values.every((value) => value === undefined || typeof value === 'number')) {
      return { prefix, style: styleOf(field), values: numbersIn(values), modes, absent };
    }
    const texts = values.map((value, row) => {
      if (typeof value === 'number') return numberForm(value, styleOf(field), modes?.[row] ?? 0);
      return value === undefined ? undefined : textOf(value);
    });
    return { prefix, style, values: encodeTexts(texts), absent };
  }

  /** Prints a row, or nothing of it if a value is missing that must not be. */
  #plainRow(columns: readonly Cells[], rows: Rows, row: number): void {
    const dialect = this.#dialect;
    const cells = columns.map(({ field, values, modes }) => {
      const value = valueAt(values, row) ?? dialect.absent(field) ?? dialect.absentIn?.(field, rows, row) ?? '';
      if (field.isPrinted) return value;
      return typeof value === 'number'
        ? numberForm(value, styleOf(field), modes?.[row] ?? 0)
        : this.#text(textOf(value));
    });
    this.#context.out.text(`${cells.join(dialect.separator)}\n`);
  }

  #text(text: string): string {
    if (!this.#dialect.special.test(text)) return text;
    const breaking = this.#dialect.separator === '\t' ? /[\t\n\r]/g : /[\n\r]/g;
    const line = text.replace(breaking, ' ');
    if (line !== text) this.#context.warn('ROW_BREAKS', 'tabs or line breaks in text were written as spaces');
    return this.#dialect.escape(line);
  }
}

function cellsOf(field: Field, rows: Rows): Cells {
  const values = field.column(rows);
  return { field, values, modes: modesOf(field, values, rows) };
}

function inputOf({ level, batch }: Rows): InputCells | undefined {
  return level === 'hsp' ? batch.records.scan?.cells : undefined;
}
