// The values of a table that take more than reading a property, each as BLAST+ works it out.

import type { Hit } from '../../../model/search/hit.js';
import type { Hsp } from '../../../model/search/hsp.js';
import type { HspSide } from '../../../model/search/hsp-side.js';
import { blastSides } from '../../../model/search/programs.js';
import type { Query, Side } from '../../../model/search/records.js';
import type { Row } from './rows.js';

/** `qstart` and `sstart`: positions descend on the minus strand. */
export function firstPosition(side: HspSide): number | undefined {
  return side.strand === -1 ? side.end : side.start;
}

/** `qend` and `send`. */
export function lastPosition(side: HspSide): number | undefined {
  return side.strand === -1 ? side.start : side.end;
}

/** `pident`: a table's own figure, else from the counts. */
export function percentIdentical(hsp: Hsp): number | undefined {
  const stated = hsp.extra?.pident;
  return typeof stated === 'number' ? stated : percentOfColumns(hsp.identical, hsp);
}

/** The order of the operations is BLAST's, and decides how a value near a tie is rounded. */
export function percentOfColumns(count: number | undefined, { length }: Hsp): number | undefined {
  return count === undefined || !length ? undefined : (count / length) * 100;
}

/** The row of a hit has the hit's own e-value, unless its significance is a P-value. */
export function evalueOf({ level, hit, hsp }: Row): number | undefined {
  return level === 'hsp' || hsp?.pvalue !== undefined ? hsp?.evalue : hit?.significance;
}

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

/** `qcovhsp`. */
export function hspCoverage({ query: { start, end } }: Hsp, { length }: Query): number | undefined {
  return start === undefined || end === undefined || !length ? undefined : wholePercent(end - start + 1, length);
}

/** BLAST does not round up to 100. */
function wholePercent(part: number, whole: number): number {
  const percent = (100 * part) / whole;
  return Math.floor(percent < 99 ? percent + 0.5 : percent);
}

/** Every row of a hit repeats its coverage, which would otherwise take quadratic time. */
const coverages = new WeakMap<Hit, number | undefined>();

/** `qcovs`. */
export function hitCoverage(hit: Hit, { length = 0 }: Query): number | undefined {
  const fraction = coverages.has(hit) ? coverages.get(hit) : hit.coverage();
  if (hit.hsps.length > 1) coverages.set(hit, fraction);
  return fraction === undefined ? undefined : wholePercent(Math.round(fraction * length), length);
}
