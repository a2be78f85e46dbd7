// The sums of an alignment's runs, from a CIGAR, minimap2's `cs` or the tag `MD`.
// model/search/cigar.ts, formats/search/paf/differences.ts and formats/search/sam/mismatches.ts define these.

import { byteAt, isDigit, isLetter, MINUS, PLUS, STAR } from './bytes.as';
import { expect } from './mapping-lines.as';
import { digits, readDigits } from './read-numbers.as';

// The codes of a CIGAR.
const HARD_CLIP = 72;
const SOFT_CLIP = 83;
const PAIR = 77;
const INSERTION = 73;
const DELETION = 68;
const INTRON = 78;
const SAME = 61;
const OTHER = 88;
const SHIFT_BACK = 47;
const SHIFT_FORWARD = 92;

// The parts of a CIGAR, in their order.
const HARD_BEFORE = 1;
const SOFT_BEFORE = 2;
const RUNS = 3;
const SOFT_AFTER = 4;
const HARD_AFTER = 5;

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
/** The clipped bases at either end of a CIGAR, and how many of them all SEQ still has. */
export let clippedBefore: f64 = 0;
export let clippedAfter: f64 = 0;
export let softClipped: f64 = 0;

export let hasShifts = false;
export let endsInGap = false;

let lastCode = 0;

// @inline
function beginRuns(): void {
  pairs = inserted = deleted = skipped = statedSame = shift = clippedBefore = clippedAfter = softClipped = 0;
  gapOpens = lastCode = 0;
  hasShifts = endsInGap = false;
}

// @inline
function addRun(code: i32, length: f64): void {
  if (code === PAIR) pairs += length;
  else if (code === INTRON) skipped += length;
  else {
    // The processor could not guess which of the two comes.
    const isInsertion = i32(code === INSERTION);
    expect((isInsertion | i32(code === DELETION)) !== 0);
    inserted += length * isInsertion;
    deleted += length * (1 - isInsertion);
    gapOpens += i32(code !== lastCode);
    if (lastCode === 0) endsInGap = true;
  }
  lastCode = code;
}

/** Reads the runs and the clips of a CIGAR. */
export function readCigar(start: i32, end: i32): void {
  beginRuns();
  let part = 0;
  let at = start;
  while (at < end) {
    const mark = readDigits(at);
    if (mark === 0 || digits === 0) break;
    const code = byteAt(mark);
    const length = f64(digits);
    at = mark + 1;
    if (code === SOFT_CLIP || code === HARD_CLIP) {
      part = addClip(code, length, part);
      continue;
    }
    expect(part <= RUNS);
    part = RUNS;
    if (code === PAIR) {
      addRun(PAIR, length);
      statedSame = f64.NaN;
    } else if (code === SAME || code === OTHER) {
      addRun(PAIR, length);
      if (code === SAME) statedSame += length;
    } else if (code === SHIFT_BACK || code === SHIFT_FORWARD) {
      hasShifts = true;
      shift += code === SHIFT_BACK ? -length : length;
    } else addRun(code, length);
  }
  expect(at === end);
  if (lastCode === INSERTION || lastCode === DELETION) endsInGap = true;
}

/** Takes a clip that follows a part of the CIGAR, and returns which part it is. */
function addClip(code: i32, length: f64, last: i32): i32 {
  const isSoft = code === SOFT_CLIP;
  if (isSoft) softClipped += length;
  if (last < RUNS) clippedBefore += length;
  else clippedAfter += length;
  const part = last < RUNS ? (isSoft ? SOFT_BEFORE : HARD_BEFORE) : isSoft ? SOFT_AFTER : HARD_AFTER;
  expect(part > last);
  return part;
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
    expect(length > 0);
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
