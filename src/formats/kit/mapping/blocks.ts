import type { HspInit } from '../../../model/search/events.js';
import type { Block, Side, Span } from '../../../model/search/records.js';
import { spanLength } from '../../../model/search/spans.js';

/** The stretch from the first to the last position that the blocks have on a side. There must be a block. */
export function extentOf(blocks: readonly Block[], side: Side): Span {
  const extent = { start: Infinity, end: 0 };
  for (const { [side]: span } of blocks) {
    extent.start = Math.min(extent.start, span.start);
    extent.end = Math.max(extent.end, span.end);
  }
  return extent;
}

/** The columns within blocks. A codon and its amino acid are one column. */
export function pairedColumns(blocks: readonly Block[]): number {
  return blocks.reduce((sum, { query, hit }) => sum + Math.min(spanLength(query), spanLength(hit)), 0);
}

/**
 * The counts of an alignment whose format does not tell gaps from introns. What lies between its blocks is no part
 * of its length, or a perfect transcript would have an identity near 0.
 */
export function chainCounts(blocks: readonly Block[]): Pick<HspInit, 'length' | 'gaps'> {
  return { length: pairedColumns(blocks), gaps: blocks.length === 1 ? 0 : undefined };
}
