// The batch that a scanner fills. A scanner stops at the first record that it does not know, and only what it has
// committed counts, so nothing ever has to be taken back.

import {
  CAPACITY,
  COLUMN_SIZE,
  COLUMNS,
  FIRST_HIT,
  FIRST_HSP,
  FIRST_TITLE,
  FRAME,
  GAPS,
  IDENTICAL,
  LENGTH,
  MISMATCHES,
  PERCENT_IDENTICAL,
  SET_FRAME_LENGTHS,
  SETTINGS,
  SIDE_END,
  SIDE_FIRST,
  SIDE_FRAME,
  SIDE_LAST,
  SIDE_START,
  SIDE_STRAND,
  TALLY,
  TEXTS,
} from '../layout';
import { byteAt, isSame, LF } from './bytes.as';

/** How far a scan has come. The `TALLY_` offsets name these fields. */
class Tally {
  results: i32;
  hits: i32;
  hsps: i32;
  titles: i32;
  lines: i32;
  /** The first free address of `TEXTS`. */
  texts: i32;
  /** The address after the last record. */
  end: i32;
  /** 1 if the scan ended for want of input, and not at something that it does not know. */
  ranOut: i32;
}

/** The records that were read whole. */
export const committed = changetype<Tally>(TALLY);
/** Those and the one being read. Each count is also the row that is being filled. */
export const tally = changetype<Tally>(TALLY + 32);

export function beginBatch(start: i32): void {
  memory.fill(TALLY, 0, 64);
  tally.texts = TEXTS;
  setIndex(FIRST_HIT, 0, 0);
  setIndex(FIRST_HSP, 0, 0);
  setIndex(FIRST_TITLE, 0, 0);
  commit(start);
}

/** Makes all that was read count, up to an address. */
export function commit(end: i32): void {
  tally.end = end;
  v128.store(TALLY, v128.load(TALLY, 32));
  v128.store(TALLY, v128.load(TALLY, 48), 16);
}

export function isFull(): bool {
  return max(max(tally.results, tally.hits), max(tally.hsps, tally.titles)) >= CAPACITY;
}

/** Ends an HSP of a report, or a mapping, with the values that follow from its counts. */
// @inline
export function endHsp(): void {
  const row = tally.hsps++;
  const length = numberAt(LENGTH, row);
  const identical = numberAt(IDENTICAL, row);
  setNumber(MISMATCHES, row, length - identical - numberAt(GAPS, row));
  setNumber(PERCENT_IDENTICAL, row, length === 0 ? f64.NaN : (identical / length) * 100);
}

export function endHit(): void {
  setIndex(FIRST_HSP, ++tally.hits, tally.hsps);
}

export function endResult(): void {
  setIndex(FIRST_HIT, ++tally.results, tally.hits);
}

export function setting(index: i32): i32 {
  return load<i32>(SETTINGS + 4 * index);
}

/** The address after a part of `FRAME` that stands at an address, or else 0. */
export function afterFrame(at: i32, part: i32): i32 {
  let address = FRAME;
  for (let earlier = 0; earlier < part; earlier++) address += setting(SET_FRAME_LENGTHS + earlier);
  const length = setting(SET_FRAME_LENGTHS + part);
  return at !== 0 && isSame(at, address, length) ? at + length : 0;
}

/** The same for the first part, whose lines it counts. */
export function passFrame(start: i32): i32 {
  const end = afterFrame(start, 0);
  for (let at = start; at < end; at++) tally.lines += i32(byteAt(at) === LF);
  return end;
}

/** The address of a row's value in a column. */
export function cell(column: i32, row: i32): i32 {
  return COLUMNS + column * COLUMN_SIZE + 8 * row;
}

export function numberAt(column: i32, row: i32): f64 {
  return load<f64>(cell(column, row));
}

export function setNumber(column: i32, row: i32, value: f64): void {
  store<f64>(cell(column, row), value);
}

export function setNoNumber(column: i32, row: i32): void {
  setNumber(column, row, f64.NaN);
}

export function startAt(column: i32, row: i32): i32 {
  return load<i32>(cell(column, row));
}

export function endAt(column: i32, row: i32): i32 {
  return load<i32>(cell(column, row), 4);
}

export function setText(column: i32, row: i32, start: i32, end: i32): void {
  store<i32>(cell(column, row), start);
  store<i32>(cell(column, row), end, 4);
}

export function setNoText(column: i32, row: i32): void {
  setText(column, row, -1, -1);
}

/** For the columns of 32-bit integers. */
export function indexAt(column: i32, row: i32): i32 {
  return load<i32>(COLUMNS + column * COLUMN_SIZE + 4 * row);
}

export function setIndex(column: i32, row: i32, value: i32): void {
  store<i32>(COLUMNS + column * COLUMN_SIZE + 4 * row, value);
}

/** Places a side of the HSP being read, between two positions in any order. A frame of 0 is none. */
export function placeSide(side: i32, from: f64, to: f64, strand: i32, frame: i32): void {
  const row = tally.hsps;
  const start = select(from, to, from < to);
  const end = select(to, from, from < to);
  setNumber(side + SIDE_START, row, start);
  setNumber(side + SIDE_END, row, end);
  setNumber(side + SIDE_FIRST, row, strand < 0 ? end : start);
  setNumber(side + SIDE_LAST, row, strand < 0 ? start : end);
  setNumber(side + SIDE_STRAND, row, strand);
  setNumber(side + SIDE_FRAME, row, frame === 0 ? f64.NaN : frame);
}
