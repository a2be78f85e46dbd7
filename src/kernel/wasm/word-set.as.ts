// A set of up to `CAPACITY` words of the input, each within a scope. It takes the last columns.

import { CAPACITY, COLUMN_COUNT } from '../layout';
import { endAt, indexAt, setIndex, setText, startAt } from './batch.as';
import { isSame } from './bytes.as';

const WORD = COLUMN_COUNT - 4;
const SCOPE = COLUMN_COUNT - 3;
/** A slot has a word only if that word also has the slot, so the slots need not be cleared. */
const SLOT_OF_WORD = COLUMN_COUNT - 2;
const WORD_OF_SLOT = COLUMN_COUNT - 1;
const SLOTS = 2 * CAPACITY;
/** Words that crowd together by design would take quadratic time, so they are refused. */
const MOST_PROBES = 64;
const ODD_FACTOR = -1640531535;

let count = 0;

export function clearWords(): void {
  count = 0;
}

/** Adds a word. Returns false if it is there already, or has no room. */
export function enterWord(scope: i32, start: i32, end: i32): bool {
  const slot = slotFor(scope, start, end);
  if (slot < 0 || wordIn(slot) >= 0 || count === CAPACITY) return false;
  setText(WORD, count, start, end);
  setIndex(SCOPE, count, scope);
  setIndex(SLOT_OF_WORD, count, slot);
  setIndex(WORD_OF_SLOT, slot, count++);
  return true;
}

export function findWord(scope: i32, start: i32, end: i32): bool {
  const slot = slotFor(scope, start, end);
  return slot >= 0 && wordIn(slot) >= 0;
}

/** The slot that has a word or is free for it, or else -1. */
function slotFor(scope: i32, start: i32, end: i32): i32 {
  const hash = hashOf(scope, start, end);
  for (let probe = 0; probe < MOST_PROBES; probe++) {
    const slot = (hash + probe) & (SLOTS - 1);
    const word = wordIn(slot);
    if (word < 0) return slot;
    const known = startAt(WORD, word);
    const isAlike = indexAt(SCOPE, word) === scope && endAt(WORD, word) - known === end - start;
    if (isAlike && isSame(known, start, end - start)) return slot;
  }
  return -1;
}

function wordIn(slot: i32): i32 {
  const word = indexAt(WORD_OF_SLOT, slot);
  return u32(word) < u32(count) && indexAt(SLOT_OF_WORD, word) === slot ? word : -1;
}

function hashOf(scope: i32, start: i32, end: i32): i32 {
  let hash = scope * ODD_FACTOR;
  for (let at = start; at < end; at += 4) {
    // The shift drops the bytes after the word.
    const bytes = load<i32>(at) << (8 * max(0, at + 4 - end));
    hash = (hash ^ bytes) * ODD_FACTOR;
    hash ^= hash >>> 15;
  }
  return (hash * ODD_FACTOR) >>> 16;
}
