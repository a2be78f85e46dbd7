import { positionsIn } from '../../../model/alignment/positions.js';
import type { Hsp } from '../../../model/search/hsp.js';
import type { Side } from '../../../model/search/records.js';

/** The part of a row on one line, between its positions. */
export interface Stretch {
  first: string;
  text: string;
  last: string;
}

/** A side's row in lines of `width`. Positions are blank among gaps, and for a row that does not fill its span. */
export function stretchesOf(hsp: Hsp, side: Side, width: number): Stretch[] {
  const { start, end, strand, sequence = '' } = hsp[side];
  const translated = hsp.isTranslated(side);
  const placed = start !== undefined && end !== undefined && positionsIn(sequence, translated) === end - start + 1;
  const positionAt = (offset: number): string => (placed ? String(strand === -1 ? end - offset : start + offset) : '');
  const stretches: Stretch[] = [];
  for (let at = 0, offset = 0; at < sequence.length; at += width) {
    const text = sequence.slice(at, at + width);
    const taken = positionsIn(text, translated);
    const [first, last] = taken > 0 ? [positionAt(offset), positionAt(offset + taken - 1)] : ['', ''];
    stretches.push({ first, text, last });
    offset += taken;
  }
  return stretches;
}
