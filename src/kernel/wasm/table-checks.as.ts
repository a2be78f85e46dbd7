// Whether each cell of a table's plain rows holds what its column must. formats/kit/table/read defines a row.
// The checks go column by column, so that each loop does only one thing.

import {
  CELL_NUMBERS,
  COUNT_CELL,
  IS_NOT_KNOWN,
  IS_PADDED,
  IS_PLACEHOLDER,
  IS_REPRINTED,
  MAY_COUNT_BASES,
  PROTEIN,
  SET_CELL_KINDS,
  SET_HIT_HAS_TITLE,
  SET_HIT_KEY,
  SET_HIT_KIND,
  SET_LENGTH,
  SET_MISMATCH,
  SET_NIDENT,
  SET_QEND,
  SET_QSTART,
  SET_QUERY_HAS_TITLE,
  SET_QUERY_KEY,
  SET_QUERY_KIND,
  SET_SEND,
  SET_SEPARATOR,
  SET_SSTART,
  SET_WIDTH,
  TEXT_CELL,
  TRANSLATED,
} from '../layout';
import { cell, setting } from './batch.as';
import { APOSTROPHE, byteAt, equals, SPACE, STAR, spells, splat, trimEnd, ZERO } from './bytes.as';
import { isPlaceholder } from './names.as';
import { digits, readCount } from './read-numbers.as';
import { addTraits, cellEnd, cellStart, entryOf, rowSize } from './table-cells.as';
import { checkDecimals } from './table-decimals.as';
import { areDigits, digitsBut, FIRST_BYTES, LAST_BYTES, numbersOf, pairOf, upTo } from './table-pairs.as';

/** Checks the rows `from` to `to`, and returns the first that is not plain, or `to`. */
export function checkRows(from: i32, to: i32): i32 {
  let end = to;
  for (let column = 0; column < setting(SET_WIDTH); column++) {
    const kind = setting(SET_CELL_KINDS + column);
    if (kind === TEXT_CELL) end = checkTexts(column, from, end);
    else end = kind === COUNT_CELL ? checkCounts(column, from, end) : checkDecimals(column, kind, from, end);
  }
  if (setting(SET_QUERY_HAS_TITLE) !== 0) notePlaceholders(setting(SET_QUERY_KEY), from, end);
  if (setting(SET_HIT_HAS_TITLE) !== 0) notePlaceholders(setting(SET_HIT_KEY), from, end);
  end = checkNotAbove(setting(SET_NIDENT), setting(SET_LENGTH), from, end);
  end = checkNotAbove(setting(SET_MISMATCH), setting(SET_LENGTH), from, end);
  end = checkLengths(from, end);
  if (setting(SET_QUERY_KIND) === PROTEIN) end = checkNotAbove(setting(SET_QSTART), setting(SET_QEND), from, end);
  if (setting(SET_HIT_KIND) === PROTEIN) end = checkNotAbove(setting(SET_SSTART), setting(SET_SEND), from, end);
  return end;
}

function checkTexts(column: i32, from: i32, to: i32): i32 {
  const step = rowSize;
  const ends = cell(CELL_NUMBERS + column, 0);
  const isKey = column === setting(SET_QUERY_KEY) || column === setting(SET_HIT_KEY);
  for (let row = from, entry = entryOf(from, column); row < to; row++, entry += step) {
    const start = load<i32>(entry);
    let end = load<i32>(entry, 4) - 1;
    if (byteAt(end - 1) === SPACE && end > start) {
      end = trimEnd(start, end);
      if (isKey || column === 0 || end - start <= 3) return row;
      addTraits(column, IS_PADDED);
    }
    store<i32>(ends + 4 * row, end);
    // Spaces, quotes, `#` and the apostrophe before a formula are all below the letters and digits.
    const isUsual = end - start > 3 && byteAt(start) > APOSTROPHE;
    if (!isUsual && !checkText(column, isKey, start, end)) return row;
  }
  return to;
}

function checkText(column: i32, isKey: bool, start: i32, end: i32): bool {
  if (end > start && byteAt(start) <= APOSTROPHE) return false;
  const saysNothing = end === start || (end === start + 1 && byteAt(start) === STAR);
  if (saysNothing && (isKey || (column === 0 && end === start))) return false;
  if (saysNothing || spells(start, end, 'N/A')) addTraits(column, IS_NOT_KNOWN);
  return true;
}

function notePlaceholders(column: i32, from: i32, to: i32): void {
  for (let row = from; row < to; row++) {
    if (isPlaceholder(cellStart(row, column), cellEnd(row, column))) addTraits(column, IS_PLACEHOLDER);
  }
}

function checkCounts(column: i32, from: i32, to: i32): i32 {
  const isQueryPosition = column === setting(SET_QSTART) || column === setting(SET_QEND);
  const least = i32(isQueryPosition || column === setting(SET_SSTART) || column === setting(SET_SEND));
  const paired = to - ((to - from) & 1);
  for (let row = column > 0 && readShortCounts(column, least, from, paired) ? paired : from; row < to; row++) {
    if (!checkCount(row, column, least)) return row;
  }
  return to;
}

