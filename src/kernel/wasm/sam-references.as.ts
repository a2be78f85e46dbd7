// The lengths of SAM's references. The header can be of any size, so it stays with JavaScript, which is asked once for
// each name. A transcriptome has some hundred thousand.

import { REFERENCE_SLOTS, REFERENCE_SLOTS_SIZE, REFERENCES, REFERENCES_SIZE } from '../layout';
import { copy, isSame } from './bytes.as';
import { statedLength } from './host.as';
import { hashOf } from './table-hits.as';

/** An entry of `REFERENCES`. Its name follows it. */
class Reference {
  length: f64;
  /** The address of the slot that points to it. */
  slot: i32;
  nameSize: i32;
}

const NAME = i32(offsetof<Reference>());

/** Where the next entry goes. */
let free = REFERENCES;

/** Prepares for the records of another header. */
export function forgetReferences(): void {
  for (let at = REFERENCES; at < free; at += NAME + changetype<Reference>(at).nameSize) {
    store<i32>(changetype<Reference>(at).slot, 0);
  }
  free = REFERENCES;
}

/** The length that the header gives for the reference with a name, or NaN. */
export function lengthOfReference(start: i32, end: i32): f64 {
  const size = end - start;
  if (size === 0) return f64.NaN;
  // There are more slots than entries can fit, so some are always empty.
  if (free + NAME + size > REFERENCES + REFERENCES_SIZE - 64) forgetReferences();
  let probe = hashOf(start, end);
  while (load<i32>(slotAt(probe)) !== 0) {
    const entry = load<i32>(slotAt(probe++));
    const known = changetype<Reference>(entry);
    if (known.nameSize === size && isSame(entry + NAME, start, size)) return known.length;
  }
  return addReference(slotAt(probe), start, end);
}

function slotAt(probe: i32): i32 {
  return REFERENCE_SLOTS + ((4 * probe) & (REFERENCE_SLOTS_SIZE - 1));
}

function addReference(slot: i32, start: i32, end: i32): f64 {
  const added = changetype<Reference>(free);
  added.length = statedLength(start, end);
  added.slot = slot;
  added.nameSize = end - start;
  store<i32>(slot, free);
  free = copy(free + NAME, start, end - start);
  return added.length;
}
