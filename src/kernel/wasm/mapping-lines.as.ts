// What the lines of PAF and SAM share: cells, tags and scores. formats/kit/mapping/tags.ts defines the tags.

import { BITS, CELLS, EVALUE, HAS_NUMBERS, HAS_TEXTS, MAPPING_LINE, SCORE, TAG_NUMBER, TAG_TEXT } from '../layout';
import { setNoNumber, setNoText, setNumber, setText, startAt, tally } from './batch.as';
import { byteAt, equals, isDigit, isLetter, isOneOf, LF, MINUS, SPACE, TAB, unprintables } from './bytes.as';
import {
  decimals,
  digitBytesAt,
  digits,
  nearestDouble,
  nonDigitsIn,
  power,
  readCount,
  readDecimalParts,
  valueOfDigits,
} from './read-numbers.as';
import { markAll } from './table-cells.as';

/** Room in `CELLS` for the starts of a line's cells. */
const LINE_ROOM = 4096;
/** The value of each cell before the tags that holds a count. */
const COUNTS = CELLS + 2 * LINE_ROOM;
/** For each name that a tag can have: the last cell that had it, the end of that cell's line, and the cell's head. */
const TAGS = COUNTS + 256;
const TAGS_SIZE = 16 << 13;

// Offsets in a tag such as `NM:i:3`.
const TYPE = 3;
const VALUE = 5;
/** The bytes before the value. */
const HEAD: u64 = (u64(1) << 40) - 1;

const COLON = 58;
const INTEGER = 105;
const FLOAT = 102;

/** The line that was marked last. */
export let cellCount = 0;
export let lineEnd = 0;
/** Cleared by whatever finds a line beyond the kernel. It is only asked when the whole line has been looked at. */
let regular = true;

export function beginLines(): void {
  memory.fill(TAGS, 0, TAGS_SIZE);
}

/** Leaves the line to the reference reader, unless something holds. */
export function expect(condition: bool): void {
  regular = bool(i32(regular) & i32(condition));
}

export function isRegular(): bool {
  return regular;
}

/** Finds the cells of a line. Returns whether it is whole, and all ASCII. */
export function markLine(line: i32): bool {
  store<i32>(CELLS, line);
  let next = CELLS + 4;
  let stops: u64 = 0;
  for (let at = line; stops === 0 && next < CELLS + LINE_ROOM; at += 64) {
    let tabs: u64 = 0;
    for (let part = 0; part < 64; part += 16) {
      const bytes = v128.load(at + part);
      tabs |= u64(i8x16.bitmask(equals(bytes, TAB))) << part;
      stops |= u64(i8x16.bitmask(unprintables(bytes))) << part;
    }
    stops &= ~tabs;
    const stop = stops & (0 - stops);
    next = markAll((tabs & (stop - 1)) | stop, at + 1, next);
  }
  cellCount = (next - CELLS) / 4 - 1;
  lineEnd = load<i32>(next - 4) - 1;
  regular = true;
  return stops !== 0 && byteAt(lineEnd) === LF && byteAt(lineEnd - 1) > SPACE;
}

export function startOf(cell: i32): i32 {
  return load<i32>(CELLS + 4 * cell);
}

export function endOf(cell: i32): i32 {
  return startOf(cell + 1) - 1;
}

export function sizeOf(cell: i32): i32 {
  return endOf(cell) - startOf(cell);
}

/** The byte of a cell that has only one, or else 0. */
export function symbolIn(cell: i32): i32 {
  return sizeOf(cell) === 1 ? byteAt(startOf(cell)) : 0;
}

/** Reads the cells whose bits are set, which must be whole numbers. */
export function readCounts(cells: i32): void {
  let others: u64 = 0;
  for (let left = cells; left !== 0; left &= left - 1) {
    const cell = ctz(left);
    const size = sizeOf(cell);
    if (u32(size - 1) < 8) {
      const bytes = digitBytesAt(startOf(cell)) << u64(64 - 8 * size);
      others |= nonDigitsIn(bytes);
      store<f64>(COUNTS + 8 * cell, valueOfDigits(bytes));
    } else expect(readCount(startOf(cell), COUNTS + 8 * cell) === endOf(cell));
  }
  expect(others === 0);
}

/** A number that `readCounts` has read. */
export function countIn(cell: i32): f64 {
  return load<f64>(COUNTS + 8 * cell);
}

