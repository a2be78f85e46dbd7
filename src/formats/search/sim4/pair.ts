import type { HspInit, SearchEvent } from '../../../model/search/events.js';
import { countGaps } from '../../../model/search/pairwise.js';
import type {
  Extra,
  HitHeader,
  HspSideRecord,
  Query,
  ResultHeader,
  Side,
  Span,
} from '../../../model/search/records.js';
import { spanLength } from '../../../model/search/spans.js';
import { checked, flip } from '../../kit/mapping/positions.js';
import { nucleotideCounts, nucleotideMidline } from '../../kit/mapping/rows.js';
import { splitTitle } from '../../kit/text.js';
import type { LineInput } from '../../reader.js';

type Input = LineInput<SearchEvent>;

/** The two sequences of one comparison. */
export interface Pair {
  query: Query & { length: number };
  hit: HitHeader & { length: number };
  /** The file of the second sequence. */
  database: string;
  /** Whether the report shows the FASTA titles. */
  titled?: boolean;
  /** The side whose positions count along its reverse complement. */
  reversed?: Side;
}

/** An exon with its positions as sim4 prints them. */
export interface Exon {
  query: HspSideRecord;
  hit: HspSideRecord;
  extra?: Extra;
}

/** Names the sequences by their FASTA titles. Without these, the query goes by the name of its file. */
export function entitle(pair: Pair, queryTitle: string, hitTitle: string): void {
  const query = splitTitle(queryTitle.replace(/^>/, ''));
  const hit = splitTitle(hitTitle.replace(/^>/, ''));
  pair.titled = true;
  if (query.name !== '') pair.query = { ...pair.query, ...query, rawId: pair.query.name };
  if (hit.name !== '') pair.hit = { ...pair.hit, ...hit };
}

/** The result that a comparison belongs to. */
export function resultOf({ query, database }: Pair): ResultHeader {
  return { algorithm: 'SIM4', query, database: { name: database } };
}

/** The forward positions of a stretch as printed. */
export function forwardSpan(input: Input, pair: Pair, side: Side, printed: Span): Span {
  const { length } = pair[side];
  const span = checked(input, printed, length);
  return pair.reversed === side ? flip(span, length) : span;
}

/** The HSP of an exon. */
export function exonHsp(input: Input, pair: Pair, exon: Exon): HspInit {
  const query = forwardSide(input, pair, 'query', exon.query);
  const hit = forwardSide(input, pair, 'hit', exon.hit);
  const hsp = { query, hit, extra: exon.extra };
  if (query.sequence === undefined || hit.sequence === undefined) return hsp;
  const midline = nucleotideMidline(query.sequence, hit.sequence);
  return { ...hsp, ...nucleotideCounts(query.sequence, hit.sequence), midline };
}

function forwardSide(input: Input, pair: Pair, side: Side, { start, end, sequence }: HspSideRecord): HspSideRecord {
  const strand = pair.reversed === side ? -1 : 1;
  if (start === undefined || end === undefined) return { strand, sequence };
  if (sequence !== undefined && sequence.length - countGaps(sequence) !== spanLength({ start, end })) {
    input.fail('MALFORMED', `the alignment does not fit the exon ${start}-${end} of ${pair[side].name}`);
  }
  return { ...forwardSpan(input, pair, side, { start, end }), strand, sequence };
}
