// Tells the two tables that programs write without a header from others of the same width, by what their values mean.

import { STANDARD_FIELDS } from '../fields.js';
import { isNotKnown, numberIn } from './cells.js';
import { countsBases } from './mmseqs.js';

/** WU-BLAST's -mformat 2. The last two columns are optional. */
export const WU_COLUMNS: readonly string[] = `qseqid sseqid evalue n bitscore score length nident positive mismatch
  pident ppos qgaps qgaplen sgaps sgaplen qframe qstart qend sframe sstart send group links`.split(/\s+/);

/** Programs count columns in slightly different ways, so only a gross disagreement tells. */
const SLACK = 1.25;

function numbersIn(cells: string[]): number[] {
  return cells.map((cell) => numberIn(cell) ?? Number.NaN);
}

/** Whether cells can be the 12 standard columns. */
export function isStandardRow(cells: string[]): boolean {
  if (cells.length !== STANDARD_FIELDS.length) return false;
  if (cells[1] === '*') return cells.slice(2).every((cell) => /^(?:-1|0|0\.0|\*)$/.test(cell));
  const [identity = 0, ...counts] = numbersIn(cells.slice(2, 10));
  const [length = 0, mismatches = 0, gapOpens = 0, ...positions] = counts;
  if (!(identity >= 0 && identity <= 100) || !counts.every((count) => Number.isInteger(count) && count >= 0))
    return false;
  // MMseqs2 gives both starts as 0 where it was not asked to find them.
  const placed = identity <= 1 && positions[0] === 0 && positions[2] === 0 ? positions.map((at) => at || 1) : positions;
  if (placed.includes(0) || mismatches + gapOpens > length) return false;
  if ((identity / 100) * length + mismatches > length * SLACK + 1) return false;

  const [evalue, bits] = cells.slice(10).map((cell) => (isNotKnown(cell) ? -1 : numberIn(cell)));
  if (evalue === undefined || bits === undefined) return false;
  const areSwapped = evalue > 10 && bits >= 0 && bits < 0.1;
  if (areSwapped) return false;
  // MMseqs2, told by its fractions, counts no gaps unless it is asked to align.
  // VSEARCH, told by having no e-values, gives the ends of the whole sequences.
  return spansFit(placed, length, gapOpens === 0 && identity > 1 && evalue >= 0) || isInBases(placed, length, gapOpens);
}

/** Whether cells can begin with the 12 standard columns. Other columns are often put before the scores, so those are looked at more closely. */
export function beginsAsStandard(cells: string[]): boolean {
  if (!isStandardRow(cells.slice(0, STANDARD_FIELDS.length))) return false;
  if (cells.length === STANDARD_FIELDS.length) return true;
  const [evalue = 0, bits = 0] = numbersIn(cells.slice(10, 12));
  return !(evalue > 10 && bits > 40) && !(bits > 0 && bits < 1) && !(evalue >= 0 && bits === 0 && cells[1] !== '*');
}

function isInBases([qstart = 0, qend = 0, sstart = 0, send = 0]: number[], length: number, gapOpens: number): boolean {
  return gapOpens === 0 && countsBases(length, Math.abs(qend - qstart) + 1, Math.abs(send - sstart) + 1, true);
}

function spansFit([qstart = 0, qend = 0, sstart = 0, send = 0]: number[], length: number, gapless: boolean): boolean {
  const spans = [Math.abs(qend - qstart) + 1, Math.abs(send - sstart) + 1];
  const near = (span: number, wanted: number): boolean => Math.abs(span - wanted) <= wanted / 8 + 1;
  if (gapless) return spans.every((span) => near(span, length) || near(span, 3 * length));
  return spans.some((span) => 2 * span >= length);
}

/** Whether cells are a row of WU-BLAST, whose counts add up to its length. */
export function isWuRow(cells: string[]): boolean {
  if (cells.length < WU_COLUMNS.indexOf('group') || cells.length > WU_COLUMNS.length) return false;
  const numbers = numbersIn(cells);
  const of = (column: string): number => numbers[WU_COLUMNS.indexOf(column)] as number;
  return (
    of('nident') + of('mismatch') + of('qgaplen') + of('sgaplen') === of('length') &&
    Math.abs((100 * of('nident')) / of('length') - of('pident')) < 1
  );
}
