// The cells of a table's plain rows: where they are, and whether each holds what its column must.
// formats/kit/table/read defines a row. The checks go column by column, so that each loop does only one thing.

import {
  BITS_CELL,
  CELL_EXPONENTS,
  CELL_NUMBERS,
  CELL_TRAITS,
  CELLS,
  COUNT_CELL,
  EVALUE_CELL,
  IDENTITY_CELL,
  IS_NOT_ASCII,
  IS_NOT_KNOWN,
  IS_REPRINTED,
  PERCENT_CELL,
  PROTEIN,
  SET_CELL_KINDS,
  SET_FIDENT,
  SET_HIT_KEY,
  SET_HIT_KIND,
  SET_LENGTH,
  SET_LOOSE_TITLE,
  SET_MISMATCH,
  SET_NIDENT,
  SET_PIDENT,
  SET_QEND,
  SET_QSTART,
  SET_QUERY_KEY,
  SET_QUERY_KIND,
  SET_SEND,
  SET_SEPARATOR,
  SET_SSTART,
  SET_WIDTH,
  SETTINGS,
  TEXT_CELL,
} from '../layout';
import { indexAt, numberAt, setIndex, setNumber, setting } from './batch.as';
import {
  APOSTROPHE,
  byteAt,
  controls,
  equals,
  indexOf,
  isSame,
  LF,
  LOWER_E,
  QUOTE,
  SPACE,
  STAR,
  skipSpaces,
  spells,
  ZERO,
} from './bytes.as';
import { decimals, digits, nearestDouble, power, readDecimalParts, readDigits } from './read-numbers.as';

const FIRST_OF_BYTE_ORDER_MARK = 0xef;

/** The bytes of `CELLS` for each row. */
let rowSize = 0;
/** Where `markRows` stopped, and whether that was at the end of the input. */
export let markedEnd = 0;
export let ranOut = false;

export function beginCells(): void {
  rowSize = 4 * (setting(SET_WIDTH) + 1);
  memory.fill(SETTINGS + 4 * CELL_TRAITS, 0, 256);
}

export function cellStart(row: i32, column: i32): i32 {
  return load<i32>(CELLS + row * rowSize + 4 * column);
}

export function cellEnd(row: i32, column: i32): i32 {
  return load<i32>(CELLS + row * rowSize + 4 * column, 4) - 1;
}

export function isSameCell(row: i32, other: i32, column: i32): bool {
  const start = cellStart(row, column);
  const otherStart = cellStart(other, column);
  const length = cellEnd(row, column) - start;
  return length === cellEnd(other, column) - otherStart && isSame(start, otherStart, length);
}

export function addTraits(column: i32, traits: i32): void {
  store<i32>(SETTINGS + 4 * (CELL_TRAITS + column), setting(CELL_TRAITS + column) | traits);
}

/** Finds the cells of the lines from an address on, for the rows `from` to `to`. Returns the first row that it left. */
export function markRows(start: i32, end: i32, from: i32, to: i32): i32 {
  const separator = setting(SET_SEPARATOR);
  let line = start;
  let row = from;
  let seen = v128.splat<i8>(0);
  ranOut = false;
  for (; row < to; row++) {
    const first = CELLS + row * rowSize;
    store<i32>(first, line);
    let next = first + 4;
    let at = line;
    let stops: u64 = 0;
    for (; stops === 0 && next < first + 4096; at += 64) {
      let separators: u64 = 0;
      for (let part = 0; part < 64; part += 16) {
        const bytes = v128.load(at + part);
        const found = equals(bytes, separator);
        seen = v128.or(seen, bytes);
        separators |= u64(i8x16.bitmask(found)) << part;
        stops |= u64(i8x16.bitmask(v128.andnot(controls(bytes), found))) << part;
      }
      const stop = stops & (0 - stops);
      next = markAll((separators & (stop - 1)) | stop, at + 1, next);
    }
    const lineEnd = load<i32>(next - 4) - 1;
    ranOut = lineEnd === end;
    if (stops === 0 || byteAt(lineEnd) !== LF || byteAt(line) === FIRST_OF_BYTE_ORDER_MARK) break;
    if (next - first !== rowSize && !widenTitle(first, next - first - rowSize)) break;
    line = lineEnd + 1;
  }
  if (i8x16.bitmask(seen) !== 0) addTraits(0, IS_NOT_ASCII);
  markedEnd = line;
  return row;
}

