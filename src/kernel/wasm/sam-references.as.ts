// The lengths of SAM's references. The header that has them can be of any size, so it stays with JavaScript.

import { KNOWN_LENGTHS, KNOWN_NAMES } from '../layout';
import { cell, endAt, numberAt, setNumber, setText, startAt } from './batch.as';
import { isSame } from './bytes.as';
import { statedLength } from './host.as';
import { hashOf } from './table-hits.as';

/** A scan remembers the last name that had each of so many hashes. */
const SLOTS = 1 << 12;

export function beginReferences(): void {
  memory.fill(cell(KNOWN_NAMES, 0), 0, 8 * SLOTS);
}

/** The length that the header gives for the reference with a name, or NaN. */
export function lengthOfReference(start: i32, end: i32): f64 {
  if (start === end) return f64.NaN;
  const slot = hashOf(start, end) & (SLOTS - 1);
  const known = startAt(KNOWN_NAMES, slot);
  if (endAt(KNOWN_NAMES, slot) - known !== end - start || !isSame(known, start, end - start)) {
    setText(KNOWN_NAMES, slot, start, end);
    setNumber(KNOWN_LENGTHS, slot, statedLength(start, end));
  }
  return numberAt(KNOWN_LENGTHS, slot);
}
