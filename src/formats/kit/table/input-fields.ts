// The field `input`: the columns of the table that is read, with their cells as they stood.

import { type Column, TextColumn, type Value, valueAt, valuesOf } from '../../../model/batch/columns.js';
import type { Rows } from '../../../model/batch/rows.js';
import { ConversionError, OptionError } from '../../../model/errors.js';
import type { InputRow } from '../../../model/search/events.js';
import type { Outline } from '../../options.js';
import { FIELDS, type Field, type FieldType, STANDARD_FIELDS } from './fields.js';
import { textIn } from './read/cell-values.js';
import { isNotKnown, numberIn, splitCells } from './read/cells.js';
import { numberOrText } from './read/extras.js';
import { cellsOf, type Layout, looseTitleOf } from './read/layout.js';
import { cellKindOf } from './read/row.js';
import { HIT_NAMES, QUERY_NAMES } from './read/sequences.js';
import { TableScan } from './read/table-scan.js';

type Table = NonNullable<Outline['table']>;

/** Without any input there are no rows, and only a header to write. */
const NO_TABLE: Table = { columns: STANDARD_FIELDS, names: STANDARD_FIELDS };

/** A field for each of the input's columns, typed as far as its name tells. */
export function inputFields(outline: Outline | undefined): Field[] {
  const table = outline?.table ?? NO_TABLE;
  const source = new InputRows(table);
  return table.columns.map((column, index) => {
    const name = table.names[index] || `column${index + 1}`;
    const type = typeOfColumn(column);
    const label = FIELDS.get(column)?.label ?? name;
    return { name, label, type, level: 'hsp', inputColumn: index, column: (rows) => source.values(index, type, rows) };
  });
}

/** Whether the names of all the input's columns tell their types. */
export function hasTypedColumns(outline: Outline | undefined): boolean {
  return (outline?.table ?? NO_TABLE).columns.every((column) => typeOfColumn(column) !== 'open');
}

function typeOfColumn(column: string): FieldType {
  const kind = cellKindOf(column);
  if (kind !== 'text') return kind === 'count' ? 'integer' : 'number';
  return FIELDS.get(column)?.type === 'text' ? 'text' : 'open';
}

/** How a table that is written as text prints its cells. */
export interface CellPrinting {
  separator: string;
  text(cell: string): string;
}

/** The same fields, but with one for all the input's columns, which has each row ready to be written. */
export function withPrintedInput(fields: readonly Field[], outline: Outline | undefined, to: CellPrinting): Field[] {
  const table = outline?.table ?? NO_TABLE;
  const { header, names } = table;
  const source = new InputRows(table);
  const name = header?.separator === to.separator ? header.line : names.map(to.text).join(to.separator);
  const column = (rows: Rows): Column => source.printed(rows, to);
  return fields.flatMap((field) => {
    if (field.inputColumn === undefined) return field;
    return field.inputColumn > 0 ? [] : { name, label: name, type: 'text', level: 'hsp', isPrinted: true, column };
  });
}

/** Gets the rows of the input that stand behind those of the output. */
class InputRows {
  readonly #columns: readonly string[];
  #checked: readonly string[];
  #last: { rows: Rows; cells: Value[][] } | undefined;

  constructor({ columns }: Table) {
    this.#columns = this.#checked = columns;
  }

  values(index: number, type: FieldType, rows: Rows): Column {
    const stated = type === 'open' ? undefined : this.#scanOf(rows)?.statedIn(index, rows);
    if (stated) return stated;
    if (this.#last?.rows !== rows) this.#last = { rows, cells: this.#rowsOf(rows).map((row) => this.#valuesIn(row)) };
    const { cells } = this.#last;
    return valuesOf(rows.length, (row) => cells[row]?.[index]);
  }

  printed(rows: Rows, to: CellPrinting): Column {
    const scan = this.#scanOf(rows);
    const isAlike = scan && isWrittenAlike(scan.layout, to.separator) && looseTitleOf(scan.layout) === undefined;
    return (isAlike && scan.wholeRows(rows)) || this.#rowsOf(rows).map((row) => printRow(row, to));
  }

  #scanOf(rows: Rows): TableScan | undefined {
    const cells = rows.batch.records.scan?.cells;
    if (!(cells instanceof TableScan)) return undefined;
    this.#check(cells.layout);
    return cells;
  }

  #rowsOf(rows: Rows): InputRow[] {
    const scan = this.#scanOf(rows);
    const lines = scan?.wholeRows(rows);
    return Array.from({ length: rows.length }, (_, row) => {
      if (scan && lines instanceof TextColumn) return { layout: scan.layout, line: valueAt(lines, row) as string };
      const hsp = rows.hsp(row);
      if (!hsp) return this.#namesOnly(rows, row);
      if (!hsp.inputRow) throw new OptionError(NO_ROWS);
      this.#check(hsp.inputRow.layout);
      return hsp.inputRow;
    });
  }

  /** The row of a query or a hit that has no HSP. */
  #namesOnly(rows: Rows, row: number): InputRow {
    const columns = this.#columns;
    const [query, hit] = [QUERY_NAMES, HIT_NAMES].map((names) => names.find((name) => columns.includes(name)));
    const cells = columns.map((column) =>
      column === query ? rows.result(row).query.name : column === hit ? (rows.hit(row)?.name ?? '') : '',
    );
    return { layout: { columns, separator: '\t', headed: false }, line: cells.join('\t') };
  }

  #valuesIn({ layout, line }: InputRow): Value[] {
    return cellsOf(line, layout).map((cell, index) => {
      const type = typeOfColumn(layout.columns[index] ?? '');
      if (type === 'integer' || type === 'number')
        return isNotKnown(cell) ? undefined : numberIn(cell.replace(/["% ]/g, ''));
      if (cell === '' || cell === 'N/A' || cell === '*') return undefined;
      const text = textIn(cell, layout.separator);
      return type === 'text' ? text : numberOrText(text, layout.separator);
    });
  }

  #check({ columns }: Layout): void {
    if (columns === this.#checked) return;
    if (comparable(columns) !== comparable(this.#columns)) {
      const fault = `--fields input: the columns change from ${this.#columns.join(' ')} to ${columns.join(' ')}`;
      throw new ConversionError('UNWRITABLE', `${fault}. Name the fields that all the tables have`);
    }
    this.#checked = columns;
  }
}

const NO_ROWS =
  '--fields input copies the rows of a BLAST-style table, and these HSPs were not read from such rows. Name the fields';

/** `# Fields:` calls the names of the standard columns accessions. */
function comparable(columns: readonly string[]): string {
  return columns.map((column) => column.replace(/^([qs])accver$/, '$1seqid')).join();
}

/** BLAST's own CSV has no quotes, and does nothing about formulas. */
function isWrittenAlike({ separator, headed }: Layout, to: string): boolean {
  return separator === to && (headed || to === '\t');
}

function printRow({ layout, line }: InputRow, to: CellPrinting): string {
  const { separator, columns } = layout;
  if (isWrittenAlike(layout, to.separator) && splitCells(line, separator, separator !== '\t').length === columns.length)
    return line;
  // A negative number is no formula.
  return cellsOf(line, layout)
    .map((cell) =>
      /^[-+]?\d[\d.eE+-]*$/.test(cell) && numberIn(cell) !== undefined ? cell : to.text(textIn(cell, separator)),
    )
    .join(to.separator);
}