/** Stores an address for each bit of a mask, and returns where the next goes. It goes by fours, to guess fewer loops' ends. */
export function markAll(bits: u64, base: i32, start: i32): i32 {
  const end = start + 4 * i32(popcnt(bits));
  let mask = bits;
  for (let to = start; to < end; to += 16) {
    store<i32>(to, base + i32(ctz(mask)));
    mask &= mask - 1;
    store<i32>(to, base + i32(ctz(mask)), 4);
    mask &= mask - 1;
    store<i32>(to, base + i32(ctz(mask)), 8);
    mask &= mask - 1;
    store<i32>(to, base + i32(ctz(mask)), 12);
    mask &= mask - 1;
  }
  return end;
}

/** -outfmt 10 does not quote the commas in a title. Gives it a row's surplus cells, which take this many bytes of `CELLS`. */
function widenTitle(first: i32, surplus: i32): bool {
  const title = setting(SET_LOOSE_TITLE);
  if (title < 0 || surplus < 0) return false;
  const line = load<i32>(first);
  const end = load<i32>(first + rowSize + surplus - 4) - 1;
  const moved = 4 * (title + 1);
  memory.copy(first + moved, first + moved + surplus, rowSize - moved);
  return indexOf(QUOTE, line, end) === end && byteAt(end - 1) !== setting(SET_SEPARATOR);
}

/** Checks the rows `from` to `to`, and returns the first that is not plain, or `to`. */
export function checkRows(from: i32, to: i32): i32 {
  let end = to;
  for (let column = 0; column < setting(SET_WIDTH); column++) {
    const kind = setting(SET_CELL_KINDS + column);
    if (kind === TEXT_CELL) end = checkTexts(column, from, end);
    else end = kind === COUNT_CELL ? checkCounts(column, from, end) : checkDecimals(column, kind, from, end);
  }
  end = checkAtMost(setting(SET_PIDENT), 100, from, checkAtMost(setting(SET_FIDENT), 1, from, end));
  end = checkNotAbove(setting(SET_NIDENT), setting(SET_LENGTH), from, end);
  end = checkNotAbove(setting(SET_MISMATCH), setting(SET_LENGTH), from, end);
  if (setting(SET_QUERY_KIND) === PROTEIN) end = checkNotAbove(setting(SET_QSTART), setting(SET_QEND), from, end);
  if (setting(SET_HIT_KIND) === PROTEIN) end = checkNotAbove(setting(SET_SSTART), setting(SET_SEND), from, end);
  return end;
}

function checkTexts(column: i32, from: i32, to: i32): i32 {
  const isKey = column === setting(SET_QUERY_KEY) || column === setting(SET_HIT_KEY);
  for (let row = from; row < to; row++) {
    const start = cellStart(row, column);
    const end = cellEnd(row, column);
    // Spaces, quotes, `#` and the apostrophe before a formula are all below the letters and digits.
    if (end > start && (byteAt(start) <= APOSTROPHE || byteAt(end - 1) === SPACE)) return row;
    if (end - start > 3) continue;
    const saysNothing = end === start || (end === start + 1 && byteAt(start) === STAR);
    if (saysNothing && (isKey || (column === 0 && end === start))) return row;
    if (saysNothing || spells(start, end, 'N/A')) addTraits(column, IS_NOT_KNOWN);
  }
  return to;
}

