// The values that filters, fields and writers ask of a batch. Most are named as BLAST names its fields.

import type { HspSide } from '../search/hsp-side.js';
import { isFromBlast } from '../search/programs.js';
import type { Side } from '../search/records.js';
import { coveredLength } from '../search/spans.js';
import { arena } from './arena.js';
import { Batch } from './batch.js';
import { eitherNumber, firstLacking, numbersOf } from './columns.js';
import { pickNumbers } from './indices.js';
import { type Key, numberKey, Rows, valueKey } from './rows.js';
import { loops } from './run-loops.js';

type NumberKey = Key<Float64Array>;

export const QUERY_NAME = valueKey('qseqid', 'result', ({ query }) => query.name || undefined);
export const QUERY_DESCRIPTION = valueKey('qdescription', 'result', ({ query }) => query.description);
export const QUERY_LENGTH = numberKey('qlen', 'result', ({ query }) => query.length);

/** 1 or 0. */
export const IS_FROM_BLAST = numberKey('isFromBlast', 'result', (result) => Number(isFromBlast(result)));

export const HIT_NAME = valueKey('sseqid', 'subject', (hit) => hit.name || undefined);
export const HIT_DESCRIPTION = valueKey('sdescription', 'subject', (hit) => hit.description);
export const HIT_RAW_ID = valueKey('rawId', 'subject', (hit) => hit.rawId);
export const HIT_STATED_ACCESSION = valueKey('statedAccession', 'subject', (hit) => hit.statedAccession);
export const HIT_LENGTH = numberKey('slen', 'subject', (hit) => hit.length);
/** 0 for a hit that surely has no taxa, aliases or `extra`. */
export const HIT_MAY_HAVE_DETAILS = numberKey('mayHaveDetails', 'subject', () => 1);
export const ITERATION = numberKey('iteration', 'hit', (hit) => hit.iteration);

export const EVALUE = numberKey('evalue', 'hsp', (hsp) => hsp.evalue);
export const PVALUE = numberKey('pvalue', 'hsp', (hsp) => hsp.pvalue);
export const SUMMED = numberKey('n', 'hsp', (hsp) => hsp.n);
export const BITS = numberKey('bitscore', 'hsp', (hsp) => hsp.bits);
export const SCORE = numberKey('score', 'hsp', (hsp) => hsp.score);
export const LENGTH = numberKey('length', 'hsp', (hsp) => hsp.length);
export const IDENTICAL = numberKey('nident', 'hsp', (hsp) => hsp.identical);
export const CONSERVED = numberKey('positive', 'hsp', (hsp) => hsp.conserved);
export const GAPS = numberKey('gaps', 'hsp', (hsp) => hsp.gaps);
export const GAP_OPENS = numberKey('gapopen', 'hsp', (hsp) => hsp.gapOpens());
export const MISMATCHES = numberKey('mismatch', 'hsp', (hsp) => hsp.mismatches());
export const MIDLINE = valueKey('midline', 'hsp', (hsp) => hsp.midline);
/** Identical columns as a fraction of all. */
export const IDENTITY = numberKey('identity', 'hsp', (hsp) => hsp.fracIdentical());

function keysOfSide(
  side: Side,
  prefix: string,
): Record<'start' | 'end' | 'first' | 'last' | 'strand' | 'frame', NumberKey> & { row: Key } {
  const ofSide = (name: string, read: (side: HspSide) => number | undefined): NumberKey =>
    numberKey(name, 'hsp', (hsp) => read(hsp[side]));
  return {
    start: ofSide(`${side}.start`, ({ start }) => start),
    end: ofSide(`${side}.end`, ({ end }) => end),
    // As a table has them, the positions descend on the minus strand.
    first: ofSide(`${prefix}start`, ({ start, end, strand }) => (strand === -1 ? end : start)),
    last: ofSide(`${prefix}end`, ({ start, end, strand }) => (strand === -1 ? start : end)),
    strand: ofSide(`${side}.strand`, ({ strand }) => strand),
    frame: ofSide(`${side}.frame`, ({ frame }) => frame),
    row: valueKey(`${prefix}seq`, 'hsp', (hsp) => hsp[side].sequence),
  };
}

/** The keys of each side of an HSP. */
export const SIDES = { query: keysOfSide('query', 'q'), hit: keysOfSide('hit', 's') };

