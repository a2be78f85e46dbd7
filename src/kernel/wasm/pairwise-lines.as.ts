// Lines and titles of a pairwise report. Each function takes an address and returns the one after what it read, or 0.

import { cell, setNumber, setText, tally } from './batch.as';
import {
  after,
  before,
  byteAt,
  COMMA,
  controls,
  copy,
  equals,
  GREATER_THAN,
  indexOf,
  isAt,
  isDigit,
  LF,
  MINUS,
  SPACE,
  skipSpaces,
  trimEnd,
} from './bytes.as';
import { nameTitle } from './names.as';
import { readCount } from './read-numbers.as';

/** The length of a line of a query's title at which BLAST+ breaks a word, with and without `Query= `. */
const FIRST_QUERY_WIDTH = 75;
const FURTHER_QUERY_WIDTH = 68;

/** Whether the last line has bytes beyond ASCII or a `>`, which may begin a further title. */
export let isRichLine = false;
/** The last title, with its lines joined. */
export let titleStart = 0;
export let titleEnd = 0;

/** The address of the line end after an address, or 0 if another control character comes first. */
export function lineEndFrom(start: i32): i32 {
  let at = start;
  let rich = 0;
  let ends = 0;
  for (; ends === 0; at += 16) {
    const bytes = v128.load(at);
    ends = i8x16.bitmask(controls(bytes));
    rich |= i8x16.bitmask(v128.or(bytes, equals(bytes, GREATER_THAN))) & before(ends);
  }
  at += ctz(ends) - 16;
  isRichLine = rich !== 0;
  return byteAt(at) === LF ? at : 0;
}

/** Passes the end of a line. */
// @inline
export function newLine(start: i32): i32 {
  const at = byteAt(start) === SPACE ? skipSpaces(start) : start;
  tally.lines++;
  return byteAt(at) === LF ? at + 1 : 0;
}

export function skipBlankLines(start: i32): i32 {
  let at = start;
  while (byteAt(at) === LF) at++;
  tally.lines += at - start;
  return at;
}

/** Passes spaces, and then a text. */
export function word(at: i32, text: string): i32 {
  return after(skipSpaces(at), text);
}

/** Reads a title that may be wrapped, from the start of its first line to the line with its sequence's length. */
export function title(line: i32, isQuery: bool, name: i32, lines: i32, length: i32, rich: i32, row: i32): i32 {
  let part = skipSpaces(line + (isQuery ? 'Query='.length : 1));
  let end = lineEndFrom(part);
  if (end === 0) return 0;
  let partEnd = trimEnd(part, end);
  let isRich = isRichLine;
  let mayBreakWord = isQuery && fillsLine(part, partEnd, line + FIRST_QUERY_WIDTH);
  let joined = copy(tally.texts, part, partEnd - part);
  let at = newLine(end);

  while (byteAt(at) !== LF && !isAt(at, 'Length=')) {
    part = skipSpaces(at);
    end = lineEndFrom(part);
    if (end <= part || mayBreakWord || mayEndTitle(part) || joined === tally.texts) return 0;
    partEnd = trimEnd(part, end);
    // A further title of the same sequence is set in by one space.
    isRich = isRich || isRichLine || part === at + 1;
    mayBreakWord = isQuery && fillsLine(part, partEnd, at + FURTHER_QUERY_WIDTH);
    store<u8>(joined, SPACE);
    joined = copy(joined + 1, part, partEnd - part);
    at = newLine(end);
  }
  titleStart = tally.texts;
  titleEnd = joined;
  store<u8>(joined, 0);
  tally.texts = joined + 1;

  at = newLine(readCount(after(skipBlankLines(at), 'Length='), cell(length, row)));
  setText(lines, row, line, at);
  setNumber(rich, row, f64(isRich));
  return nameTitle(name, row, titleStart, titleEnd) ? at : 0;
}

/** Whether a line's part of a title is one word that may go on in the next line. */
function fillsLine(start: i32, end: i32, margin: i32): bool {
  const last = byteAt(end - 1);
  return indexOf(SPACE, start, end) === end && (end === margin || last === COMMA || last === MINUS);
}

/** Whether the reference reader might take a line for something other than more of a title. */
function mayEndTitle(at: i32): bool {
  if (isAt(at, '(')) {
    let next = at + 1;
    while (isDigit(byteAt(next)) || byteAt(next) === COMMA) next++;
    return isAt(next, ' letters');
  }
  const isOfHsp = isAt(at, 'Score') || isAt(at, 'Identities') || isAt(at, 'Query') || isAt(at, 'Sbjct');
  return isOfHsp || isAt(at, 'Length') || isAt(at, 'Sequences producing') || word(after(at, 'Lambda '), 'K') !== 0;
}
