import { positionsIn } from '../../../model/alignment/positions.js';
import { ONLY_AMINO_ACIDS } from '../../../model/alignment/symbols.js';
import { ConversionError } from '../../../model/errors.js';
import type { Hsp } from '../../../model/search/hsp.js';
import { countGaps, isSameResidue, withoutFrameshifts } from '../../../model/search/pairwise.js';
import type { SideKind, SideKinds } from '../../../model/search/programs.js';
import type { Side } from '../../../model/search/records.js';
import { formatBits, formatEvalue } from '../../kit/blast/scores.js';

const ROW = /^[A-Za-z*/\\-]+$/;

/** How the HSPs of one hit are written. */
export interface HspLayout {
  kinds: SideKinds;
  /** Columns per line. */
  width: number;
  /** The hit and its query, for messages. */
  owner: string;
}

/** The value, or the error that says that the report needs it. */
export function needed<T>(value: T | undefined, what: string, owner: string): T {
  if (value !== undefined) return value;
  const advice = 'Convert a fuller output of the search, or choose a format such as tsv';
  throw new ConversionError('MISSING_VALUE', `blast-text needs ${what}, which ${owner} lacks. ${advice}`);
}

/** An e-value as BLAST prints it, or with all its digits where that would change it. */
export function evalueText(evalue: number): string {
  const text = formatEvalue(evalue, 0);
  return Number(text) === evalue ? text : String(evalue);
}

/** A bit score as BLAST prints it, or with all its digits where that would change it. */
export function bitsText(bits: number): string {
  const text = formatBits(bits);
  return Number(text) === bits ? text : String(bits);
}

/** What the sides of another program's HSP are. A bare table has no frames, and gives proteins a strand. */
export function sidesOfRows(hsp: Hsp): SideKinds {
  const kindOf = (side: Side): SideKind => {
    const { start = 0, end = 0, strand, sequence = '' } = hsp[side];
    if (hsp.isTranslated(side) || end - start >= 2 * sequence.length) return 'translated';
    return strand && !ONLY_AMINO_ACIDS.test(sequence) ? 'nucleotide' : 'protein';
  };
  return { query: kindOf('query'), hit: kindOf('hit') };
}

/** An HSP as BLAST+ prints it. */
export function hspText(hsp: Hsp, layout: HspLayout): string {
  const owner = `an HSP of ${layout.owner}`;
  const query = needed(hsp.query.sequence, 'the aligned sequences', owner);
  const hit = needed(hsp.hit.sequence, 'the aligned sequences', owner);
  const midline = hsp.midline?.replace(/[^ -~]/g, ' ') ?? identityMarks(query, hit, layout.kinds);
  const queryRows = rowsOf(hsp, 'query', layout);
  const hitRows = rowsOf(hsp, 'hit', layout);
  const { length } = withoutFrameshifts(query, hit);
  const digits = String(Math.max(hsp.range('query').end, hsp.range('hit').end)).length;
  const line = (label: string, row: NumberedRow | undefined): string =>
    `${label}  ${String(row?.first ?? '').padEnd(digits)}  ${row?.residues}  ${row?.last ?? ''}\n`;

  let text = `${scoreLine(hsp, owner)}\n${countsLine(hsp, length, layout.kinds)}\n${sidesLine(hsp, layout.kinds)}\n`;
  for (const [index, row] of queryRows.entries()) {
    const marks = midline.slice(index * layout.width, (index + 1) * layout.width).padEnd(row.residues.length);
    text += `${line('Query', row)}${' '.repeat(digits + 9)}${marks}\n${line('Sbjct', hitRows[index])}\n`;
  }
  return `${text}\n`;
}

/** Only the line of WU-BLAST has room for a P-value. */
function scoreLine({ bits, score, evalue, pvalue, n }: Hsp, owner: string): string {
  const bitScore = `${bitsText(needed(bits, 'a bit score', owner))} bits`;
  const expect = evalueText(needed(evalue, 'an e-value', owner));
  const set = n === undefined ? '' : `(${n})`;
  if (pvalue !== undefined && score !== undefined) {
    return ` Score = ${score} (${bitScore}), Expect = ${expect}, ${set && 'Sum '}P${set} = ${evalueText(pvalue)}`;
  }
  return ` Score = ${bitScore}${score === undefined ? '' : ` (${score})`},  Expect${set} = ${expect}`;
}

function countsLine({ identical, conserved, gaps }: Hsp, length: number, kinds: SideKinds): string {
  const positives = kinds.query === 'nucleotide' && conserved === identical ? undefined : conserved;
  // BLAST+ shows 100% only for all columns.
  const share = (count: number): string =>
    `${count}/${length} (${count === length ? 100 : Math.min(99, Math.round((100 * count) / length))}%)`;
  const fields = Object.entries({ Identities: identical, Positives: positives, Gaps: gaps });
  return ` ${fields.flatMap(([name, count]) => (count === undefined ? [] : `${name} = ${share(count)}`)).join(', ')}`;
}

function sidesLine({ query, hit }: Hsp, kinds: SideKinds): string {
  if (kinds.query === 'nucleotide') {
    return ` Strand=${[query, hit].map(({ strand }) => (strand === -1 ? 'Minus' : 'Plus')).join('/')}\n`;
  }
  const frames = [query.frame, hit.frame].filter((frame) => frame !== undefined);
  const translated = [kinds.query, kinds.hit].filter((kind) => kind === 'translated');
  if (frames.length === 0 || frames.length < translated.length) return '';
  return ` Frame = ${frames.map((frame) => (frame > 0 ? `+${frame}` : frame)).join('/')}\n`;
}

/** For an input without match lines. Which residues are similar is not known then. */
function identityMarks(query: string, hit: string, kinds: SideKinds): string {
  const mark = (letter: string): string => (kinds.query === 'nucleotide' ? '|' : letter);
  return Array.from(query, (letter, column) => (isSameResidue(query, hit, column) ? mark(letter) : ' ')).join('');
}

/** A line's worth of a side. A row of nothing but gaps has no positions. */
interface NumberedRow {
  residues: string;
  first?: number;
  last?: number;
}

function rowsOf(hsp: Hsp, side: Side, { kinds, width, owner }: HspLayout): NumberedRow[] {
  const { start, end } = hsp.range(side);
  const { sequence = '', strand } = hsp[side];
  const positionAt = (offset: number): number => (strand === -1 ? end - offset : start + offset);
  const rows: NumberedRow[] = [];
  let offset = 0;
  for (let column = 0; column < sequence.length; column += width) {
    const residues = sequence.slice(column, column + width);
    const first = positionAt(offset);
    offset += positionsIn(residues, kinds[side] === 'translated');
    rows.push(
      countGaps(residues) === residues.length ? { residues } : { residues, first, last: positionAt(offset - 1) },
    );
  }
  if (offset === end - start + 1 && ROW.test(sequence)) return rows;
  const fault = `the ${side} row of an HSP of ${owner} is not the residues from ${start} to ${end}`;
  throw new ConversionError('UNWRITABLE', `${fault}, which blast-text cannot show. Choose a format such as ndjson`);
}
