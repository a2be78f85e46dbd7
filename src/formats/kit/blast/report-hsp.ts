import { defined } from '../../../model/defined.js';
import type { HspInit } from '../../../model/search/events.js';
import { countGaps, withoutFrameshifts } from '../../../model/search/pairwise.js';
import type { SideKind, SideKinds } from '../../../model/search/programs.js';
import type { Extra, HspSideRecord, Side } from '../../../model/search/records.js';
import type { ReadContext } from '../../reader.js';
import type { ReportHsp } from './report.js';
import { restoreMidline } from './trimmed-midline.js';

type Context = Pick<ReadContext<never>, 'warn' | 'fail'>;

const REQUIRED = ['bit_score', 'score', 'evalue', 'query_from', 'query_to', 'hit_from', 'hit_to'] as const;
const FRAMESHIFT = /[/\\]/;

type WholeHsp = ReportHsp & Record<(typeof REQUIRED)[number], number>;

/** Checks an HSP and gives its record. `declared` is what the program's name says of the sides. */
export function hspOf(hsp: ReportHsp, declared: SideKinds | undefined, context: Context): HspInit {
  if (!isWhole(hsp)) {
    const missing = REQUIRED.find((key) => hsp[key] === undefined);
    return context.fail('MALFORMED', `the HSP has no ${missing?.replace('_', '-')}`, hsp.line);
  }
  if (isUnplaced(hsp)) return scoresOf(hsp, declared);
  const length = hsp.align_len || withoutFrameshifts(hsp.qseq ?? '', hsp.hseq).length || undefined;
  const fault = faultOf(hsp, length);
  if (fault) context.fail('MALFORMED', fault, hsp.line);

  const sides = declared && spansFit(hsp, declared, length) ? declared : sidesByRows(hsp, declared, context);
  // Legacy blastn lets the query descend and gives the hit's frame as -1, so the frames count only if neither does.
  const byPositions = hsp.query_from > hsp.query_to || hsp.hit_from > hsp.hit_to;
  const queryFrame = sides.query === 'nucleotide' && byPositions ? 0 : hsp.query_frame;
  const hitFrame = sides.hit === 'nucleotide' && byPositions ? 0 : hsp.hit_frame;
  return {
    evalue: hsp.evalue,
    bits: hsp.bit_score,
    score: hsp.score,
    length,
    identical: hsp.identity,
    conserved: sides.query === 'nucleotide' && sides.hit === 'nucleotide' ? hsp.identity : hsp.positive,
    gaps: hsp.gaps,
    query: sideOf(sides.query, hsp.query_from, hsp.query_to, queryFrame, hsp.query_strand, hsp.qseq),
    hit: sideOf(sides.hit, hsp.hit_from, hsp.hit_to, hitFrame, hsp.hit_strand, hsp.hseq),
    midline: midlineOf(hsp, context),
    extra: hsp.pattern_to || hsp.density ? extraOf(hsp) : undefined,
  };
}

function isWhole(hsp: ReportHsp): hsp is WholeHsp {
  return REQUIRED.every((key) => hsp[key] !== undefined);
}

/** The XML2 and JSON of psiblast 2.15 can give an HSP its scores, with positions of 0 and empty rows. */
function isUnplaced(hsp: WholeHsp): boolean {
  return !(hsp.query_from || hsp.query_to || hsp.hit_from || hsp.hit_to || hsp.qseq || hsp.hseq) && hsp.evalue >= 0;
}

function scoresOf(hsp: WholeHsp, declared: SideKinds | undefined): HspInit {
  const sideOfKind = (kind: SideKind | undefined): HspSideRecord => (kind === 'protein' ? { strand: 0 } : {});
  return {
    evalue: hsp.evalue,
    bits: hsp.bit_score,
    score: hsp.score,
    length: hsp.align_len || undefined,
    identical: hsp.identity || undefined,
    conserved: hsp.positive || undefined,
    query: sideOfKind(declared?.query),
    hit: sideOfKind(declared?.hit),
  };
}

