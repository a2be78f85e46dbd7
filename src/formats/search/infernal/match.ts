import type { HspInit } from '../../../model/search/events.js';
import { countGaps, countIdentical } from '../../../model/search/pairwise.js';
import type { Extra, HitHeader, HspSideRecord, Side, Span } from '../../../model/search/records.js';
import { between } from '../../kit/mapping/positions.js';
import { readCount, readEvalue, readNumber } from '../../kit/numbers.js';
import { quote } from '../../kit/text.js';
import type { Failing } from '../../reader.js';

/** A match of a covariance model to a sequence, in Infernal's own terms. */
export interface Match {
  evalue: number;
  bits: number;
  /** The hit list of a report does not have it. */
  model: Span | undefined;
  sequence: Span;
  strand: 1 | -1;
  extra: Extra;
  rows?: MatchRows;
}

/** The lines of a match's alignment, all of one length. */
export interface MatchRows {
  model: string;
  midline: string;
  sequence: string;
}

/** The cells that tell of a match, wherever it is printed, by Infernal's names. */
export type MatchCells = Partial<
  Record<'evalue' | 'score' | 'bias' | 'inc' | 'mdl' | 'trunc' | 'gc' | 'strand' | Position, string>
>;

type Position = 'mdlFrom' | 'mdlTo' | 'seqFrom' | 'seqTo';

/** The side that the model is on, by the program. */
export const MODEL_SIDES = new Map<string | undefined, Side>([
  ['CMSEARCH', 'query'],
  ['CMSCAN', 'hit'],
]);

/** Reads the cells of a match. */
export function readMatch(context: Failing, cells: MatchCells): Match {
  const { strand, inc, mdl = '', trunc = '' } = cells;
  if (strand !== '+' && strand !== '-') context.fail('MALFORMED', `the strand is ${quote(strand ?? '')}, not + or -`);
  if (inc !== '!' && inc !== '?') context.fail('MALFORMED', `expected ! or ? for inclusion, not ${quote(inc ?? '')}`);
  const spanOf = (from: Position, to: Position, descends: boolean): Span => {
    const [first, last] = [readCount(context, cells[from], 'a position'), readCount(context, cells[to], 'a position')];
    if (Math.min(first, last) >= 1 && (descends ? first >= last : first <= last)) return between(first, last);
    return context.fail('MALFORMED', `a match has impossible positions: ${first}-${last}`);
  };
  const match: Match = {
    evalue: readEvalue(context, cells.evalue, 'the e-value'),
    bits: readNumber(context, cells.score, 'the score'),
    model: cells.mdlFrom === undefined ? undefined : spanOf('mdlFrom', 'mdlTo', false),
    sequence: spanOf('seqFrom', 'seqTo', strand === '-'),
    strand: strand === '-' ? -1 : 1,
    extra: {
      bias: readNumber(context, cells.bias, 'the bias'),
      gc: readNumber(context, cells.gc, 'the GC content'),
      mdl,
    },
  };
  // A search with the HMM alone does not look for truncated matches.
  if (trunc !== '-') match.extra.trunc = trunc;
  match.extra.included = inc === '!';
  return match;
}

/** Infernal ranks each match on its own, so each is a hit with one HSP. */
export function hitOf(target: HitHeader, match: Match, modelSide: Side): [hit: HitHeader, hsp: HspInit] {
  const { evalue, bits, strand, rows, extra } = match;
  const { start, end } = match.sequence;
  const model: HspSideRecord = { start: match.model?.start, end: match.model?.end, strand: 1, sequence: rows?.model };
  const sequence: HspSideRecord = { start, end, strand, sequence: rows?.sequence };
  const [query, hit] = modelSide === 'query' ? [model, sequence] : [sequence, model];
  const identical = rows && countIdentical(rows.model, rows.sequence);
  const gaps = rows && countGaps(rows.model) + countGaps(rows.sequence);
  const length = rows?.model.length;
  return [
    Object.assign(target, { significance: evalue, bits }),
    { evalue, bits, length, identical, conserved: identical, gaps, query, hit, midline: rows?.midline, extra },
  ];
}

/** A cell's text, or nothing for the dash that stands for none. */
export function stated(cell: string | undefined): string | undefined {
  return cell === '-' || cell === '' ? undefined : cell;
}
