import { ConversionError } from '../errors.js';
import { exonsOf } from './exons.js';
import type { Hsp } from './hsp.js';
import type { Side, Span } from './records.js';
import { addSpan, mergeSpans, spanLength, subtractSpans } from './spans.js';

/** The positions that an HSP aligns on a side: its exons or blocks if it has any, else its whole range. */
export function alignedSpans(hsp: Hsp, side: Side): Span[] {
  return (exonsOf(hsp) ?? hsp.blocks)?.map((block) => block[side]) ?? [hsp.range(side)];
}

/**
 * The fraction of a side's covered positions that are identical, or conserved. Where HSPs overlap, the one
 * with the best score speaks for a position. Nothing, if that takes counts or rows that the report lacks.
 */
export function tiledFraction(hsps: readonly Hsp[], side: Side, kind: 'identical' | 'conserved'): number | undefined {
  const taken: Span[] = [];
  let matching = 0;
  for (const hsp of hsps.toSorted((a, b) => (b.bits ?? b.score ?? 0) - (a.bits ?? a.score ?? 0))) {
    if (hsp[side].start === undefined || hsp[side].end === undefined) return undefined;
    const spans = alignedSpans(hsp, side);
    const free = spans.flatMap((span) => subtractSpans(span, taken));
    const count = matchingPositions(hsp, side, kind, total(free) === total(spans) ? undefined : free);
    if (count === undefined) return undefined;
    matching += count;
    for (const span of spans) addSpan(span, taken);
  }
  return taken.length === 0 ? undefined : matching / total(taken);
}

function matchingPositions(hsp: Hsp, side: Side, kind: 'identical' | 'conserved', within?: Span[]): number | undefined {
  if (within?.length === 0) return 0;
  const count = hsp[kind];
  if (count === undefined || hsp.alignedLength(side) === undefined) return undefined;
  if (!within) return hsp.isTranslated(side) ? count * 3 : count;
  const all = rangesOf(hsp, side, kind);
  if (!all) return undefined;
  const wanted = mergeSpans(within);
  return total(all) - total(all.flatMap((span) => subtractSpans(span, wanted)));
}

/** Nothing, if the rows or the match line are missing, or do not tell the residues' positions. */
function rangesOf(hsp: Hsp, side: Side, kind: 'identical' | 'conserved'): Span[] | undefined {
  try {
    return hsp.seqRanges(side, kind);
  } catch (error) {
    if (error instanceof ConversionError) return undefined;
    throw error;
  }
}

function total(spans: readonly Span[]): number {
  return spans.reduce((sum, span) => sum + spanLength(span), 0);
}
