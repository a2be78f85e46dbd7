import { lengthOf, type Operation } from '../../../model/search/cigar.js';
import { identicalIn } from './mismatches.js';
import type { SamRecord } from './record.js';

/**
 * VSEARCH aligns whole sequences, and has what overhangs as gaps at the ends, which its `NM` and its identity leave
 * out. Where `NM` shows that, this makes them clips.
 */
export function clipEndGaps(record: SamRecord): void {
  const { alignment, tags } = record;
  if (!alignment || typeof tags.MD !== 'string') return;
  const { operations, letters } = alignment;
  const isGap = ({ code }: Operation): boolean => code === 'I' || code === 'D';
  const [before, after] = [operations.slice(0, 1).filter(isGap), operations.slice(-1).filter(isGap)];
  if (before.length + after.length === 0) return;
  const inner = operations.slice(before.length, operations.length - after.length);
  const md = tags.MD.replace(/^0\^[A-Z]+/i, '').replace(/\^[A-Z]+0$/i, '');
  const identical = identicalIn(md, inner);
  if (identical === undefined || lengthOf(inner, 'MID') - identical !== tags.NM) return;
  const [first, last] = [lengthOf(before, 'I'), lengthOf(after, 'I')];
  tags.MD = md;
  record.position += lengthOf(before, 'D');
  alignment.operations = inner;
  alignment.clippedBefore += first;
  alignment.clippedAfter += last;
  alignment.letters = letters?.slice(first, letters.length - last);
}
