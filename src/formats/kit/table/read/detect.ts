import type { Head, Verdict } from '../../../reader.js';
import { readComment } from './comments.js';
import { givenColumns, MOST_TITLE_LINES } from './headers.js';
import { cellsOfAnyRow, layoutOfRow, readHeaderRow } from './layout.js';
import { holdsNumbers } from './row.js';
import { EMPTY_ROW } from './tokenizer.js';

/** The three formats that the one reader serves. */
export type TableFormat = 'blast-tab' | 'tsv' | 'csv';

/** FASTA, XML, JSON and the comments of MASE, under which anything may follow. */
const NO_TITLE = /^(?:[>{<]|;;)/;
const LONGEST_TITLE = 500;

/** Which of the formats a head is, and how surely. A header row makes it `tsv` or `csv`. */
export function detectTable({ lines, options }: Head): [TableFormat, Verdict] {
  const given = givenColumns(options);
  let titles = 0;
  for (const line of lines) {
    if (EMPTY_ROW.test(line)) continue;
    if (NO_TITLE.test(line)) break;
    const header = readHeaderRow(line);
    if (header) {
      const isCsv = header.separator === ',' || header.separator === ';';
      return [isCsv ? 'csv' : 'tsv', (header.columns?.length ?? 2) > 1 ? 'sure' : 'maybe'];
    }
    if (line.startsWith('#') && isOwnComment(line)) return ['blast-tab', 'sure'];
    if (line.startsWith('#') && (line[1] === ' ' || !layoutOfRow(line, given))) continue;
    const row = cellsOfAnyRow(line);
    const layout = layoutOfRow(line, given);
    if (layout && (!given || (row && given.some(holdsNumbers)))) return ['blast-tab', 'sure'];
    // Two numbers alone are the first line of PHYLIP.
    if (layout || (row && !/^\s*\d+\s+\d+$/.test(line))) return ['blast-tab', layout || titles < 3 ? 'maybe' : 'no'];
    if (++titles > MOST_TITLE_LINES || line.length > LONGEST_TITLE) break;
  }
  return ['blast-tab', 'no'];
}

function isOwnComment(line: string): boolean {
  const comment = readComment(line);
  if (comment.type === 'fields') return comment.columns !== undefined;
  return comment.type === 'program' || comment.type === 'count' || /^# BLAST processed \d/.test(line);
}
