import type { Failing } from '../../../reader.js';
import { parseNumber } from '../../numbers.js';
import { decodeText, quote } from '../../text.js';
import { rearm } from '../quoting.js';
import { numberIn } from './cells.js';
import type { Layout } from './layout.js';

/** A comma before three digits parts thousands in one country and decimals in the next. */
const THOUSANDS_OR_DECIMALS = /^[1-9]\d{0,2},\d{3}$/;

/** NCBI's Descriptions table has each accession as the text of a link. */
const LINK = /^=HYPERLINK\("[^"]*"[,;] ?"([^"]*)"\)$/;

/** The text that a cell stands for. */
export function textIn(cell: string, separator: string): string {
  return separator === '\t' ? cell : (LINK.exec(cell)?.[1] ?? rearm(cell));
}

/** The whole number from 0 up that a cell must hold. */
export function readCountCell(cell: string, column: string, context: Failing): number {
  // pandas writes 119.0 and R writes 1e+05, but 1.000 is a thousand where a spreadsheet has decimal commas.
  const value = /\.\d{3}$/.test(cell) ? undefined : parseNumber(cell);
  if (value !== undefined && Number.isSafeInteger(value) && value >= 0) return value;
  return context.fail('MALFORMED', `${column} is not a whole number: ${quote(decodeText(cell))}`);
}

/** The number that a cell must hold. Only a score can be negative. */
export function readDecimalCell(cell: string, column: string, context: Failing): number {
  const isScore = column === 'bitscore' || column === 'score';
  if (isScore && THOUSANDS_OR_DECIMALS.test(cell)) {
    const reason = `the comma in the ${column} ${cell} can part thousands or decimals. Save the table without thousands separators`;
    context.fail('AMBIGUOUS', reason);
  }
  const value = numberIn(cell.replace(/^"(.*)"$/, '$1').replace(/ ?%$/, ''));
  if (value === undefined) context.fail('MALFORMED', `${column} is not a number: ${quote(decodeText(cell))}`);
  if (value < 0 && !isScore) context.fail('MALFORMED', `${column} is negative: ${cell}`);
  return value;
}

/** Says that a row has too few or too many cells, and the likely cause. */
export function wrongWidth(line: string, cells: string[], { columns, separator }: Layout): string {
  const fault = `the row has ${cells.length} ${cells.length === 1 ? 'column' : 'columns'}, not ${columns.length}: ${quote(decodeText(line))}`;
  if (cells.length > columns.length) return separator === ',' ? `${fault}. A comma in a cell needs quotes` : fault;
  return cells.some((cell) => cell.startsWith('"') || cell.endsWith('"'))
    ? `${fault}. If a cell has a line break, take that out`
    : fault;
}
