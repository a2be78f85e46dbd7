import type { Block } from './records.js';
import { spanLength } from './spans.js';

// As in SAM, with the hit as the reference: I is a residue that only the query has, D one that only the hit has.

/** The CIGAR string of two aligned rows. */
export function cigarOfRows(query: string, hit: string): string {
  let cigar = '';
  let run = 0;
  let previous = '';
  for (let column = 0; column < query.length; column++) {
    const operation = query[column] === '-' ? 'D' : hit[column] === '-' ? 'I' : 'M';
    if (operation !== previous && run > 0) {
      cigar += run + previous;
      run = 0;
    }
    previous = operation;
    run++;
  }
  return run > 0 ? cigar + run + previous : cigar;
}

/** The CIGAR string of gapless blocks, or nothing if a gap on a translated side is not whole codons. */
export function cigarOfBlocks(blocks: readonly Block[], queryStep: number, hitStep: number): string | undefined {
  let cigar = '';
  let previous: Block | undefined;
  for (const block of blocks) {
    if (previous) {
      const inserted = between(previous.query, block.query) / queryStep;
      const deleted = between(previous.hit, block.hit) / hitStep;
      if (![inserted, deleted].every((count) => Number.isInteger(count) && count >= 0)) return undefined;
      cigar += (inserted > 0 ? `${inserted}I` : '') + (deleted > 0 ? `${deleted}D` : '');
    }
    cigar += `${spanLength(block.query) / queryStep}M`;
    previous = block;
  }
  return cigar;
}

function between(a: Block['query'], b: Block['query']): number {
  return Math.max(a.start, b.start) - Math.min(a.end, b.end) - 1;
}
