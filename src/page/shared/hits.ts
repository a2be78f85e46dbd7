import { replaceGaps } from '../../model/alignment/symbols.js';
import type { Hit } from '../../model/search/hit.js';
import type { Hsp } from '../../model/search/hsp.js';
import type { HitRow } from './catalog.js';

/** More bars than this cannot be told apart on one line. */
const MOST_BARS = 100;

/** What the table shows of a hit. */
export function hitRow(hit: Hit): HitRow {
  const { name, description, length, iteration, bits, score, significance, hsps } = hit;
  const merit = (hsp: Hsp): number | undefined => hsp.bits ?? hsp.score;
  const drawn = hsps.toSorted((a, b) => (merit(a) ?? 0) - (merit(b) ?? 0)).slice(-MOST_BARS);
  return {
    name,
    description,
    length,
    iteration,
    ...(bits === undefined ? { score, total: hit.totalScore() } : { bits, total: hit.totalBits() }),
    [hsps[0]?.pvalue === undefined ? 'evalue' : 'pvalue']: significance,
    identity: hit.bestHsp()?.fracIdentical(),
    queryCoverage: hit.coverage('query'),
    hitCoverage: hit.coverage('hit'),
    strand: strandOf(hsps),
    hsps: hsps.length,
    bars: drawn.flatMap((hsp): HitRow['bars'] => {
      const { start, end } = hsp.query;
      return start === undefined || end === undefined ? [] : [[start, end, merit(hsp) ?? null]];
    }),
  };
}

/** Whether an HSP's two sequences run in opposite directions. */
export function isReversed({ query, hit }: Hsp): boolean {
  return (query.strand === -1) !== (hit.strand === -1);
}

function strandOf(hsps: readonly Hsp[]): HitRow['strand'] {
  const ways = new Set(hsps.filter(({ query, hit }) => query.strand || hit.strand).map(isReversed));
  if (ways.size === 0) return undefined;
  return ways.size > 1 ? '±' : ways.has(true) ? '−' : '+';
}

/** The parts of a hit's sequence that its HSPs show, without gaps, as FASTA. On the minus strand the positions descend. */
export function fastaOf({ name, description, hsps }: Hit): string {
  const records = hsps.map(({ hit: { start, end, strand, sequence } }) => {
    if (!sequence) return '';
    const span = start === undefined ? '' : strand === -1 ? `/${end}-${start}` : `/${start}-${end}`;
    const title = `${name}${span} ${description ?? ''}`.replace(/\s+/g, ' ').trim();
    const residues = replaceGaps(sequence, '').replace(/[/\\]/g, '');
    return `>${title}\n${residues.replace(/.{1,60}/g, '$&\n')}`;
  });
  return records.join('');
}
