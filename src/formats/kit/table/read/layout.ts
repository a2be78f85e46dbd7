import type { TableLayout } from '../../../../model/search/events.js';
import { STANDARD_FIELDS } from '../fields.js';
import { isNotKnown, numberIn, splitCells, withoutPadding, withoutSpaces } from './cells.js';
import { columnsNamed, IGNORED, isFieldName, isUnnamed, withUnnamed } from './column-names.js';
import { beginsAsStandard, isWuRow, WU_COLUMNS } from './standard-rows.js';

/** How the rows of a table are built. */
export type Layout = TableLayout;

/** What a header row says. Its `columns` are absent if it only numbers them. */
export interface HeaderRow {
  columns?: readonly string[];
  separator: string;
  /** Whether its first column holds row numbers. */
  numbered: boolean;
  /** Its cells, unless they only number the columns. */
  names?: readonly string[];
  /** The row itself, if it has names. */
  line?: string;
}

const USUAL_SEPARATORS = ['\t', ',', ';'];
/** R writes spaces by default, and BLAST takes `delim=@`. */
const SEPARATORS = [...USUAL_SEPARATORS, ' ', '@', '|'];
/** R's `V1`, readr's `X1`, pandas's `0`, Excel's `Column1` and DuckDB's `column00`. */
const MADE_UP_NAME = /^(?:V|X|Column ?|column_?)?(\d+)$/;
const PANDAS_NUMBERS = /^[\t,;]?0[\t,;]1[\t,;]2/;
/** A cell that begins with a digit, or a comment of the form `# Key: value`. It spares most lines a closer look. */
const NO_HEADER = /[\t,;] *"?\d|^# ?\w+:|^#[^\t,;]*$/;
const NAME_COLUMN = /^[qs](?:seqid|acc|accver)$/;
const TITLE_COLUMN = /^(?:qtitle|stitle|salltitles)$/;

