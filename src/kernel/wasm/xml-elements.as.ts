// Plain elements of XML. Each function takes the address of a tag and returns that of the next one, or 0 if what
// stands there is anything else. Nothing stands at 0, so a run of calls needs only one check at its end.

import { cell, setNoNumber, setNoText, setText, tally } from './batch.as';
import {
  AMPERSAND,
  APOSTROPHE,
  after,
  before,
  byteAt,
  controls,
  equals,
  firstBytes,
  GREATER_THAN,
  isAt,
  LESS_THAN,
  LF,
  MINUS,
  maskOf,
  QUOTE,
  residueMask,
  SLASH,
  SPACE,
  skipSpaces,
  TAB,
  trimEnd,
  unprintables,
} from './bytes.as';
import { readCount, readDecimal } from './read-numbers.as';

/** Whether the last text has bytes beyond ASCII or a `>`, which may begin a further title. */
export let isRichText = false;
/** The runs of gaps in the last row. */
export let gapOpens = 0;

/** Passes blanks, and counts the line ends among them. */
export function skipBlanks(start: i32): i32 {
  let at = start;
  let count: i32;
  do {
    const bytes = v128.load(at);
    const lineEnds = equals(bytes, LF);
    const others = ~i8x16.bitmask(v128.or(lineEnds, v128.or(equals(bytes, SPACE), equals(bytes, TAB))));
    tally.lines += popcnt(i8x16.bitmask(lineEnds) & before(others));
    count = ctz(others);
    at += count;
  } while (count === 16);
  return at;
}

/** Passes a tag that is given whole. */
export function tag(at: i32, markup: string): i32 {
  return isAt(at, markup) ? skipBlanks(at + markup.length) : 0;
}

/** Whether an element starts at an address. */
export function has(at: i32, name: string): bool {
  return byteAt(at) === LESS_THAN && isAt(at + 1, name) && byteAt(at + 1 + name.length) === GREATER_THAN;
}

function contentOf(at: i32, name: string): i32 {
  return has(at, name) ? at + name.length + 2 : 0;
}

function close(at: i32, name: string): i32 {
  const end = at + 2 + name.length;
  const closes = load<u16>(at) === LESS_THAN + (SLASH << 8) && isAt(at + 2, name) && byteAt(end) === GREATER_THAN;
  return closes ? skipBlanks(end + 1) : 0;
}

/** Reads a whole number without a sign to an address. */
export function count(at: i32, name: string, target: i32): i32 {
  return close(readCount(contentOf(at, name), target), name);
}

export function optionalCount(at: i32, name: string, column: i32, row: i32): i32 {
  if (has(at, name)) return count(at, name, cell(column, row));
  setNoNumber(column, row);
  return at;
}

export function decimal(at: i32, name: string, target: i32): i32 {
  return close(readDecimal(contentOf(at, name), target), name);
}

/** Reads a number that may be negative. Adding 0 turns -0 into 0. */
export function signed(at: i32, name: string, target: i32, isWhole: bool): i32 {
  const content = contentOf(at, name);
  const start = byteAt(content) === MINUS ? content + 1 : content;
  const end = isWhole ? readCount(start, target) : readDecimal(start, target);
  if (start > content) store<f64>(target, 0 - load<f64>(target));
  return close(end, name);
}

/** Reads a text on one line, trimmed, with XML's five entities decoded. */
export function text(at: i32, name: string, column: i32, row: i32): i32 {
  const start = contentOf(at, name);
  let end = start;
  let entities = 0;
  let rich = 0;
  let ends = 0;
  for (; ends === 0; end += 16) {
    const bytes = v128.load(end);
    ends = i8x16.bitmask(v128.or(equals(bytes, LESS_THAN), controls(bytes)));
    entities |= maskOf(bytes, AMPERSAND) & before(ends);
    rich |= i8x16.bitmask(v128.or(bytes, equals(bytes, GREATER_THAN))) & before(ends);
  }
  end += ctz(ends) - 16;
  isRichText = rich !== 0;
  const first = skipSpaces(start);
  const last = trimEnd(first, end);
  setText(column, row, first, last);
  return entities === 0 || decodeEntities(first, last, column, row) ? close(end, name) : 0;
}

export function optionalText(at: i32, name: string, column: i32, row: i32): i32 {
  if (has(at, name)) return text(at, name, column, row);
  isRichText = false;
  setNoText(column, row);
  return at;
}

function decodeEntities(start: i32, end: i32, column: i32, row: i32): bool {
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
      if (byte === GREATER_THAN) isRichText = true;
    }
    store<u8>(to, byte);
    at = next;
  }
  setText(column, row, tally.texts, to);
  tally.texts = to;
  return true;
}

/** Reads a row of the HSP being read, which must have `length` residues and gaps. */
export function alignedRow(at: i32, name: string, column: i32, length: i32): i32 {
  const start = contentOf(at, name);
  let end = start;
  let opens = 0;
  let afterGap = 0;
  let others = 0;
  for (; others === 0; end += 16) {
    const bytes = v128.load(end);
    others = residueMask(bytes) ^ 0xffff;
    const gaps = maskOf(bytes, MINUS) & before(others);
    opens += popcnt(gaps & ~((gaps << 1) | afterGap));
    afterGap = gaps >> 15;
  }
  end += ctz(others) - 16;
  gapOpens = opens;
  setText(column, tally.hsps, start, end);
  return end - start === length ? close(end, name) : 0;
}

/** Reads the match line of the HSP being read. Its rows have shown that `length` is no wild number. */
export function midline(at: i32, name: string, column: i32, length: i32): i32 {
  const start = contentOf(at, name);
  if (start === 0) return 0;
  for (let done = 0; done < length; done += 16) {
    const bytes = v128.load(start + done);
    const odd = i8x16.bitmask(
      v128.or(unprintables(bytes), v128.or(equals(bytes, LESS_THAN), equals(bytes, AMPERSAND))),
    );
    if (odd !== 0 && (odd & firstBytes(length - done)) !== 0) return 0;
  }
  setText(column, tally.hsps, start, start + length);
  return close(start + length, name);
}
