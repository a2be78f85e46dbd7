import type { HspInit } from '../../../model/search/events.js';
import { readCount, readNumber } from '../../numbers.js';
import type { Reading } from '../../reader.js';
import { splitTitle } from '../../text.js';
import { warnOfCutName } from './hit.js';
import { columnsOf, lengthened, type Match, placeSides, type Search, scoresOf } from './hsp.js';
import { endsAlignment, type Input, unexpected } from './program.js';

/** A hit in the list of best scores. */
interface ListedHit {
  /** Cut or padded to the width of its column. */
  title: string;
  length: number;
  frame: string | undefined;
  /** The values by the names of their columns. `-m 9` gives each further HSP a row that starts with `+-`. */
  rows: Map<string, string>[];
  line: number;
}

/** The heading of the list, with the names of its columns. */
export const LIST_HEADING = /^The best (?:[a-z-]+ ){1,2}are: *(.*)$/;

const ROW = /^(.*) \( *(\d+)\)(?: \[(\w)\])? +(-?\d.*)$/s;
const FURTHER_ROW = /^\+- +(-?\d.*)$/s;

/** Reads the list of best scores. */
export function* readList(input: Input): Reading<ListedHit[]> {
  const columns = (LIST_HEADING.exec(input.line)?.[1] ?? '').replace(/E\( *\d*\)/, 'expect').split(/\s+/);
  const hits: ListedHit[] = [];
  for (yield; input.line !== '' && !endsAlignment(input.line); yield) {
    const further = FURTHER_ROW.exec(input.line)?.[1];
    const last = hits.at(-1);
    if (further && last) last.rows.push(byColumn(input, columns, further));
    else {
      const [, title = '', digits, frame, values = ''] = ROW.exec(input.line) ?? unexpected(input, 'a listed hit');
      const length = readCount(input, digits, "the hit's length");
      hits.push({ title, length, frame, rows: [byColumn(input, columns, values)], line: input.lineNumber });
    }
  }
  return hits;
}

function byColumn(input: Input, columns: readonly string[], text: string): Map<string, string> {
  const values = text.split(/\s+/);
  const row = new Map<string, string>();
  for (const [index, column] of columns.entries()) {
    const value = values[index];
    if (!/^(?:aln_code|annot_string)$/.test(column)) readNumber(input, value, `the column ${column}`);
    if (value !== undefined) row.set(column, value);
  }
  return row;
}

/** Reports a hit whose alignment was not shown. It has HSPs only if the list gives positions, as `-m 9` does. */
export function emitListedHit(input: Input, { title, length, frame, rows, line }: ListedHit, search: Search): void {
  const [first = new Map<string, string>()] = rows;
  const { evalue, bits, score } = scoresOf(input, first);
  if (!title.includes(' ')) warnOfCutName(input, title, line);
  input.emit({ type: 'hitStart', hit: { ...splitTitle(title), length, significance: evalue, bits, score } });
  for (const values of first.has('an0') ? rows : []) {
    const count = (column: string): number => readCount(input, values.get(column), `the column ${column}`);
    const overlap = count('alen') - count('fs');
    const query = { from: count('an0'), to: count('ax0') };
    const hit = { from: count('an1'), to: count('ax1') };
    const match: Match = { values, frame, overlap, query, hit, hitLength: length };
    input.emit({ type: 'hsp', hsp: listedHsp(input, match, search, count) });
  }
  input.emit({ type: 'hitEnd' });
}

function listedHsp(input: Input, match: Match, search: Search, count: (column: string) => number): HspInit {
  const { values, overlap } = match;
  const side = search.sides.query === 'translated' ? 'query' : 'hit';
  const mostBases = 3 * (overlap - count(side === 'query' ? 'gapq' : 'gapl')) + count('fs');
  if (/FASTY$/.test(search.program.name) && Math.abs(match[side].to - match[side].from) + 4 <= mostBases)
    match[side] = lengthened(match[side]);

  const pident = 100 * readNumber(input, values.get('%_id'), 'the identity');
  const hsp = { ...scoresOf(input, values), ...placeSides(input, match, search) };
  const identical = columnsOf(input, values.get('%_id'), count('alen'));
  const similar = values.has('%_sim') ? columnsOf(input, values.get('%_sim'), count('alen')) : undefined;
  const code = values.get('aln_code');
  if (code !== undefined) hsp.extra.aln_code = code;
  if (identical === undefined) hsp.extra.pident = Number(pident.toFixed(1));
  const conserved = search.sides.query === 'nucleotide' ? identical : similar;
  return { ...hsp, length: overlap, identical, conserved, gaps: count('gapq') + count('gapl') };
}
