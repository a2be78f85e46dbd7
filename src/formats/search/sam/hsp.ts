import { lengthOf, type Operation } from '../../../model/search/cigar.js';
import type { HspInit, LazyRows, SearchEvent } from '../../../model/search/events.js';
import type { Span } from '../../../model/search/records.js';
import { addGaps, hasIntrons, type PlacedHsp, rowOf, type Sides, turned } from '../../kit/mapping/gapped.js';
import { checked } from '../../kit/mapping/positions.js';
import { type Tags, takeNumber, takeScores } from '../../kit/mapping/tags.js';
import type { ReadContext } from '../../reader.js';
import { FLAG } from './flags.js';
import { identicalIn, referenceLetters } from './mismatches.js';
import type { Alignment, SamRecord } from './record.js';

type Context = ReadContext<SearchEvent>;

/** A record that has an alignment, with the length of its reference where that is known. */
export interface Mapping extends SamRecord {
  alignment: Alignment;
  referenceLength: number | undefined;
}

/** How SAM's rows become the HSP's, which run forward along the query. */
type Turn = 'none' | 'reverse' | 'swap';

const SWAPPED: Record<string, string> = { I: 'D', D: 'I' };
/** Up to so many pairs, the two decimals of BLAST's `PI` tell the number of identical ones. */
const MOST_EXACT_PAIRS = 10_000;
/** A few bytes of CIGAR must not become gigabytes of dashes. */
const MOST_GAPS_IN_A_ROW = 10_000_000;

/** The HSP of a read mapper's or of BLAST's record. */
export function nucleotideHsp(context: Context, mapping: Mapping, queryIsReference: boolean): HspInit {
  const { operations, clippedBefore, clippedAfter } = mapping.alignment;
  const strand = mapping.flag & FLAG.reversed ? -1 : 1;
  const start = (strand === -1 ? clippedAfter : clippedBefore) + 1;
  const read = checked(context, { start, end: start + lengthOf(operations, 'MI') - 1 });
  const reference = referenceSpan(context, mapping);
  const [query, hit] = queryIsReference ? [reference, read] : [read, reference];
  const sides: Sides = { query: { ...query, strand: 1 }, hit: { ...hit, strand } };
  const hsp = hspOf(context, mapping, sides, queryIsReference ? 'swap' : strand === -1 ? 'reverse' : 'none');
  hsp.conserved = hsp.identical;
  return hsp;
}

/** The HSP of DIAMOND's record, which shows only the aligned residues, and has their place in its tags. */
export function diamondHsp(context: Context, mapping: Mapping, translated: boolean): HspInit {
  const { tags, alignment } = mapping;
  const { operations } = alignment;
  const needed = (name: string): number => {
    const value = takeNumber(tags, name) ?? Number.NaN;
    return Number.isInteger(value) ? value : context.fail('MALFORMED', `DIAMOND's tag ${name} is missing`);
  };
  const [first, frame] = [needed('ZS'), needed('ZF')];
  if (frame === 0 || Math.abs(frame) > 3) context.fail('MALFORMED', `the tag ZF is not a frame: ${frame}`);
  const residues = lengthOf(operations, 'MI');
  const size = translated ? 3 * residues + lengthOf(operations, '\\') - lengthOf(operations, '/') : residues;
  const span = checked(
    context,
    frame > 0 ? { start: first, end: first + size - 1 } : { start: first - size + 1, end: first },
  );
  const query: Sides['query'] = translated ? { ...span, strand: frame > 0 ? 1 : -1, frame } : { ...span, strand: 0 };
  // SEQ stays in the first frame, so it is wrong from a frameshift on.
  if (lengthOf(operations, '/\\') > 0) alignment.letters = undefined;
  return hspOf(context, mapping, { query, hit: { ...referenceSpan(context, mapping), strand: 0 } }, 'none');
}

function referenceSpan(context: Context, { position, alignment, referenceLength }: Mapping): Span {
  const end = position + lengthOf(alignment.operations, 'MDN') - 1;
  return checked(context, { start: position, end }, referenceLength);
}

function hspOf(context: Context, { alignment, flag, mapq, tags }: Mapping, sides: Sides, turn: Turn): HspInit {
  const { operations, letters } = alignment;
  const md = tags.MD?.toString();
  const byMd = md === undefined ? undefined : identicalIn(md, operations);
  if (md !== undefined && byMd === undefined) {
    context.warn('STALE_MD', 'the tag MD does not fit the CIGAR, and is not used. samtools calmd writes it anew');
  }
  const identical = isFromBlast(tags)
    ? identicalByShare(tags, operations)
    : (identicalByEdits(tags, operations) ?? byMd ?? identicalByCigar(alignment));
  const usableMd = byMd === undefined || hasIntrons(operations) ? '' : md;
  const hasRows = letters !== undefined && lengthOf(operations, 'D') <= MOST_GAPS_IN_A_ROW;
  const lazyRows = hasRows ? rowsOf(`${letters}\t${usableMd}`, operations, turn) : undefined;
  const { evalue, bits, score } = takeScores(context, tags);
  const extra = Object.assign(tags, { flag, mapq });
  const hsp: PlacedHsp = { evalue, bits, score, identical, query: sides.query, hit: sides.hit, lazyRows, extra };
  addGaps(hsp, alongQuery(operations, turn));
  return hsp;
}

function alongQuery(operations: Operation[], turn: Turn): Operation[] {
  if (turn === 'swap') return operations.map(({ code, length }) => ({ code: SWAPPED[code] ?? code, length }));
  return turn === 'reverse' ? operations.toReversed() : operations;
}

/** `text` is the read's letters, a tab, and the tag `MD` if the reference's can be had from that. */
function rowsOf(text: string, operations: Operation[], turn: Turn): LazyRows {
  return {
    text,
    read() {
      const [letters = '', md] = this.text.split('\t');
      const read = rowOf(letters, operations, 'I');
      const reference = md ? rowOf(referenceLetters(md, operations, letters), operations, 'D') : undefined;
      if (turn === 'swap') return { query: reference, hit: read };
      return turn === 'reverse' ? turned({ query: read, hit: reference }) : { query: read, hit: reference };
    },
  };
}

function isFromBlast({ PI, EV, BS }: Tags): boolean {
  return typeof PI === 'number' && EV !== undefined && BS !== undefined;
}

/** BLAST's `NM` counts only the gaps, and its `PI` is the identical share of the other columns. */
function identicalByShare(tags: Tags, operations: readonly Operation[]): number | undefined {
  const [share, pairs] = [Number(tags.PI), lengthOf(operations, 'M')];
  if (share < 0 || share > 100) return undefined;
  if (pairs <= MOST_EXACT_PAIRS) return Math.round((share * pairs) / 100);
  tags.pident = (share * pairs) / lengthOf(operations, 'MID');
  return undefined;
}

function identicalByEdits({ NM }: Tags, operations: readonly Operation[]): number | undefined {
  if (typeof NM !== 'number' || !Number.isInteger(NM)) return undefined;
  const identical = lengthOf(operations, 'MID') - NM;
  return identical >= 0 && identical <= lengthOf(operations, 'M') ? identical : undefined;
}

/** Only a CIGAR that has `=` and X in place of M tells. */
function identicalByCigar({ cigar }: Alignment): number | undefined {
  if (cigar.includes('M')) return undefined;
  return [...cigar.matchAll(/(\d+)(\D)/g)].reduce((sum, [, run, code]) => (code === '=' ? sum + Number(run) : sum), 0);
}
