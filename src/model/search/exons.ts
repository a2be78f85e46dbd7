import { parseCigar, piecesOf } from './cigar.js';
import type { Block, Extra, Side, Span, Strand } from './records.js';

/** What an `Hsp` tells of its introns. */
interface Spliced extends Record<Side, { strand?: Strand }> {
  extra?: Extra;
  range(side: Side): Span;
}

/** The stretches between the introns of an HSP, if its CIGAR has any. Unlike blocks, they take in the gaps. */
export function exonsOf(hsp: Spliced): Block[] | undefined {
  const cigar = hsp.extra?.cigar;
  const operations = typeof cigar === 'string' && cigar.includes('N') ? parseCigar(cigar) : undefined;
  if (!operations) return undefined;
  const query = { ...hsp.range('query'), strand: hsp.query.strand };
  const hit = { ...hsp.range('hit'), strand: hsp.hit.strand };
  return piecesOf(operations, { query, hit }, 'N');
}
