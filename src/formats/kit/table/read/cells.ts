// Cells as spreadsheets, R and pandas write them. Plain rows do not come this way: see parsed-row.ts.

import { parseNumber } from '../../numbers.js';

const QUOTE = '"';
const NOT_KNOWN = new Set(['', 'N/A', 'n/a', 'NA', '#N/A', 'NaN', 'nan', 'NULL', '*', '-']);
const DECIMAL_COMMA = /^[-+]?\d*,\d+(?:[eE][-+]?\d+)?$/;

/** Whether a cell is one of the ways to say that a number is not known. */
export function isNotKnown(cell: string): boolean {
  return NOT_KNOWN.has(cell);
}

/** The number in a cell, with a decimal point or a decimal comma. */
export function numberIn(cell: string): number | undefined {
  return parseNumber(DECIMAL_COMMA.test(cell) ? cell.replace(',', '.') : cell);
}

/** Text without the spaces around it. `trim` would also take the byte A0, which is part of some UTF-8 letters. */
export function withoutSpaces(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text[start] === ' ') start++;
  while (end > start && text[end - 1] === ' ') end--;
  return text.slice(start, end);
}

/**
 * The cells of a line. A quote is text unless it opens a cell and another closes it, and always without `quotes`.
 * Spaces as the separator may come in runs.
 */
export function splitCells(text: string, separator: string, quotes = true): string[] {
  const line = withoutSpaces(text);
  const cells: string[] = [];
  for (let at = 0; at <= line.length; ) {
    while (line[at] === ' ') at++;
    const closed = quotes && line[at] === QUOTE ? endOfQuoted(line, at, separator) : -1;
    const next = closed < 0 ? line.indexOf(separator, at) : closed;
    const end = next < 0 ? line.length : next;
    cells.push(closed < 0 ? withoutSpaces(line.slice(at, end)) : line.slice(at + 1, end - 1).replaceAll('""', QUOTE));
    at = end + 1;
  }
  return cells;
}

/** Where a cell that opens with a quote ends, or -1 if no quote closes it. */
function endOfQuoted(line: string, open: number, separator: string): number {
  let at = line.indexOf(QUOTE, open + 1);
  while (at >= 0 && line[at + 1] === QUOTE) at = line.indexOf(QUOTE, at + 2);
  return at >= 0 && (at + 1 === line.length || line[at + 1] === separator) ? at + 1 : -1;
}

/** Drops the empty cells with which a spreadsheet pads a row, but none of the first `width`. */
export function withoutPadding(cells: string[], width = 0): string[] {
  return cells.slice(0, Math.max(width, cells.findLastIndex(Boolean) + 1));
}
