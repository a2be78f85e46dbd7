// The values of a table that take more than reading a property, each as BLAST+ works it out.

import { numbersOf, quotientsOf, type Value, valuesOf } from '../../../model/batch/columns.js';
import { pickNumbers } from '../../../model/batch/indices.js';
import {
  BITS,
  COVERAGE,
  EVALUE,
  LENGTH,
  PVALUE,
  SEQUENCE_LENGTH,
  SIDES,
  SIGNIFICANCE,
} from '../../../model/batch/keys.js';
import { type Key, Rows } from '../../../model/batch/rows.js';
import type { Hit } from '../../../model/search/hit.js';
import type { Hsp } from '../../../model/search/hsp.js';
import { blastSides } from '../../../model/search/programs.js';
import type { Side } from '../../../model/search/records.js';

/** `qframe` and `sframe`. BLAST gives the sides that it does not translate a frame too. */
export function frameOf(hsp: Hsp, side: Side): number | undefined {
  const { frame, strand } = hsp[side];
  const sides = blastSides(hsp.algorithm);
  if (frame !== undefined || sides?.[side] === 'translated' || hsp.algorithm === undefined) return frame;
  if (strand === 0) return hsp.isTranslated('query') || hsp.isTranslated('hit') ? 0 : 1;
  return strand;
}

/** `frames`. */
export function framesOf(hsp: Hsp): string | undefined {
  const [query, hit] = [frameOf(hsp, 'query'), frameOf(hsp, 'hit')];
  return query === undefined || hit === undefined ? undefined : `${query}/${hit}`;
}

/** `qstrand` and `sstrand`. BLAST gives the latter only for blastn. */
export function strandOf(hsp: Hsp, side: Side): string | undefined {
  if (side === 'hit' && blastSides(hsp.algorithm)?.hit === 'translated') return undefined;
  const { strand } = hsp[side];
  return strand === 1 ? 'plus' : strand === -1 ? 'minus' : undefined;
}

/** Reads one HSP for each way that the sides run in a result, since the others that run so have the same value. */
export function byDirections(rows: Rows, read: (hsp: Hsp) => Value): Value[] {
  const ways = [SIDES.query, SIDES.hit].flatMap(({ strand, frame }) => [rows.column(strand), rows.column(frame)]);
  const [results, hsps] = [rows.places('result'), rows.places('hsp')];
  const known = new Map<number, Value>();
  return valuesOf(rows.length, (row) => {
    if (hsps[row] === -1) return undefined;
    let way = results[row] as number;
    // Strands and frames lie between -3 and 3.
    for (const column of ways) way = 8 * way + ((column[row] as number) + 4 || 0);
    if (!known.has(way)) known.set(way, read(rows.hsp(row) as Hsp));
    return known.get(way);
  });
}

/** `staxids`. */
export function taxidsOf({ taxids }: Hit): number[] | undefined {
  return taxids?.length ? [...new Set(taxids)].sort((a, b) => a - b) : undefined;
}

/** `btop`: the length of each run of identical columns, and both letters of every other column. */
export function tracebackOf(hsp: Hsp): string | undefined {
  const [query, hit] = [hsp.query.sequence?.toUpperCase(), hsp.hit.sequence?.toUpperCase()];
  if (query === undefined || hit === undefined) return undefined;
  let traceback = '';
  let run = 0;
  for (let column = 0; column < query.length; column++) {
    if (query.charCodeAt(column) === hit.charCodeAt(column)) run++;
    else {
      traceback += (run || '') + query.charAt(column) + hit.charAt(column);
      run = 0;
    }
  }
  return traceback + (run || '');
}

/** `pident` and `ppos`. The order of the operations is BLAST's, and decides how a value near a tie is rounded. */
export function percentOfColumns(name: string, count: Key<Float64Array>): Key<Float64Array> {
  return { name, level: 'hsp', fromObjects: (rows) => quotientsOf(rows.column(count), rows.column(LENGTH), 100) };
}

/** The row of a hit has the hit's own e-value, unless its significance is a P-value. */
export function evaluesOf(rows: Rows): Float64Array {
  const evalues = rows.column(EVALUE);
  if (rows.level === 'hsp') return evalues;
  const [pvalues, significances] = [rows.column(PVALUE), rows.column(SIGNIFICANCE)];
  return numbersOf(rows.length, (row) => (Number.isNaN(pvalues[row]) ? significances[row] : evalues[row]));
}

/** The positions of a side that each row's HSP covers. */
export function coveredByHsp(rows: Rows, side: Side): Float64Array {
  const [starts, ends] = [rows.column(SIDES[side].start), rows.column(SIDES[side].end)];
  return numbersOf(rows.length, (row) => (ends[row] as number) - (starts[row] as number) + 1);
}

/** The same for all the HSPs of its hit. */
export function coveredByHit(rows: Rows, side: Side): Float64Array {
  const [fractions, lengths] = [rows.column(COVERAGE[side]), rows.column(SEQUENCE_LENGTH[side])];
  return numbersOf(rows.length, (row) => Math.round((fractions[row] as number) * (lengths[row] as number)));
}

/** Numbers of positions in percent of a side's sequence. */
export function percentOfSequence(rows: Rows, positions: Float64Array, side: Side): Float64Array {
  const lengths = rows.column(SEQUENCE_LENGTH[side]);
  return numbersOf(rows.length, (row) => (100 * (positions[row] as number)) / (lengths[row] || Number.NaN));
}

/** Rounds in place. BLAST does not round up to 100. */
export function wholePercents(percents: Float64Array): Float64Array {
  for (const [row, percent] of percents.entries()) percents[row] = Math.floor(percent < 99 ? percent + 0.5 : percent);
  return percents;
}

/** `totalbits`. A sum of decimals is rid of the noise in its last digits. */
export function totalBits(rows: Rows): Float64Array {
  const { batch } = rows;
  const bits = new Rows(batch, 'hsp').column(BITS);
  const totals = numbersOf(batch.hits.length, (hit) => {
    const [from, to] = [batch.hspBounds[hit] as number, batch.hspBounds[hit + 1] as number];
    if (to - from === 1) return bits[from];
    return from === to
      ? undefined
      : Number(
          bits
            .subarray(from, to)
            .reduce((sum, each) => sum + each)
            .toPrecision(12),
        );
  });
  return pickNumbers(totals, rows.places('hit'));
}

/** `hitpident`. */
export function hitIdentityOf(hit: Hit): number | undefined {
  const fraction = hit.fracIdentical();
  return fraction && Number((100 * fraction).toPrecision(12));
}
