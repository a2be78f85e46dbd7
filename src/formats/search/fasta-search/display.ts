import type { HspInit } from '../../../model/search/events.js';
import { countGaps, countIdentical, isSameResidue } from '../../../model/search/pairwise.js';
import type { Side } from '../../../model/search/records.js';
import {
  type Match,
  placeSides,
  type Range,
  type Search,
  scoresOf,
  sizeOf,
  translatedSide,
  withLastCodon,
} from './hsp.js';
import type { Input } from './program.js';

/** A row with the unaligned context that FASTA shows around an alignment. */
export interface DisplayedRow {
  text: string;
  /** A residue whose position is known. */
  anchor?: { column: number; position: number };
}

/** An alignment as it is shown. */
export interface Display extends Record<Side, DisplayedRow> {
  /** `-m 10` has none before version 35.04. */
  midline: string | undefined;
}

/** The alignment itself. */
export interface Rows extends Record<Side, string> {
  midline: string | undefined;
}

/** Cuts the context off a display, if some stretch of it agrees with the match's positions and its own marks. */
export function alignedPart(display: Display, match: Match, { sides }: Search): Rows | undefined {
  // A translated side has positions in bases, and frameshifts, so the other side does the counting.
  const counted = (['query', 'hit'] as const).filter((side) => sides[side] !== 'translated');
  const residues = counted.map((side) => residueColumns(display[side].text));
  const anchored = counted.flatMap((side, at) => anchoredStart(display[side], residues[at] ?? [], match[side]) ?? []);
  const firstMark = display.midline?.search(/\S/) ?? -1;
  const firstPair = Math.max(display.query.text.search(/\S/), display.hit.text.search(/\S/));
  for (const start of [...anchored.sort((a, b) => a - b), firstMark, firstPair]) {
    if (start < 0) continue;
    const ends = counted.map((side, at) => endFrom(start, residues[at] ?? [], match[side]));
    const rows = cut(display, start, Math.max(...ends));
    if (rows && counted.every((side) => rows[side].length - countGaps(rows[side]) === sizeOf(match[side]))) return rows;
  }
  return undefined;
}

function residueColumns(text: string): number[] {
  const columns: number[] = [];
  for (let column = 0; column < text.length; column++)
    if (text[column] !== '-' && text[column] !== ' ') columns.push(column);
  return columns;
}

function anchoredStart({ anchor }: DisplayedRow, residues: number[], { from, to }: Range): number | undefined {
  const index = anchor ? residues.indexOf(anchor.column) : -1;
  if (!anchor || index < 0) return undefined;
  return residues[index + (from <= to ? from - anchor.position : anchor.position - from)];
}

function endFrom(start: number, residues: number[], range: Range): number {
  const first = residues.findIndex((column) => column >= start);
  return (residues[first + sizeOf(range) - 1] ?? Infinity) + 1;
}

function cut({ query, hit, midline }: Display, start: number, end: number): Rows | undefined {
  if (end > query.text.length || end > hit.text.length) return undefined;
  // Version 3.3 sometimes marks the first column after the alignment too.
  if (midline !== undefined && /\S/.test(midline.slice(0, start) + midline.slice(end + 1))) return undefined;
  const rows = {
    query: query.text.slice(start, end),
    hit: hit.text.slice(start, end),
    midline: midline?.padEnd(end).slice(start, end),
  };
  return rows.query.includes(' ') || rows.hit.includes(' ') || !marksAgree(rows) ? undefined : rows;
}

/** `:` marks an identity, which T and U are too. */
function marksAgree({ query, hit, midline = '' }: Rows): boolean {
  for (let column = midline.indexOf(':'); column >= 0; column = midline.indexOf(':', column + 1))
    if (!isSameResidue(query, hit, column) && !/^[TU]{2}$/i.test(`${query[column]}${hit[column]}`)) return false;
  return true;
}

/** The HSP of a match and its rows. `similar` is the count that the report states, for rows without marks. */
export function alignedHsp(input: Input, match: Match, rows: Rows, search: Search, similar?: number): HspInit {
  const { midline } = rows;
  const uncounted = rows.query.length - match.overlap;
  const gaps = countGaps(rows.query) + countGaps(rows.hit) - uncounted;
  if (uncounted < 0 || gaps < 0)
    input.fail('MALFORMED', `an alignment of ${rows.query.length} columns is said to have ${match.overlap}`);
  const side = translatedSide(search);
  if (side) match[side] = translatedRange(input, match[side], rows[side]);

  const { query, hit } = placeSides(input, match, search);
  const nucleotides = search.sides.query === 'nucleotide';
  const identical = nucleotides
    ? countIdentical(rows.query.replace(/u/gi, 'T'), rows.hit.replace(/u/gi, 'T'))
    : countIdentical(rows.query, rows.hit);
  const marked = midline === undefined ? similar : Math.max(identical, midline.replaceAll(' ', '').length);
  return {
    ...scoresOf(input, match.values),
    length: match.overlap,
    identical,
    conserved: nucleotides ? identical : marked,
    gaps,
    query: { ...query, sequence: rows.query },
    hit: { ...hit, sequence: rows.hit },
    midline,
  };
}

function translatedRange(input: Input, range: Range, row: string): Range {
  const count = (pattern: RegExp): number => row.match(pattern)?.length ?? 0;
  const bases = 3 * count(/[^-/\\]/g) + count(/\\/g) - count(/\//g);
  if (bases === sizeOf(withLastCodon(range))) return withLastCodon(range);
  if (bases !== sizeOf(range))
    input.warn('TRANSLATED_RANGE', `a translated row covers ${bases} bases, not those of ${range.from}-${range.to}`);
  return range;
}
