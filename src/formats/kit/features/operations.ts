import type { Hsp } from '../../../model/search/hsp.js';
import type { Side } from '../../../model/search/records.js';
import { spanLength } from '../../../model/search/spans.js';

/** A run of columns. D has letters of the reference only, I of the other sequence only, and N is an intron. */
export interface Operation {
  code: string;
  length: number;
}

const SWAPPED: Record<string, string> = { I: 'D', D: 'I' };

/**
 * An HSP's operations against `reference`, in the forward direction of `along`. There are none if the input does not
 * show the gaps, or if they do not add up to the positions, as with frameshifts.
 */
export function operationsOf(hsp: Hsp, reference: Side, along: Side): Operation[] | undefined {
  const operations: Operation[] = [];
  const covered = { query: 0, hit: 0 };
  for (const [, digits, code = 'M'] of (hsp.cigar() ?? '').matchAll(/(\d+)([MID])/g)) {
    const length = Number(digits);
    if (code !== 'D') covered.query += length;
    if (code !== 'I') covered.hit += length;
    operations.push({ code: reference === 'hit' ? code : (SWAPPED[code] ?? code), length });
  }
  const fits = (side: Side): boolean =>
    covered[side] * (hsp.isTranslated(side) ? 3 : 1) === spanLength(hsp.range(side));
  if (!fits('query') || !fits('hit')) return undefined;
  return hsp[along].strand === -1 ? operations.reverse() : operations;
}
