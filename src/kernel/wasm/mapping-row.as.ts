// What a line of PAF or SAM comes to. Its HSP goes straight into the columns, and its sequences wait here to be grouped.

import {
  CONSERVED,
  GAP_OPENS,
  GAPS,
  HAS_CIGARS,
  HAS_INTRONS,
  IDENTICAL,
  LENGTH,
  MAPPING_TRAITS,
  SCRATCH,
  SETTINGS,
} from '../layout';
import { setNumber, setting, tally } from './batch.as';
import { firstBytes, maskOf, SPACE } from './bytes.as';
import { endOf, expect, startOf } from './mapping-lines.as';
import { deleted, gapOpens, inserted, pairs, skipped } from './mapping-runs.as';

/** The name of a query or a hit, and its length or NaN. */
export class Sequence {
  start: i32;
  end: i32;
  length: f64;
}

/** The two sequences of a line, in the order of their cells. */
export const read = changetype<Sequence>(SCRATCH);
export const reference = changetype<Sequence>(SCRATCH + 16);

/** What `readPafLine` and `readSamLine` return for a query that was not mapped. Otherwise they return its kind. */
export const UNMAPPED = -1;

/** Names a sequence by a cell. Spaces would make it a title, or a tool's message. */
// @inline
export function nameBy(sequence: Sequence, cell: i32): void {
  const start = startOf(cell);
  const end = endOf(cell);
  sequence.start = start;
  sequence.end = end;
  expect(end > start);
  for (let at = start; at < end; at += 16) expect((maskOf(v128.load(at), SPACE) & firstBytes(end - at)) === 0);
}

/** Checks that a stretch lies in a sequence, whose length need not be known. */
// @inline
export function expectWithin(start: f64, end: f64, length: f64): void {
  expect(start >= 1 && start <= end && !(end > length));
}

/** Similar pairs are not counted. Of bases, they are the identical ones. */
// @inline
export function setIdentical(identical: f64, isProtein: bool): void {
  setNumber(IDENTICAL, tally.hsps, identical);
  setNumber(CONSERVED, tally.hsps, isProtein ? f64.NaN : identical);
}

/** Gives the HSP what the runs that were read last tell. */
// @inline
export function setGaps(): void {
  setNumber(LENGTH, tally.hsps, pairs + inserted + deleted);
  setNumber(GAPS, tally.hsps, inserted + deleted);
  setNumber(GAP_OPENS, tally.hsps, gapOpens);
  store<i32>(SETTINGS + 4 * MAPPING_TRAITS, setting(MAPPING_TRAITS) | HAS_CIGARS | (skipped > 0 ? HAS_INTRONS : 0));
}
