import { addOperation, lengthOf, type Operation, operationsIn } from '../../../model/search/cigar.js';
import type { Hsp } from '../../../model/search/hsp.js';
import type { Side, Span } from '../../../model/search/records.js';
import { spanLength } from '../../../model/search/spans.js';
import type { Feature } from './feature.js';

/** An intron of the hit is an insertion when the query is the reference. */
const SWAPPED: Record<string, string> = { I: 'D', D: 'I', N: 'I' };

/**
 * An HSP's operations against `reference`, in the forward direction of `along`. There are none if the input does not
 * show the gaps, or if they do not add up to the positions.
 */
export function operationsOf(hsp: Hsp, reference: Side, along: Side): Operation[] | undefined {
  const operations = operationsIn(hsp);
  if (!operations) return undefined;
  const shift = lengthOf(operations, '\\') - lengthOf(operations, '/');
  const fits = (side: Side, codes: string): boolean => {
    const letters = lengthOf(operations, codes);
    return spanLength(hsp.range(side)) === (hsp.isTranslated(side) ? 3 * letters + shift : letters);
  };
  if (!fits('query', 'MI') || !fits('hit', 'MDN')) return undefined;
  if (hsp[along].strand === -1) operations.reverse();
  if (reference === 'hit') return operations;
  return operations.map(({ code, length }) => ({ code: SWAPPED[code] ?? code, length }));
}

/**
 * A whole feature's operations as SAM has them: forward along the sequence that it lies on, with N between exons.
 * They count letters, so a translated alignment has none.
 */
export function forwardOperations({ hsps, on, other, reversed }: Feature): Operation[] | undefined {
  const joined: Operation[] = [];
  let previous: Hsp | undefined;
  for (const hsp of hsps.toSorted((a, b) => a.range(on.side).start - b.range(on.side).start)) {
    if (hsp.isTranslated('query') || hsp.isTranslated('hit')) return undefined;
    const operations = operationsOf(hsp, on.side, on.side);
    if (!operations) return undefined;
    if (previous) {
      const [before, after] = reversed ? [hsp, previous] : [previous, hsp];
      operations.unshift(
        { code: 'I', length: distance(before.range(other.side), after.range(other.side)) },
        { code: 'N', length: distance(previous.range(on.side), hsp.range(on.side)) },
      );
    }
    if (operations.some(({ length }) => length < 0)) return undefined;
    for (const { code, length } of operations) addOperation(joined, code, length);
    previous = hsp;
  }
  return joined;
}

function distance(before: Span, after: Span): number {
  return after.start - before.end - 1;
}