/** The length of each side's sequence. */
export const SEQUENCE_LENGTH = { query: QUERY_LENGTH, hit: HIT_LENGTH };

/** For each hit, the best value among all the HSPs that the report gave it. `sign` is -1 where less is better. */
function bestOfHsps(rows: Rows, values: (hsps: Rows) => Float64Array, sign: number, listed: string): Float64Array {
  const { records } = rows.batch;
  const all = Batch.of(records);
  const best = arena.numbers(rows.length);
  loops.findBestValues(rows.length, rows.ids('hit'), all.hspBounds, values(new Rows(all, 'hsp')), sign, best);
  const ofList = firstLacking(best) < 0 ? undefined : records.scan?.column(listed, rows);
  return ofList instanceof Float64Array ? eitherNumber(best, ofList) : best;
}

// A hit's own values. In a scan they are those of its best HSP, or those in the list of hits if it has none.
export const SIGNIFICANCE = numberKey(
  'significance',
  'hit',
  (hit) => hit.significance,
  (rows) =>
    bestOfHsps(rows, (hsps) => eitherNumber(hsps.column(PVALUE), hsps.column(EVALUE)), -1, 'listedSignificance'),
);
export const HIT_BITS = numberKey(
  'hitBits',
  'hit',
  (hit) => hit.bits,
  (rows) => bestOfHsps(rows, (hsps) => hsps.column(BITS), 1, 'listedBits'),
);
export const HIT_SCORE = numberKey(
  'hitScore',
  'hit',
  (hit) => hit.score,
  (rows) => bestOfHsps(rows, (hsps) => hsps.column(SCORE), 1, 'listedScore'),
);

/** An HSP's bit score, or its raw score where it has none. */
export function hspMerits(rows: Rows): Float64Array {
  const bits = rows.column(BITS);
  return firstLacking(bits) < 0 ? bits : eitherNumber(bits, rows.column(SCORE));
}

/** The same for a hit. */
export function hitMerits(rows: Rows): Float64Array {
  const bits = rows.column(HIT_BITS);
  return firstLacking(bits) < 0 ? bits : eitherNumber(bits, rows.column(HIT_SCORE));
}

function coverageOf(side: Side): NumberKey {
  return numberKey(
    `${side}.coverage`,
    'hit',
    (hit) => hit.coverage(side),
    (rows) => {
      const { batch } = rows;
      // Introns are not covered, and only the objects know of them.
      const { scan } = batch.records;
      const hsps = new Rows(batch, 'hsp');
      if (scan?.hasIntrons ?? !hsps.lacksExtra('hsp', 'cigar')) return undefined;
      const [starts, ends] = [hsps.column(SIDES[side].start), hsps.column(SIDES[side].end)];
      const lengths = new Rows(batch, 'hit').column(SEQUENCE_LENGTH[side]);
      const spanAt = (hsp: number): { start: number; end: number } => ({
        start: starts[hsp] as number,
        end: ends[hsp] as number,
      });
      const fractions = numbersOf(batch.hits.length, (hit) => {
        const [first, count] = [batch.hspBounds[hit] as number, batch.hspCount(hit)];
        if (count === 0 || !lengths[hit]) return undefined;
        if (count === 1) return ((ends[first] as number) - (starts[first] as number) + 1) / lengths[hit];
        return coveredLength(Array.from({ length: count }, (_, index) => spanAt(first + index))) / lengths[hit];
      });
      return pickNumbers(fractions, rows.places('hit'));
    },
  );
}

/** The fraction of each side's sequence that lies in the HSPs which a hit has in its batch. */
export const COVERAGE = { query: coverageOf('query'), hit: coverageOf('hit') };

function childCount(name: string, level: 'result' | 'hit', bounds: 'hitBounds' | 'hspBounds'): NumberKey {
  const count = (rows: Rows): Float64Array => {
    const [places, starts] = [rows.places(level), rows.batch[bounds]];
    return numbersOf(rows.length, (row) => {
      const place = places[row] as number;
      return place < 0 ? undefined : (starts[place + 1] as number) - (starts[place] as number);
    });
  };
  return { name, level, fromObjects: count };
}

/** The hits that a result has in its batch, and the HSPs that a hit has. */
export const HIT_COUNT = childCount('hits', 'result', 'hitBounds');
export const HSP_COUNT = childCount('hsps', 'hit', 'hspBounds');