/** Returns whether all the cells had up to seven digits, without a needless 0 at their start. */
function readShortCounts(column: i32, least: i32, from: i32, to: i32): bool {
  const step = rowSize;
  const separator = splat(setting(SET_SEPARATOR));
  let highest = i8x16.splat(0);
  let firstZeros = i8x16.splat(0);
  let everOutside = i8x16.splat(0);
  let alwaysOutside = i8x16.splat(-1);
  const last = cell(CELL_NUMBERS + column, to);
  for (
    let at = cell(CELL_NUMBERS + column, from), entry = entryOf(from, column);
    at < last;
    at += 16, entry += 2 * step
  ) {
    const bytes = pairOf(entry, entry + step);
    const outside = upTo(i8x16.eq(bytes, separator));
    const values = digitsBut(bytes, outside);
    highest = i8x16.max_u(highest, values);
    firstZeros = v128.or(firstZeros, v128.and(equals(values, 0), v128.andnot(i64x2.shl(outside, 8), outside)));
    everOutside = v128.or(everOutside, outside);
    alwaysOutside = v128.and(alwaysOutside, outside);
    v128.store(at, numbersOf(values));
  }
  const fit =
    (i8x16.bitmask(alwaysOutside) & FIRST_BYTES) === FIRST_BYTES && (i8x16.bitmask(everOutside) & LAST_BYTES) === 0;
  return areDigits(highest) && fit && (i8x16.bitmask(firstZeros) & (least === 0 ? ~LAST_BYTES : -1)) === 0;
}

// @inline
function checkCount(row: i32, column: i32, least: i32): bool {
  const start = cellStart(row, column);
  if (readCount(start, cell(CELL_NUMBERS + column, row)) !== cellEnd(row, column) || digits < least) return false;
  if (byteAt(start) === ZERO && cellEnd(row, column) - start > 1) addTraits(column, IS_REPRINTED);
  return true;
}

/**
 * MMseqs2 may count a translated alignment in bases, which shows in a length far over the shorter side. Notes that, and
 * returns the first such row whose counts would not fit a third of its length.
 */
function checkLengths(from: i32, to: i32): i32 {
  if (min(setting(SET_LENGTH), min(setting(SET_QSTART), setting(SET_QEND))) < 0) return to;
  if (min(setting(SET_SSTART), setting(SET_SEND)) < 0) return to;
  const areBothBases = setting(SET_QUERY_KIND) === TRANSLATED && setting(SET_HIT_KIND) === TRANSLATED;
  const limit = f64x2.splat(areBothBases ? 0.5 : 2);
  const lengths = numbersAt(SET_LENGTH);
  const queryStarts = numbersAt(SET_QSTART);
  const queryEnds = numbersAt(SET_QEND);
  const hitStarts = numbersAt(SET_SSTART);
  const hitEnds = numbersAt(SET_SEND);
  for (let row = from, at = 8 * from; row < to; row += 2, at += 16) {
    const query = f64x2.abs(f64x2.sub(v128.load(queryEnds + at), v128.load(queryStarts + at)));
    const hit = f64x2.abs(f64x2.sub(v128.load(hitEnds + at), v128.load(hitStarts + at)));
    const shorter = f64x2.add(f64x2.pmin(query, hit), f64x2.splat(1));
    let outgrown = i64x2.bitmask(f64x2.gt(v128.load(lengths + at), f64x2.mul(limit, shorter)));
    for (; outgrown !== 0 && row + ctz(outgrown) < to; outgrown &= outgrown - 1) {
      const odd = row + ctz(outgrown);
      addTraits(setting(SET_LENGTH), MAY_COUNT_BASES);
      if (isOverThird(SET_NIDENT, odd) || isOverThird(SET_MISMATCH, odd)) return odd;
    }
  }
  return to;
}

/** The numbers of the column that a setting names. */
function numbersAt(name: i32): i32 {
  return cell(CELL_NUMBERS + setting(name), 0);
}

function isOverThird(name: i32, row: i32): bool {
  return setting(name) >= 0 && 3 * load<f64>(numbersAt(name) + 8 * row) > load<f64>(numbersAt(SET_LENGTH) + 8 * row);
}

function checkNotAbove(column: i32, limit: i32, from: i32, to: i32): i32 {
  if (column < 0 || limit < 0) return to;
  const values = cell(CELL_NUMBERS + column, 0);
  const limits = cell(CELL_NUMBERS + limit, 0);
  for (let row = from; row < to; row += 2) {
    const above = i64x2.bitmask(f64x2.gt(v128.load(values + 8 * row), v128.load(limits + 8 * row)));
    if (above !== 0) return min(row + ctz(above), to);
  }
  return to;
}
