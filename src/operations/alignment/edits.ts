import type { SimpleAlign } from '../../model/alignment/simple-align.js';
import { ConversionError, OptionError } from '../../model/errors.js';
import type { Span } from '../../model/search/records.js';

/** Changes made to each alignment on its way. */
export interface AlignmentEdits {
  /** Keeps the columns `A-B`, counted from 1; `A-` goes to the end. Rows with only gaps there are kept. */
  slice?: string;
  /** Keeps the rows with these names, numbers or ranges of numbers, with commas between them, in that order. */
  rows?: string | readonly string[];
  /** Drops the columns that are gaps in every row. */
  dropGapColumns?: boolean;
  /** Drops rows that are more identical than this fraction to an earlier row. */
  purge?: number;
  /** Sorts the rows by name. */
  sort?: boolean;
  /** Puts the residues in upper case. */
  uppercase?: boolean;
}

const RANGE = /^(\d+)(?:-(\d*))?$/;

/** Checks the edits, and returns the function that makes them. It may change the alignment that it is given. */
export function alignmentEditor(edits: AlignmentEdits): (alignment: SimpleAlign) => SimpleAlign {
  const { purge, dropGapColumns, sort, uppercase } = edits;
  const rows = edits.rows === undefined ? undefined : parseRows(edits.rows);
  const columns = edits.slice === undefined ? undefined : parseSlice(edits.slice);
  if (purge !== undefined && !(purge >= 0 && purge <= 1)) {
    throw new OptionError(`--purge must be a number from 0 to 1, not ${purge}`);
  }
  return (given) => {
    let alignment = rows ? keepRows(given, rows) : given;
    if (columns) alignment = keepColumns(alignment, columns);
    if (purge !== undefined) alignment.purge(purge);
    if (dropGapColumns) alignment.dropGapColumns();
    if (sort) alignment.sortAlphabetically();
    if (uppercase) alignment.uppercase();
    return alignment;
  };
}

/** `3`, `3-8` or `3-`, which has no end. */
function parseRange(text: string): Span | undefined {
  const [, first, last = first] = RANGE.exec(text.trim()) ?? [];
  const [start, end] = [Number(first), last === '' ? Infinity : Number(last)];
  return start >= 1 && start <= end ? { start, end } : undefined;
}

function parseSlice(text: string): Span {
  const columns = parseRange(text);
  if (columns) return columns;
  throw new OptionError(`--slice must be columns A-B with 1 <= A <= B, such as 10-80, not ${JSON.stringify(text)}`);
}

function parseRows(list: string | readonly string[]): string[] {
  const items = (typeof list === 'string' ? list.split(',') : list).map((item) => item.trim()).filter(Boolean);
  if (items.length === 0) throw new OptionError('--rows must name a row, by its name or its number');
  return items;
}

function keepColumns(alignment: SimpleAlign, { start, end }: Span): SimpleAlign {
  if (start <= alignment.length()) return alignment.slice(start, end, { keepGapOnly: true });
  const reason = `--slice begins at column ${start}, but ${nameOf(alignment)} has ${alignment.length()} columns`;
  throw new ConversionError('MISSING_VALUE', reason);
}

function keepRows(alignment: SimpleAlign, items: readonly string[]): SimpleAlign {
  const named = new Map<string, number[]>(items.map((item) => [item, []]));
  alignment.sequences.forEach((row, index) => {
    named.get(row.id)?.push(index + 1);
    named.get(alignment.displayName(row))?.push(index + 1);
  });
  // A name goes before a number, because rows are sometimes named by numbers.
  const positions = [...named].flatMap(([item, found]) => (found.length > 0 ? found : numberedRows(alignment, item)));
  return alignment.selectNoncont([...new Set(positions)]);
}

function numberedRows(alignment: SimpleAlign, item: string): number[] {
  const count = alignment.numSequences();
  const range = parseRange(item);
  const last = range?.end === Infinity ? count : (range?.end ?? count);
  if (range && range.start <= last && last <= count) {
    return Array.from({ length: last - range.start + 1 }, (_, index) => range.start + index);
  }
  const lack = RANGE.test(item) ? `the rows 1-${count}` : 'no row of that name';
  throw new ConversionError(
    'MISSING_VALUE',
    `--rows asks for ${JSON.stringify(item)}, but ${nameOf(alignment)} has ${lack}`,
  );
}

function nameOf({ id }: SimpleAlign): string {
  return id === undefined ? 'the alignment' : `the alignment ${id}`;
}
