// AssemblyScript, compiled to WebAssembly by scripts/bundle.ts. It looks at sixteen bytes at a time, which
// JavaScript cannot. Each function takes the address where a value starts and returns the one after it, or 0.

import { BOUNDS, DECIMAL, INTEGER, NOTHING, ROW, STEP_HEADER, TEXT, VALUES, WINDOW } from './memory';

const LF: u8 = 10;
const AMPERSAND: u8 = 38;
const PLUS: u8 = 43;
const MINUS: u8 = 45;
const POINT: u8 = 46;
const ZERO: u8 = 48;
const LESS_THAN: u8 = 60;
const LOWER_E: u8 = 101;

/** What `addDigits` has gathered. */
let digits: i64 = 0;

/** Matches a template at an offset of the window. Returns the offset after it, or the complement of where it failed. */
export function match(template: i32, offset: i32): i32 {
  let step = template;
  let at = WINDOW + offset;
  while (true) {
    const length = load<i32>(step);
    const content = load<i32>(step, 4);
    const slot = load<i32>(step, 8);
    if (!isSame(at, step + STEP_HEADER, length)) return ~(at - WINDOW);
    at += length;
    if (content === NOTHING) return at - WINDOW;
    const end = readValue(at, content, slot);
    if (end === 0) return ~(at - WINDOW);
    at = end;
    step += STEP_HEADER + length;
  }
}

function isSame(a: i32, b: i32, length: i32): bool {
  for (let done = 0; done < length; done += 16) {
    const same = ctz(~i8x16.bitmask(i8x16.eq(v128.load(a + done), v128.load(b + done))));
    if (same < 16) return done + same >= length;
  }
  return true;
}

function readValue(start: i32, content: i32, slot: i32): i32 {
  if (content === TEXT || content === ROW) return readText(start, content === ROW, slot);
  return content === DECIMAL ? readDecimal(start, slot) : readInteger(start, content === INTEGER, slot);
}

function readInteger(start: i32, signed: bool, slot: i32): i32 {
  const first = signed && load<u8>(start) === MINUS ? start + 1 : start;
  digits = 0;
  const end = addDigits(first);
  store<f64>(VALUES + 8 * slot, f64(first === start ? digits : -digits));
  return end > first && end - first <= 9 ? end : 0;
}

function readDecimal(start: i32, slot: i32): i32 {
  digits = 0;
  const point = addDigits(start);
  let end = load<u8>(point) === POINT ? addDigits(point + 1) : point;
  if (point === start || end - start > 15) return 0;
  store<f64>(VALUES + 8 * slot, f64(digits));
  let power = min(0, point + 1 - end);

  const sign = load<u8>(end, 1);
  if (load<u8>(end) === LOWER_E && (sign === MINUS || sign === PLUS)) {
    const first = end + 2;
    digits = 0;
    end = addDigits(first);
    if (end === first || end - first > (sign === MINUS ? 3 : 2)) return 0;
    power += i32(sign === MINUS ? -digits : digits);
  }
  store<i32>(BOUNDS + 8 * slot, power);
  return end;
}

function addDigits(start: i32): i32 {
  let at = start;
  let value = digits;
  for (let digit = u32(load<u8>(at)) - ZERO; digit <= 9; digit = u32(load<u8>(++at)) - ZERO) value = value * 10 + digit;
  digits = value;
  return at;
}

/** Goes up to the next `<` or line end. Each mask has a bit for each of sixteen bytes. */
function readText(start: i32, isRow: bool, slot: i32): i32 {
  let at = start;
  let encoded = 0;
  let gapOpens = 0;
  let afterGap = 0;
  let ends = 0;
  for (; ends === 0; at += 16) {
    const bytes = v128.load(at);
    ends = maskOf(bytes, LESS_THAN) | i8x16.bitmask(i8x16.le_u(bytes, i8x16.splat(LF)));
    const inside = (ends & -ends) - 1;
    const gaps = maskOf(bytes, MINUS) & inside;
    encoded |= (i8x16.bitmask(bytes) | maskOf(bytes, AMPERSAND)) & inside;
    gapOpens += popcnt(gaps & ~((gaps << 1) | afterGap));
    afterGap = gaps >> 15;
  }
  const end = at - 16 + ctz(ends);
  store<f64>(VALUES + 8 * slot, isRow ? gapOpens : i32(encoded !== 0));
  store<i32>(BOUNDS + 8 * slot, start - WINDOW);
  store<i32>(BOUNDS + 8 * slot, end - WINDOW, 4);
  return isRow && encoded !== 0 ? 0 : end;
}

function maskOf(bytes: v128, byte: u8): i32 {
  return i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(byte)));
}