function faultOf(hsp: WholeHsp, length: number | undefined): string | undefined {
  const { qseq = '', hseq = '', midline, identity = 0, positive = 0, gaps = 0, query_frame = 0, hit_frame = 0 } = hsp;
  if (qseq.length !== hseq.length) return `the query's row has ${qseq.length} columns and the hit's ${hseq.length}`;
  // DIAMOND does not count the column of a frameshift.
  if (qseq && qseq.length !== length && withoutFrameshifts(qseq, hseq).length !== length)
    return `the rows have ${qseq.length} columns, but align-len is ${length}`;
  if (midline && midline.length > qseq.length)
    return `the midline has ${midline.length} columns and the rows ${qseq.length}`;
  if (length && Math.max(identity, positive, gaps) > length) return `the HSP counts more than its ${length} columns`;
  if (!hsp.query_from || !hsp.query_to || !hsp.hit_from || !hsp.hit_to) return 'the HSP has a position of 0';
  if (Math.abs(query_frame) > 3 || Math.abs(hit_frame) > 3) return 'the HSP has a frame that is not from -3 to 3';
  return hsp.evalue < 0 ? 'the HSP has a negative e-value' : undefined;
}

/** Whether the positions account for all columns but the gaps, which spares the look at the rows. */
function spansFit(hsp: WholeHsp, sides: SideKinds, length: number | undefined): boolean {
  const query = spanOf(hsp.query_from, hsp.query_to) / (sides.query === 'translated' ? 3 : 1);
  const hit = spanOf(hsp.hit_from, hsp.hit_to) / (sides.hit === 'translated' ? 3 : 1);
  return length === undefined || query + hit + (hsp.gaps ?? 0) === 2 * length;
}

/** Legacy rpsblast calls itself blastp even where it translates, and other programs' names say nothing. */
function sidesByRows(hsp: WholeHsp, declared: SideKinds | undefined, context: Context): SideKinds {
  const kindOf = (side: Side, row: string | undefined): SideKind => {
    const frame = hsp[`${side}_frame`];
    const kind = declared?.[side] ?? (frame || hsp[`${side}_strand`] ? 'nucleotide' : 'protein');
    if (!row) return kind;
    const span = spanOf(hsp[`${side}_from`], hsp[`${side}_to`]);
    const residues = row.length - countGaps(row);
    if ((frame || kind === 'translated') && (span === 3 * residues || FRAMESHIFT.test(row))) return 'translated';
    if (span !== residues || kind === 'translated') {
      const message = `the ${side}'s row has ${residues} residues, which does not fit its ${span} positions`;
      context.warn('ROW_AND_POSITIONS_DIFFER', message, hsp.line);
    }
    return kind;
  };
  return { query: kindOf('query', hsp.qseq), hit: kindOf('hit', hsp.hseq) };
}

function sideOf(
  kind: SideKind,
  from: number,
  to: number,
  frame: number | undefined,
  strand: string | undefined,
  row: string | undefined,
): HspSideRecord {
  const minus = from > to || (frame ?? 0) < 0 || strand === 'Minus';
  return {
    start: Math.min(from, to),
    end: Math.max(from, to),
    strand: kind === 'protein' ? 0 : minus ? -1 : 1,
    frame: (kind === 'translated' && frame) || undefined,
    sequence: row || undefined,
  };
}

function midlineOf({ midline, qseq = '', hseq = '', line }: ReportHsp, context: Context): string | undefined {
  if (!midline || midline.length === qseq.length) return midline || undefined;
  const restored = restoreMidline(midline, qseq, hseq);
  if (!restored) context.warn('SHORT_MIDLINE', 'left out a midline that is too short and does not fit its rows', line);
  return restored;
}

function spanOf(from: number, to: number): number {
  return Math.abs(to - from) + 1;
}

/** Old versions write 0 for all three in every HSP. */
function extraOf({ pattern_from, pattern_to, density }: ReportHsp): Extra {
  const values = { patternFrom: pattern_from || undefined, patternTo: pattern_to || undefined };
  return defined({ ...values, density: density || undefined }) as Extra;
}
