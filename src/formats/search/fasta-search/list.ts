import type { HspInit } from '../../../model/search/events.js';
import type { HitHeader } from '../../../model/search/records.js';
import { readCount, readNumber } from '../../kit/numbers.js';
import { splitTitle } from '../../kit/text.js';
import type { Reading } from '../../reader.js';
import { warnOfCutName } from './hit.js';
import {
  columnsOf,
  type Match,
  placeSides,
  type Search,
  scoresOf,
  sizeOf,
  translatedSide,
  withLastCodon,
} from './hsp.js';
import { endsAlignment, type Input, otherLayout, unexpected } from './program.js';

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
export const LIST_HEADING = /^The best (?:[a-z-]+ ){1,2}are: *(.*)$/s;

const ROW = /^(.*) \( *(\d+)\)(?: \[(\w)\])? +(-?\d.*)$/s;
const FURTHER_ROW = /^\+- +(-?\d.*)$/s;

/** Reads the list of best scores. */
export function* readList(input: Input): Reading<ListedHit[]> {
  if (input.line.includes('<')) otherLayout(input);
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
  const { evalue, bits, score, extra } = scoresOf(input, first);
  if (frame !== undefined) extra.frame = frame;
  for (const column of ['%_id', '%_sim', 'alen'])
    if (first.has(column)) extra[column] = readNumber(input, first.get(column), `the column ${column}`);
  if (!title.includes(' ')) warnOfCutName(input, title, line);
  const hit: HitHeader = { ...splitTitle(title), length, significance: evalue, bits, score };
  if (!first.has('an0') && Object.keys(extra).length > 0) hit.extra = extra;
  input.emit({ type: 'hitStart', hit });
  for (const values of rows) {
    // fasts and lalign list hits that they did not align, with a length of 0.
    if (!values.has('an0') || values.get('alen') === '0') continue;
    input.emit({ type: 'hsp', hsp: listedHsp(input, { values, frame, hitLength: length }, search) });
  }
  input.emit({ type: 'hitEnd' });
}

function listedHsp(input: Input, row: Pick<Match, 'values' | 'frame' | 'hitLength'>, search: Search): HspInit {
  const { values } = row;
  const count = (column: string): number => readCount(input, values.get(column), `the column ${column}`);
  const [columns, frameshifts] = [count('alen'), count('fs')];
  if (frameshifts > columns)
    input.fail('MALFORMED', `a listed hit has ${frameshifts} frameshifts in ${columns} columns`);
  const query = { from: count('an0'), to: count('ax0') };
  const match: Match = { ...row, overlap: columns - frameshifts, query, hit: { from: count('an1'), to: count('ax1') } };
  const translated = translatedSide(search);
  if (translated && search.program.name.endsWith('FASTY')) {
    const mostBases = 3 * (match.overlap - count(translated === 'query' ? 'gapq' : 'gapl')) + frameshifts;
    if (sizeOf(withLastCodon(match[translated])) <= mostBases) match[translated] = withLastCodon(match[translated]);
  }

  const scores = scoresOf(input, values);
  const identical = columnsOf(input, values.get('%_id'), columns);
  const similar = values.has('%_sim') ? columnsOf(input, values.get('%_sim'), columns) : undefined;
  if (identical === undefined) scores.extra.pident = Math.round(1000 * Number(values.get('%_id'))) / 10;
  return {
    ...scores,
    ...placeSides(input, match, search),
    length: match.overlap,
    identical,
    conserved: search.sides.query === 'nucleotide' ? identical : similar,
    // Version 36 prints too many gaps for DNA, so the positions count wherever they can.
    gaps: translated ? count('gapq') + count('gapl') : Math.max(0, 2 * columns - sizeOf(query) - sizeOf(match.hit)),
  };
}
