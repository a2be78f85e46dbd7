// Reads the values in a part of XML, by the stencil of its outline.

import { LENGTH, WINDOW_SIZE } from '../layout';
import { cell, numberAt, setNoNumber, setNoText, setNumber, setText, tally } from './batch.as';
import {
  AMPERSAND,
  APOSTROPHE,
  after,
  before,
  byteAt,
  controls,
  equals,
  GREATER_THAN,
  isAt,
  LAST_ASCII,
  LESS_THAN,
  MINUS,
  QUOTE,
  SPACE,
  skipSpaces,
  trimEnd,
} from './bytes.as';
import { readCount, readDecimal } from './read-numbers.as';
import {
  COUNT,
  DECIMAL,
  MORE_MARKUP,
  makeStencil,
  NO_NUMBER,
  NO_TEXT,
  Outline,
  ROW,
  SIGNED_COUNT,
  SIGNED_DECIMAL,
  STEP_MARKUP,
  STEP_MASK,
  STEP_SIZE,
  STRAND,
  Step,
  skipBlanks,
  stencilOf,
  TEXT,
  THE_END,
  TITLE,
} from './xml-markup.as';

/** Whether the title in the last part has bytes beyond ASCII or a `>`, which may begin a further title. */
export let isRichText = false;

/** Reads a part into a row of its columns. Returns the address of the next tag, or 0 if anything else stands there. */
export function readPart(start: i32, outline: Outline, row: i32): i32 {
  if (start === 0) return 0;
  const texts = tally.texts;
  const end = follow(start, stencilOf(outline), row);
  if (end !== 0) return end;
  tally.texts = texts;
  return makeStencil(outline, start) ? follow(start, stencilOf(outline), row) : 0;
}

// @inline
function differences(at: i32, step: i32, offset: i32): v128 {
  const bytes = v128.and(v128.load(at + offset), v128.load(step + offset, STEP_MASK));
  return v128.xor(bytes, v128.load(step + offset, STEP_MARKUP));
}

function follow(start: i32, stencil: i32, row: i32): i32 {
  isRichText = false;
  for (let at = start, address = stencil; at !== 0; address += STEP_SIZE) {
    const first = v128.or(differences(at, address, 0), differences(at, address, 16));
    if (v128.any_true(v128.or(first, differences(at, address, 32)))) break;
    const step = changetype<Step>(address);
    at += step.length;
    if (step.kind === COUNT) at = readCount(at, cell(step.column, row));
    else if (step.kind !== THE_END) at = readValue(at, step.kind, step.column, row);
    else {
      tally.lines += step.lines;
      return skipBlanks(at);
    }
  }
  return 0;
}

function readValue(at: i32, kind: i32, column: i32, row: i32): i32 {
  switch (kind) {
    case DECIMAL:
      return readDecimal(at, cell(column, row));
    case SIGNED_COUNT:
    case SIGNED_DECIMAL:
      return signed(at, cell(column, row), kind === SIGNED_COUNT);
    case TEXT:
    case TITLE:
      return text(at, column, row, kind === TITLE);
    case ROW:
      return passRow(at, column, row);
    case STRAND:
      setNumber(column, row, isAt(at, 'Plus') ? 1 : -1);
      return after(at, 'Plus') | after(at, 'Minus');
    case NO_NUMBER:
      setNoNumber(column, row);
      return at;
    case NO_TEXT:
      setNoText(column, row);
      return at;
    default:
      return kind === MORE_MARKUP ? at : 0;
  }
}

/** Reads a number that may be negative. Taking it from 0 gives no -0. */
function signed(at: i32, target: i32, isWhole: bool): i32 {
  const start = byteAt(at) === MINUS ? at + 1 : at;
  const end = isWhole ? readCount(start, target) : readDecimal(start, target);
  if (start > at) store<f64>(target, 0 - load<f64>(target));
  return end;
}

/** Its bytes are for the caller to check. */
function passRow(start: i32, column: i32, row: i32): i32 {
  const length = numberAt(LENGTH, row);
  if (length < 1 || length > WINDOW_SIZE) return 0;
  setText(column, row, start, start + i32(length));
  return start + i32(length);
}

/** Reads a text on one line, trimmed, with XML's five entities decoded. */
function text(start: i32, column: i32, row: i32, isTitle: bool): i32 {
  let end = start;
  let specials = 0;
  let ends = 0;
  for (; ends === 0; end += 16) {
    const bytes = v128.load(end);
    ends = i8x16.bitmask(v128.or(equals(bytes, LESS_THAN), controls(bytes)));
    specials |=
      i8x16.bitmask(v128.or(bytes, v128.or(equals(bytes, GREATER_THAN), equals(bytes, AMPERSAND)))) & before(ends);
  }
  end += ctz(ends) - 16;
  const first = byteAt(start) === SPACE ? skipSpaces(start) : start;
  const last = trimEnd(first, end);
  setText(column, row, first, last);
  return specials === 0 || decode(first, last, column, row, isTitle) ? end : 0;
}

function decode(start: i32, end: i32, column: i32, row: i32, isTitle: bool): bool {
  let to = tally.texts;
  for (let at = start; at < end; to++) {
    let byte = byteAt(at);
    let next = at + 1;
    if (byte === AMPERSAND) {
      // Only one of the five can stand there, and the others give 0.
      next = after(at, '&amp;') | after(at, '&lt;') | after(at, '&gt;') | after(at, '&quot;') | after(at, '&apos;');
      if (next === 0) return false;
      if (isAt(at, '&l')) byte = LESS_THAN;
      else if (isAt(at, '&g')) byte = GREATER_THAN;
      else if (isAt(at, '&q')) byte = QUOTE;
      else if (isAt(at, '&ap')) byte = APOSTROPHE;
    }
    if (isTitle && (byte === GREATER_THAN || byte > LAST_ASCII)) isRichText = true;
    store<u8>(to, byte);
    at = next;
  }
  setText(column, row, tally.texts, to);
  tally.texts = to;
  return true;
}