/** Checks the tags from a cell on, and notes where each is. */
export function readTags(first: i32): void {
  const count = cellCount;
  const line = lineEnd;
  for (let cell = first; cell < count; cell++) {
    const start = startOf(cell);
    const head = load<u64>(start) & HEAD;
    const entry = entryOf(i32(head));
    if (load<u64>(entry, 8) !== head) checkHead(start, entry);
    store<i32>(entry, cell);
    store<i32>(entry, line, 4);
    const isWhole =
      i32(ctz(nonDigitsIn(digitBytesAt(start + VALUE)))) >> 3 === sizeOf(cell) - VALUE && sizeOf(cell) > VALUE;
    if (!isWhole && holdsNumber(cell)) readNumber(cell);
  }
}

/** Checks the name and the type of a tag, which most lines repeat. */
function checkHead(start: i32, entry: i32): void {
  const second = byteAt(start + 1);
  expect(isLetter(byteAt(start)) && (isLetter(second) || isDigit(second)) && isOneOf(byteAt(start + TYPE), 'AifZHB'));
  expect(byteAt(start + TYPE - 1) === COLON && byteAt(start + TYPE + 1) === COLON);
  store<u64>(entry, load<u64>(start) & HEAD, 8);
}

/** The entry of `TAGS` for the name in the two low bytes of a number. */
function entryOf(name: i32): i32 {
  return TAGS + 16 * ((name & 63) | ((name >> 2) & 0x1fc0));
}

function holdsNumber(cell: i32): bool {
  const type = byteAt(startOf(cell) + TYPE);
  return type === INTEGER || type === FLOAT;
}

/** Reads the parts of a tag's number, and returns its sign. */
function readNumber(cell: i32): f64 {
  const isNegative = byteAt(startOf(cell) + VALUE) === MINUS;
  expect(readDecimalParts(startOf(cell) + VALUE + i32(isNegative)) === endOf(cell));
  return isNegative ? -1 : 1;
}

/** The cell that has a tag, or 0. */
export function cellOfTag(name: string): i32 {
  const entry = entryOf(load<u16>(changetype<usize>(name)) | (i32(load<u16>(changetype<usize>(name), 2)) << 8));
  return load<i32>(entry, 4) === lineEnd ? load<i32>(entry) : 0;
}

/** The number that a tag's cell must hold. */
function numberIn(cell: i32): f64 {
  expect(holdsNumber(cell));
  const sign = readNumber(cell);
  // Adding 0 turns -0 into 0.
  return regular ? sign * nearestDouble(f64(digits), power - decimals) + 0 : 0;
}

/** The number of a tag, or NaN if the line lacks it. */
export function numberOfTag(name: string): f64 {
  const cell = cellOfTag(name);
  return cell === 0 ? f64.NaN : numberIn(cell);
}

function numberOfEither(name: string, other: string): f64 {
  const cell = cellOfTag(name) || cellOfTag(other);
  return cell === 0 ? f64.NaN : numberIn(cell);
}

/** Where the text starts that a tag's cell must hold. */
export function textIn(cell: i32): i32 {
  expect(!holdsNumber(cell) && sizeOf(cell) > VALUE);
  return startOf(cell) + VALUE;
}

/** Stores the scores of the HSP being read, and returns whether they are DIAMOND's. */
export function readScores(): bool {
  const isDiamond = cellOfTag('ZR') !== 0 && cellOfTag('ZE') !== 0;
  const evalue = isDiamond ? numberOfTag('ZE') : numberOfEither('EV', 'ev');
  expect(!(evalue < 0));
  setNumber(EVALUE, tally.hsps, evalue);
  setNumber(BITS, tally.hsps, isDiamond ? numberOfTag('AS') : numberOfEither('BS', 'bs'));
  setNumber(SCORE, tally.hsps, isDiamond ? numberOfTag('ZR') : numberOfEither('AS', 's1'));
  return isDiamond;
}

/**
 * Fills `TAG_NUMBER` and `TAG_TEXT` with a tag's values in the first `count` HSPs, whose tags start in the cell `from`.
 * Returns which kinds of value it met.
 */
export function collectTag(first: i32, second: i32, from: i32, count: i32): i32 {
  let kinds = 0;
  for (let row = 0; row < count; row++) {
    markLine(startAt(MAPPING_LINE, row));
    let cell = cellCount - 1;
    while (cell >= from && load<u16>(startOf(cell)) !== u16(first | (second << 8))) cell--;
    setNoNumber(TAG_NUMBER, row);
    setNoText(TAG_TEXT, row);
    if (cell < from) continue;
    kinds |= holdsNumber(cell) ? HAS_NUMBERS : HAS_TEXTS;
    if (holdsNumber(cell)) setNumber(TAG_NUMBER, row, numberIn(cell));
    else setText(TAG_TEXT, row, startOf(cell) + VALUE, endOf(cell));
  }
  return kinds;
}
