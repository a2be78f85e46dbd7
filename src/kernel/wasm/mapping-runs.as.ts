// The sums of an alignment's runs, from a CIGAR, minimap2's `cs` or the tag `MD`.
// model/search/cigar.ts, formats/search/paf/differences.ts and formats/search/sam/mismatches.ts define these.

import { byteAt, isDigit, isLetter, MINUS, PLUS, STAR } from './bytes.as';
import { expect } from './mapping-lines.as';
import { digits, readDigits } from './read-numbers.as';

// The codes of a CIGAR.
export const HARD_CLIP = 72;
export const SOFT_CLIP = 83;
const PAIR = 77;
const INSERTION = 73;
const DELETION = 68;
const INTRON = 78;
const SAME = 61;
const OTHER = 88;
const SHIFT_BACK = 47;
const SHIFT_FORWARD = 92;

const COLON = 58;
const CARET = 94;
const TILDE = 126;

// What the runs that were read last add up to.
export let pairs: f64 = 0;
export let inserted: f64 = 0;
export let deleted: f64 = 0;
export let skipped: f64 = 0;
export let gapOpens = 0;
/** The pairs that are marked `=`, or NaN if any is a plain M. */
export let statedSame: f64 = 0;
/** The bases that DIAMOND's frameshifts add to the query. */
export let shift: f64 = 0;

export let hasShifts = false;
export let endsInGap = false;

let lastCode = 0;

function beginRuns(): void {
  pairs = inserted = deleted = skipped = statedSame = shift = 0;
  gapOpens = lastCode = 0;
  hasShifts = endsInGap = false;
}

function addRun(code: i32, length: f64): void {
  expect(length > 0);
  if (code === PAIR) pairs += length;
  else if (code === INTRON) skipped += length;
  else {
    expect(code === INSERTION || code === DELETION);
    if (code === INSERTION) inserted += length;
    else deleted += length;
    gapOpens += i32(code !== lastCode);
    endsInGap = endsInGap || lastCode === 0;
  }
  lastCode = code;
}

/** Reads the runs of a CIGAR up to its end or to a clip, and returns where it stopped. */
export function readCigar(start: i32, end: i32): i32 {
  beginRuns();
  let at = start;
  while (at < end) {
    const mark = readDigits(at);
    const code = byteAt(mark);
    const length = f64(digits);
    if (mark === 0 || code === SOFT_CLIP || code === HARD_CLIP) break;
    if (code === SHIFT_BACK || code === SHIFT_FORWARD) {
      hasShifts = true;
      shift += code === SHIFT_BACK ? -length : length;
    } else addRun(code === SAME || code === OTHER ? PAIR : code, length);
    if (code === SAME) statedSame += length;
    else if (code === PAIR) statedSame = f64.NaN;
    at = mark + 1;
  }
  endsInGap = endsInGap || lastCode === INSERTION || lastCode === DELETION;
  return at;
}

function endOfLetters(start: i32): i32 {
  let at = start;
  while (isLetter(byteAt(at))) at++;
  return at;
}

/** Reads the runs of a `cs` tag. */
export function readDifferences(start: i32, end: i32): void {
  beginRuns();
  let at = start;
  while (at !== 0 && at < end) {
    const sign = byteAt(at++);
    const letters = endOfLetters(at) - at;
    at += letters;
    let length = f64(letters);
    if (sign === COLON || sign === TILDE) {
      // An intron's length stands between its first and its last two bases.
      const flank = sign === TILDE ? 2 : 0;
      const after = readDigits(at);
      expect(letters === flank && endOfLetters(after) === after + flank);
      at = after === 0 ? 0 : after + flank;
      length = f64(digits);
    } else if (sign === STAR) {
      expect(letters === 2);
      length = 1;
    } else expect(sign === SAME || sign === PLUS || sign === MINUS);
    addRun(sign === PLUS ? INSERTION : sign === MINUS ? DELETION : sign === TILDE ? INTRON : PAIR, length);
  }
  expect(at === end);
}

/** The identical columns that an `MD` tag counts. It must fit the runs that were read last. */
export function identicalIn(start: i32, end: i32): f64 {
  let identical: f64 = 0;
  let letters = 0;
  let at = start;
  while (at !== 0 && at < end) {
    const byte = byteAt(at);
    if (isDigit(byte)) {
      at = readDigits(at);
      identical += f64(digits);
    } else {
      expect(isLetter(byte) || byte === CARET || byte === STAR);
      letters += i32(byte !== CARET);
      at++;
    }
  }
  expect(at === end && identical + letters === pairs + deleted && identical <= pairs);
  return identical;
}