/** Reads a line as the names of columns, if that is what it is. */
export function readHeaderRow(text: string): HeaderRow | undefined {
  if (NO_HEADER.test(text) && !PANDAS_NUMBERS.test(text)) return undefined;
  // People put `#` before the names, to hide them from other programs.
  const line = text.replace(/^# ?/, '');
  for (const separator of line === text ? [...USUAL_SEPARATORS, ' '] : USUAL_SEPARATORS) {
    const cells = withoutPadding(splitCells(line, separator));
    if (cells.length < 2) continue;
    if (namesFields(cells, separator))
      return { columns: columnsNamed(cells), separator, numbered: false, names: cells, line: text };
    if (numbersColumns(cells)) return { separator, numbered: cells[0] === '' };
  }
  return /^[a-z]+$/.test(line) && isFieldName(line)
    ? { columns: columnsNamed([line]), separator: '\t', numbered: false, names: [line] }
    : undefined;
}

/** Reads a line as the names of columns that need not be known, if it has no number and about the cells of a row. */
export function readOwnHeaderRow(line: string, width: number): HeaderRow | undefined {
  for (const separator of USUAL_SEPARATORS) {
    const names = withoutPadding(splitCells(line.replace(/^# ?/, ''), separator));
    const numbered = names[0] === '';
    if (names.length < 2 || names.some((name) => numberIn(name) !== undefined)) continue;
    if (names.length === width || (numbered && names.length === width + 1)) return { separator, numbered, names };
  }
  return undefined;
}

function namesFields(cells: string[], separator: string): boolean {
  const names = cells.filter(Boolean);
  const fields = names.filter(isFieldName);
  if (fields.length === names.length) return true;
  if (separator === ' ' || names.some((name) => numberIn(name) !== undefined)) return false;
  const nameColumns = columnsNamed(fields).filter((column) => NAME_COLUMN.test(column)).length;
  return nameColumns > 1 || fields.includes('qseqid') || (fields.length > 1 && fields.length * 2 >= names.length);
}

function numbersColumns(cells: string[]): boolean {
  const numbers = (cells[0] === '' ? cells.slice(1) : cells).map((cell) => Number(MADE_UP_NAME.exec(cell)?.[1]));
  const [first = Number.NaN] = numbers;
  return numbers.length > 2 && first <= 1 && numbers.every((number, index) => number === first + index);
}

/**
 * -outfmt 10 and 20 do not quote the commas in a title. With one such column, they can only be its own: this is its
 * index. Of columns without names, the last takes them.
 */
export function looseTitleOf({ columns, separator, fewest }: Layout): number | undefined {
  if (fewest !== undefined && separator !== '\t') return columns.length - 1;
  const titles = columns.flatMap((column, index) => (TITLE_COLUMN.test(column) ? index : []));
  return separator === ',' && titles.length === 1 ? titles[0] : undefined;
}

/** The cells of a row in a layout. There may be too few or too many. */
export function cellsOf(line: string, layout: Layout): string[] {
  const { columns, separator, headed, fewest = columns.length } = layout;
  const quotes = headed || separator !== '\t' || line.startsWith('"');
  const cells = withoutPadding(splitCells(line, separator, quotes), columns.length);
  while (cells.length >= fewest && cells.length < columns.length) cells.push('');
  const title = cells.length > columns.length ? looseTitleOf(layout) : undefined;
  const parts = title === undefined ? [] : line.split(separator === ' ' ? / +/ : separator);
  if (title === undefined || (headed && parts.some((part) => part.startsWith('"')))) return cells;
  const end = parts.length - (columns.length - title - 1);
  const joined = [...parts.slice(0, title), parts.slice(title, end).join(separator), ...parts.slice(end)];
  return joined.map(withoutSpaces);
}

/**
 * The layout that a first row fits: with the columns that were declared, else with those of a standard table whose
 * values agree with one another.
 */
export function layoutOfRow(line: string, declared?: readonly string[], header?: HeaderRow): Layout | undefined {
  const headed = header !== undefined;
  for (const separator of header ? [header.separator] : SEPARATORS) {
    const cells = cellsOf(line, { columns: declared ?? [], separator, headed });
    // R's write.table gives its row numbers no name.
    const skips = header?.numbered ? [1, 0] : headed && /^\d+$/.test(cells[0] ?? '') ? [0, 1] : [0];
    for (const skip of skips) {
      const own = cells.slice(skip);
      const columns = declared ? own.length === declared.length && declared : standardColumns(own);
      if (!columns) continue;
      const layout = { columns: skip > 0 ? [IGNORED, ...columns] : columns, separator, headed };
      return declared || columns[2] !== 'pident' ? layout : withOpenEnd(layout, line);
    }
  }
  return undefined;
}

function standardColumns(cells: string[]): readonly string[] | undefined {
  if (isWuRow(cells)) return WU_COLUMNS.slice(0, cells.length);
  return beginsAsStandard(cells) ? withUnnamed(STANDARD_FIELDS, cells.length) : undefined;
}

/**
 * One row does not show how many columns without names there are. Between tabs, its last ones may be empty. Between
 * commas or spaces, a title can make any number of cells.
 */
function withOpenEnd(layout: Layout, line: string): Layout {
  const { columns, separator, headed } = layout;
  const firstUnnamed = columns.findIndex(isUnnamed);
  if (separator !== '\t') return firstUnnamed < 0 || headed ? layout : { ...layout, fewest: firstUnnamed + 1 };
  const width = line.split(separator).length;
  const endsEmpty = width > columns.length && line.endsWith(separator);
  return endsEmpty ? { ...layout, columns: withUnnamed(columns, width), fewest: columns.length } : layout;
}

/** Whether a line is a title or a note in a spreadsheet: words in the first cell, and all the others empty. */
export function isNote(line: string, layout: Layout): boolean {
  const { columns, separator, headed } = layout;
  if (!headed || columns[0] === 'qtitle' || !line.endsWith(separator)) return false;
  const [first = '', ...others] = cellsOf(line, layout);
  return first.includes(' ') && !others.some(Boolean);
}

/** The cells of a line that is a row of some table, whatever its columns. A title or a sentence gives nothing. */
export function cellsOfAnyRow(line: string): string[] | undefined {
  const readings = USUAL_SEPARATORS.map((separator) => {
    const cells = withoutPadding(splitCells(line, separator));
    return { cells, separator, numbers: cells.filter((cell) => numberIn(cell) !== undefined).length };
  });
  const best = readings.reduce((a, b) => (b.numbers > a.numbers ? b : a));
  const filled = best.cells.filter((cell) => !isNotKnown(cell));
  if (best.separator !== '\t') return filled.length > 2 && best.numbers > 0 ? best.cells : undefined;
  // Without a number, only a second name tells a table from a row of an alignment.
  const second = filled[1] ?? '';
  const isName = /[\d|]/.test(second) && !second.includes(' ');
  return filled.length > 1 && (best.numbers > 0 || isName) ? best.cells : undefined;
}