function checkCounts(column: i32, from: i32, to: i32): i32 {
  const isQueryPosition = column === setting(SET_QSTART) || column === setting(SET_QEND);
  const least: i64 = i64(isQueryPosition || column === setting(SET_SSTART) || column === setting(SET_SEND));
  let leadingZeros = 0;
  let row = from;
  for (; row < to; row++) {
    const start = cellStart(row, column);
    const end = readDigits(start);
    if (end !== cellEnd(row, column) || digits < least) break;
    leadingZeros |= i32(byteAt(start) === ZERO) & i32(end - start > 1);
    setNumber(CELL_NUMBERS + column, row, f64(digits));
  }
  if (leadingZeros !== 0) addTraits(column, IS_REPRINTED);
  return row;
}

function checkDecimals(column: i32, kind: i32, from: i32, to: i32): i32 {
  let isOurs = (setting(CELL_TRAITS + column) & IS_REPRINTED) === 0;
  let row = from;
  for (; row < to; row++) {
    const start = cellStart(row, column);
    // BLAST used to pad its scores.
    const end = readDecimalParts(byteAt(start) === SPACE ? skipSpaces(start) : start);
    if (end !== cellEnd(row, column)) break;
    setNumber(CELL_NUMBERS + column, row, f64(digits));
    setIndex(CELL_EXPONENTS + column, row, power - decimals);
    isOurs = isOurs && isOurForm(kind, start, end);
  }
  if (!isOurs) addTraits(column, IS_REPRINTED);
  if (column === setting(SET_PIDENT) || column === setting(SET_FIDENT)) convertRows(column, from, row);
  return row;
}

/** Whether we would print the decimal that was just read as it stands. print-numbers.as.ts has the forms. */
function isOurForm(kind: i32, start: i32, end: i32): bool {
  const first = byteAt(start);
  if (power !== 0) {
    const isShaped = end - start === (power > -100 ? 8 : 9) && decimals === 2 && byteAt(start + 4) === LOWER_E;
    return (
      kind === EVALUE_CELL && isShaped && first > ZERO && power > -300 && (power < -4 || (power === -4 && digits < 900))
    );
  }
  const point = end - (decimals > 0 ? decimals + 1 : 0);
  if (endOfDigits(start) !== point || (first === ZERO && point > start + 1)) return false;
  if (kind === IDENTITY_CELL) return decimals === 3 && digits > 1000;
  if (kind === PERCENT_CELL) return decimals === 2;
  if (kind === BITS_CELL) return decimals === 1 ? digits <= 999 : decimals === 0 && digits >= 99 && digits <= 99999;
  if (kind !== EVALUE_CELL) return decimals === 0 || (decimals <= 6 && byteAt(end - 1) !== ZERO);
  if (digits === 0) return decimals === 1;
  return decimals === 0 ? digits >= 10 : decimals <= 3 && digits <= 100 && (decimals === 3 || digits >= 10);
}

/** Where the digits at an address end, for up to sixteen of them. */
function endOfDigits(start: i32): i32 {
  return start + ctz(~i8x16.bitmask(i8x16.lt_u(i8x16.sub(v128.load(start), i8x16.splat(i8(ZERO))), i8x16.splat(10))));
}

/** Turns the digits and exponents of a column of decimals into their values. */
export function convertRows(column: i32, from: i32, to: i32): void {
  for (let row = from; row < to; row++) {
    const value = nearestDouble(numberAt(CELL_NUMBERS + column, row), indexAt(CELL_EXPONENTS + column, row));
    setNumber(CELL_NUMBERS + column, row, value);
  }
}

function checkAtMost(column: i32, most: f64, from: i32, to: i32): i32 {
  if (column < 0) return to;
  for (let row = from; row < to; row++) if (numberAt(CELL_NUMBERS + column, row) > most) return row;
  return to;
}

function checkNotAbove(column: i32, limit: i32, from: i32, to: i32): i32 {
  if (column < 0 || limit < 0) return to;
  for (let row = from; row < to; row++) {
    if (numberAt(CELL_NUMBERS + column, row) > numberAt(CELL_NUMBERS + limit, row)) return row;
  }
  return to;
}
