// Plain markup of XML. An outline names the tags and elements of some part of a report, in their order. Holding it
// against the input gives a stencil: the very bytes between the values, which the next such part will mostly have too.

import { STENCIL_COUNT, STENCIL_SIZE, STENCILS } from '../layout';
import { tally } from './batch.as';
import { after, before, byteAt, controls, equals, isAt, LESS_THAN, LF, SPACE, TAB } from './bytes.as';

// What follows the markup of a step. No stencil has been made while its first step has 0.
export const COUNT = 1;
export const DECIMAL = 2;
export const SIGNED_COUNT = 3;
export const SIGNED_DECIMAL = 4;
export const TEXT = 5;
/** A text that sets `isRichText`. */
export const TITLE = 6;
/** As many bytes as the HSP has columns. */
export const ROW = 7;
export const STRAND = 8;
export const NO_NUMBER = 9;
export const NO_TEXT = 10;
export const MORE_MARKUP = 11;
export const THE_END = 12;

/** A step of a stencil: up to `MOST_MARKUP` bytes, and then a value. The bytes, and a mask for them, follow these fields. */
export class Step {
  kind: i32;
  column: i32;
  length: i32;
  /** In the last step, the line ends of all. */
  lines: i32;
}

const MOST_MARKUP = 48;
export const STEP_MARKUP = 32;
export const STEP_MASK = STEP_MARKUP + MOST_MARKUP;
export const STEP_SIZE = STEP_MASK + MOST_MARKUP;

/** Calls `markup`, `element` and `optional`. It must begin and end with something that is not optional. */
export type Outline = () => void;

/** How far the outline has come in the input, or 0 once they differ, and where the markup since the last value starts. */
let at = 0;
let markupStart = 0;
let nextStep = 0;
let lastStep = 0;
let lines = 0;

/** The address of an outline's stencil. `index` numbers all the kernel's functions that are used as values. */
export function stencilOf(outline: Outline): i32 {
  return STENCILS + STENCIL_SIZE * outline.index;
}

/** Makes an outline's stencil anew, from the input at an address. Returns false if that has something else. */
export function makeStencil(outline: Outline, start: i32): bool {
  // One more would overwrite the columns unnoticed.
  if (i32(outline.index) >= STENCIL_COUNT) unreachable();
  const stencil = stencilOf(outline);
  at = markupStart = start;
  nextStep = stencil;
  lastStep = stencil + STENCIL_SIZE - STEP_SIZE;
  lines = 0;
  outline();
  addStep(THE_END, 0);
  if (at === 0) changetype<Step>(stencil).kind = 0;
  return at !== 0;
}

/** A tag that is given whole. */
export function markup(text: string): void {
  at = after(pastBlanks(at), text);
}

/** An element with a value of some kind, which goes to a column. */
export function element(name: string, kind: i32, column: i32): void {
  at = after(after(after(pastBlanks(at), '<'), name), '>');
  addStep(kind, column);
  let ends = 0;
  for (; ends === 0; at += 16) ends = i8x16.bitmask(v128.or(equals(v128.load(at), LESS_THAN), controls(v128.load(at))));
  markupStart = at + ctz(ends) - 16;
  at = after(after(after(markupStart, '</'), name), '>');
}

/** As `element`, but the column has no value if the element is missing. */
export function optional(name: string, kind: i32, column: i32): void {
  if (after(after(after(pastBlanks(at), '<'), name), '>') !== 0) element(name, kind, column);
  else putStep(kind === TEXT || kind === TITLE ? NO_TEXT : NO_NUMBER, column, 0);
}

function addStep(kind: i32, column: i32): void {
  while (at - markupStart > MOST_MARKUP) putStep(MORE_MARKUP, 0, MOST_MARKUP);
  putStep(kind, column, at - markupStart);
}

function putStep(kind: i32, column: i32, length: i32): void {
  if (nextStep > lastStep) at = 0;
  if (at === 0) return;
  for (let index = 0; index < MOST_MARKUP; index++) {
    const byte = index < length ? byteAt(markupStart + index) : 0;
    store<u8>(nextStep + index, byte, STEP_MARKUP);
    store<u8>(nextStep + index, index < length ? 0xff : 0, STEP_MASK);
    lines += i32(byte === LF);
  }
  const step = changetype<Step>(nextStep);
  step.kind = kind;
  step.column = column;
  step.length = length;
  step.lines = lines;
  markupStart += length;
  nextStep += STEP_SIZE;
}

function pastBlanks(start: i32): i32 {
  let end = start;
  while (byteAt(end) === SPACE || byteAt(end) === LF || byteAt(end) === TAB) end++;
  return end;
}

/** Passes blanks, and counts the line ends among them. */
// @inline
export function skipBlanks(start: i32): i32 {
  let end = start;
  let count: i32;
  do {
    const bytes = v128.load(end);
    const lineEnds = equals(bytes, LF);
    const others = ~i8x16.bitmask(v128.or(lineEnds, v128.or(equals(bytes, SPACE), equals(bytes, TAB))));
    tally.lines += popcnt(i8x16.bitmask(lineEnds) & before(others));
    count = ctz(others);
    end += count;
  } while (count === 16);
  return end;
}

/** Passes a tag that is given whole, outside any outline. Nothing stands at 0, so a run of calls needs only one check. */
export function tag(start: i32, text: string): i32 {
  return isAt(start, text) ? skipBlanks(start + text.length) : 0;
}
