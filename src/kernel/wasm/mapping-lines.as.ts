// What the lines of PAF and SAM share: cells, tags and scores. formats/kit/mapping/tags.ts defines the tags.

import { BITS, CELLS, EVALUE, HAS_NUMBERS, HAS_TEXTS, MAPPING_LINE, SCORE, TAG_NUMBER, TAG_TEXT } from '../layout';
import { setNoNumber, setNoText, setNumber, setText, startAt, tally } from './batch.as';
import { byteAt, equals, isDigit, isLetter, isOneOf, LF, MINUS, SPACE, TAB, unprintables } from './bytes.as';
import { decimals, digits, nearestDouble, power, readDecimalParts, readDigits } from './read-numbers.as';
import { endOfDigits, markAll } from './table-cells.as';

/** Room in `CELLS` for the starts of a line's cells. */
const LINE_ROOM = 4096;
/** For each name that a tag can have, the last cell that had it, and the end of that cell's line. */
const TAGS = CELLS + 2 * LINE_ROOM;
const TAGS_SIZE = 8 << 13;

// Offsets in a tag such as `NM:i:3`.
const TYPE = 3;
const VALUE = 5;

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

/** The whole number that a cell must be. */
export function countIn(cell: i32): f64 {
  expect(readDigits(startOf(cell)) === endOf(cell));
  return f64(digits);
}

/** Checks the tags from a cell on, and notes where each is. */
export function readTags(first: i32): void {
  for (let cell = first; cell < cellCount; cell++) {
    const start = startOf(cell);
    const second = byteAt(start + 1);
    expect(isLetter(byteAt(start)) && (isLetter(second) || isDigit(second)));
    expect(byteAt(start + TYPE - 1) === COLON && byteAt(start + TYPE + 1) === COLON);
    if (!holdsNumber(cell)) expect(isOneOf(byteAt(start + TYPE), 'ZABH'));
    else if (endOfDigits(start + VALUE) !== endOf(cell) || sizeOf(cell) === VALUE) readNumber(cell);
    const entry = entryOf(byteAt(start), second);
    store<i32>(entry, cell);
    store<i32>(entry, lineEnd, 4);
  }
}

function entryOf(first: i32, second: i32): i32 {
  return TAGS + 8 * (((first & 63) << 7) | second);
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
  const entry = entryOf(load<u16>(changetype<usize>(name)), load<u16>(changetype<usize>(name), 2));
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
