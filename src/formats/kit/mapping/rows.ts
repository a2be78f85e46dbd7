import type { HspInit, SearchEvent } from '../../../model/search/events.js';
import { countGaps, countIdentical, isSameResidue } from '../../../model/search/pairwise.js';
import type { Span } from '../../../model/search/records.js';
import { spanLength } from '../../../model/search/spans.js';
import type { LineInput } from '../../reader.js';
import { quote } from '../text.js';

const ROW = /^[A-Za-z*-]+$/;

/** The current line, which must be a whole aligned row of the letters in `span`. */
export function readRow(input: LineInput<SearchEvent>, span: Span): string {
  const row = input.line;
  if (!ROW.test(row)) input.fail('MALFORMED', `expected an aligned row, found ${quote(row)}`);
  const letters = row.length - countGaps(row);
  if (letters !== spanLength(span)) {
    input.fail('MALFORMED', `the row has ${letters} letters, but its positions span ${spanLength(span)}`);
  }
  return row;
}

/** The counts of two nucleotide rows of one length. */
export function nucleotideCounts(query: string, hit: string): Pick<HspInit, 'identical' | 'conserved'> {
  const identical = countIdentical(query, hit);
  return { identical, conserved: identical };
}

/** The match line of two nucleotide rows, as BLAST draws it. */
export function nucleotideMidline(query: string, hit: string): string {
  let midline = '';
  for (let column = 0; column < query.length; column++) midline += isSameResidue(query, hit, column) ? '|' : ' ';
  return midline;
}
