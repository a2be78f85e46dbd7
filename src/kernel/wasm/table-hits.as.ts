// Joins the rows of one subject, wherever they stand among those of their query.

import { CAPACITY, FIRST_HIT, FIRST_HSP, JOINING, ROW_ORDER, SET_HIT_KEY } from '../layout';
import { cell, indexAt, setIndex, setting, tally } from './batch.as';
import { cellEnd, cellStart, isSameCell } from './table-cells.as';

// A run is some adjacent rows of one subject. These columns of 32-bit integers have an entry for each.
/** The subject's next run, or 0. */
const NEXT_RUN = JOINING;
/** For a subject's first run its last one, and -1 for the others. */
const LAST_RUN = JOINING + 1;
const RUN_START = JOINING + 2;
/** A hash table of runs, each plus 1. */
const SLOTS = JOINING + 3;

const MIXER: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;

/** Whether two rows have the same cells in the columns whose bits are set. */
export function agreeIn(columns: u64, row: i32, other: i32): bool {
  for (let left = columns; left !== 0; left &= left - 1) if (!isSameCell(row, other, i32(ctz(left)))) return false;
  return true;
}

/**
 * Makes one hit of each subject's runs in the query that has just ended, and fills `ROW_ORDER`. Returns false if
 * they differ in one of the columns whose bits are set.
 */
export function joinHits(columns: u64): bool {
  const first = indexAt(FIRST_HIT, tally.results);
  const last = tally.hits;
  for (let row = indexAt(FIRST_HSP, first); row < tally.hsps; row++) setIndex(ROW_ORDER, row, row);
  if (last - first < 3) return true;

  const slots = min(4 << (32 - clz(last - first)), 2 * CAPACITY);
  memory.fill(cell(SLOTS, 0), 0, 4 * slots);
  let isScattered = false;
  for (let run = first; run < last; run++) {
    const row = indexAt(FIRST_HSP, run);
    const slot = slotOf(row, slots);
    const earliest = indexAt(SLOTS, slot) - 1;
    setIndex(NEXT_RUN, run, 0);
    setIndex(LAST_RUN, run, earliest < 0 ? run : -1);
    if (earliest < 0) setIndex(SLOTS, slot, run + 1);
    else {
      if (!agreeIn(columns, row, indexAt(FIRST_HSP, earliest))) return false;
      setIndex(NEXT_RUN, indexAt(LAST_RUN, earliest), run);
      setIndex(LAST_RUN, earliest, run);
      isScattered = true;
    }
  }
  if (isScattered) reorder(first, last);
  return true;
}

/** The slot that has a row's subject, or else the free one for it. */
function slotOf(row: i32, slots: i32): i32 {
  const key = setting(SET_HIT_KEY);
  let slot = hashOf(cellStart(row, key), cellEnd(row, key)) & (slots - 1);
  while (indexAt(SLOTS, slot) !== 0 && !isSameCell(row, indexAt(FIRST_HSP, indexAt(SLOTS, slot) - 1), key)) {
    slot = (slot + 1) & (slots - 1);
  }
  return slot;
}

/** It takes 32 bytes at a time, so that most names need one turn, which the processor guesses right. */
// @inline
export function hashOf(start: i32, end: i32): i32 {
  if (end - start < 8) return mixed(load<u64>(start) << u64(8 * (start + 8 - end)));
  const last = end - 8;
  let hash: u64 = 0;
  for (let at = start; at < end; at += 32) {
    const first = rotl((hash ^ load<u64>(min(at, last))) * MIXER, 29) + load<u64>(min(at + 8, last));
    const second = rotl(load<u64>(min(at + 16, last)) * MIXER, 37) ^ load<u64>(min(at + 24, last));
    hash = rotl(first * MIXER, 31) + second;
  }
  return mixed(hash * MIXER);
}

function mixed(hash: u64): i32 {
  return i32(((hash ^ (hash >> 32)) * MIXER) >> 40);
}

function reorder(first: i32, last: i32): void {
  for (let run = first; run <= last; run++) setIndex(RUN_START, run, indexAt(FIRST_HSP, run));
  let hit = first;
  let place = indexAt(RUN_START, first);
  for (let earliest = first; earliest < last; earliest++) {
    if (indexAt(LAST_RUN, earliest) < 0) continue;
    let run = earliest;
    do {
      for (let row = indexAt(RUN_START, run); row < indexAt(RUN_START, run + 1); row++)
        setIndex(ROW_ORDER, place++, row);
      run = indexAt(NEXT_RUN, run);
    } while (run !== 0);
    setIndex(FIRST_HSP, ++hit, place);
  }
  tally.hits = hit;
}
