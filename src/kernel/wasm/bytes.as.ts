// Looking at sixteen bytes at a time. A mask has a bit for each of them, the first byte's lowest.
// Every function may read up to 64 bytes past the end of what it is given, and `copy` may write 32 too many.

import { SPLATS } from '../layout';

export const TAB = 9;
export const LF = 10;
export const SPACE = 32;
export const QUOTE = 34;
export const AMPERSAND = 38;
export const APOSTROPHE = 39;
export const STAR = 42;
export const PLUS = 43;
export const COMMA = 44;
export const MINUS = 45;
export const POINT = 46;
export const SLASH = 47;
export const ZERO = 48;
export const LESS_THAN = 60;
export const GREATER_THAN = 62;
export const BACKSLASH = 92;
export const UNDERSCORE = 95;
export const LOWER_E = 101;
export const BAR = 124;
export const LAST_ASCII = 127;
export const LOWER_CASE_BIT = 0x20;

for (let byte = 0; byte < 256; byte++) v128.store(SPLATS + 16 * byte, i8x16.splat(i8(byte)));

/** Sixteen of a byte. V8 builds a constant vector anew at each use, in three instructions, but loads one in one. */
export function splat(byte: i32): v128 {
  return v128.load(SPLATS + 16 * (byte & 0xff));
}

export function byteAt(at: i32): i32 {
  return load<u8>(at);
}

export function isDigit(byte: i32): bool {
  return u32(byte - ZERO) <= 9;
}

export function isLetter(byte: i32): bool {
  return u32((byte | LOWER_CASE_BIT) - 97) < 26;
}

export function equals(bytes: v128, byte: i32): v128 {
  return i8x16.eq(bytes, splat(byte));
}

export function maskOf(bytes: v128, byte: i32): i32 {
  return i8x16.bitmask(equals(bytes, byte));
}

/** The mask of 64 bytes, from four comparisons. */
// @inline
export function wideMask(a: v128, b: v128, c: v128, d: v128): u64 {
  const low = u32(i8x16.bitmask(a) | (i8x16.bitmask(b) << 16));
  return u64(low) | (u64(i8x16.bitmask(c) | (i8x16.bitmask(d) << 16)) << 32);
}

/** Tabs, line ends and the zeros after the input are among them. */
export function controls(bytes: v128): v128 {
  return i8x16.le_u(bytes, splat(SPACE - 1));
}

/** The bytes that are control characters, or no ASCII. */
export function unprintables(bytes: v128): v128 {
  return i8x16.lt_s(bytes, splat(SPACE));
}

// @inline
export function letters(bytes: v128): v128 {
  const shifted = i8x16.add(v128.or(bytes, splat(LOWER_CASE_BIT)), splat(128 - 97));
  return i8x16.lt_s(shifted, splat(-128 + 26));
}

/** The bytes that a row of an alignment is made of: letters, `*` and `-`. */
// @inline
export function residues(bytes: v128): v128 {
  return v128.or(letters(bytes), v128.or(equals(bytes, STAR), equals(bytes, MINUS)));
}

/** The mask of the first `count` bytes, or of all sixteen. */
export function firstBytes(count: i32): i32 {
  return (1 << min(count, 16)) - 1;
}

/** The mask of the bytes before the first one in a mask. With none in it, that is all. */
export function before(mask: i32): i32 {
  return (mask & -mask) - 1;
}

/** Sixteen characters of a string of ASCII, which AssemblyScript holds in two bytes each. */
function charactersOf(text: string, from: i32): v128 {
  const address = changetype<usize>(text) + 2 * from;
  return i8x16.narrow_i16x8_u(v128.load(address), v128.load(address, 16));
}

/** Whether a byte is among up to sixteen characters. */
export function isOneOf(byte: i32, characters: string): bool {
  return ctz(maskOf(charactersOf(characters, 0), byte)) < characters.length;
}

/** Whether a text of up to 32 characters stands at an address. */
// @inline
export function isAt(at: i32, text: string): bool {
  let same = ctz(~i8x16.bitmask(i8x16.eq(v128.load(at), charactersOf(text, 0))));
  if (same === 16) same += ctz(~i8x16.bitmask(i8x16.eq(v128.load(at, 16), charactersOf(text, 16))));
  return same >= text.length;
}

/** The address after a text that stands at an address, or else 0. Nothing stands at 0, so a failure is passed on. */
export function after(at: i32, text: string): i32 {
  return isAt(at, text) ? at + text.length : 0;
}

/** Whether the bytes from `start` to `end` are a text. */
export function spells(start: i32, end: i32, text: string): bool {
  return end - start === text.length && isAt(start, text);
}

// @inline
export function isSame(a: i32, b: i32, length: i32): bool {
  for (let done = 0; done < length; done += 32) {
    const low = i8x16.bitmask(i8x16.eq(v128.load(a + done), v128.load(b + done)));
    const high = i8x16.bitmask(i8x16.eq(v128.load(a + done, 16), v128.load(b + done, 16)));
    const same = ctz(~(low | (high << 16)));
    if (same < 32) return done + same >= length;
  }
  return true;
}

/** The address of the first such byte from `start` on, or `end` if there is none before it. */
export function indexOf(byte: i32, start: i32, end: i32): i32 {
  for (let at = start; at < end; at += 16) {
    const found = maskOf(v128.load(at), byte);
    if (found !== 0) return min(at + ctz(found), end);
  }
  return end;
}

/** The address of the last place between two addresses where a text stands, or 0. */
export function lastIndexOf(text: string, start: i32, end: i32): i32 {
  const last = text.length - 1;
  const firstByte = text.charCodeAt(0);
  const lastByte = text.charCodeAt(last);
  for (let at = end - last - 16; at > start - 16; at -= 16) {
    let found = i8x16.bitmask(v128.and(equals(v128.load(at), firstByte), equals(v128.load(at + last), lastByte)));
    while (found !== 0) {
      const offset = 31 - clz(found);
      if (at + offset >= start && isAt(at + offset, text)) return at + offset;
      found ^= 1 << offset;
    }
  }
  return 0;
}

export function isAscii(start: i32, end: i32): bool {
  let others = 0;
  for (let at = start; at < end; at += 16) others |= i8x16.bitmask(v128.load(at)) & firstBytes(end - at);
  return others === 0;
}

// @inline
export function skipSpaces(start: i32): i32 {
  let at = start;
  let spaces: i32;
  do {
    spaces = ctz(~maskOf(v128.load(at), SPACE));
    at += spaces;
  } while (spaces === 16);
  return at;
}

/** Where a text ends without its trailing spaces. */
// @inline
export function trimEnd(start: i32, end: i32): i32 {
  let at = end;
  while (at > start && byteAt(at - 1) === SPACE) at--;
  return at;
}

/** Copies bytes, and returns the address after the copy. For short texts it beats `memory.copy`. */
// @inline
export function copy(to: i32, from: i32, length: i32): i32 {
  let done = 0;
  do {
    v128.store(to + done, v128.load(from + done));
    v128.store(to + done, v128.load(from + done, 16), 16);
    done += 32;
  } while (done < length);
  return to + length;
}
