// Prints rows from columns, by a list of steps. What a cell's text needs beyond the common cases is left to the caller.

import {
  CSV_TEXT,
  ENTRY_OF_HIT,
  ENTRY_OF_HSP,
  ENTRY_OF_RESULT,
  ENTRY_OF_ROW,
  FILLED_TEXT,
  GIVE_UP,
  JSON_TEXT,
  LEAVE_OUT,
  MARK,
  OUTPUT,
  OUTPUT_SIZE,
  PLAIN_NUMBER,
  PREFIX_ONLY,
  RAW_TEXT,
  SCRATCH,
  STEP_ABSENT,
  STEP_LENGTH,
  STEP_PREFIX,
  TAB_TEXT,
} from '../layout';
import {
  APOSTROPHE,
  BACKSLASH,
  byteAt,
  COMMA,
  controls,
  copy,
  equals,
  isDigit,
  LAST_ASCII,
  MINUS,
  PLUS,
  POINT,
  QUOTE,
} from './bytes.as';
import { FOUR_ZEROS, integerOf, putNumber, putWhole } from './print-numbers.as';

const SEMICOLON = 59;
const EQUALS = 61;
const AT_SIGN = 64;
/** A number, a prefix and what `copy` writes past its end all fit in this. */
const CELL_ROOM = 256;
/** The entry that the row being printed has in each kind of column, by the `ENTRY_` offsets. */
const ENTRIES = SCRATCH + 192;

/** The `STEP_` offsets name these fields. */
class Step {
  style: i32;
  values: i32;
  entry: i32;
  modes: i32;
  mode: i32;
  prefixLength: i32;
  absentLength: i32;
}

/** The address after the last row that was printed. */
let printedEnd = 0;

export function endOfOutput(): i32 {
  return printedEnd;
}

/**
 * Prints the rows `from` to `to` into `OUTPUT`. Returns the first that it left: for want of room, or to the caller.
 * The last three are the addresses of each row's ids, or all 0 if no step needs those.
 */
export function printRows(steps: i32, stepCount: i32, from: i32, to: i32, results: i32, hits: i32, hsps: i32): i32 {
  const lastStep = steps + 4 * STEP_LENGTH * stepCount;
  const limit = OUTPUT + OUTPUT_SIZE - CELL_ROOM * stepCount;
  let at = OUTPUT;
  let row = from;
  printedEnd = at;
  for (; row < to && at < limit; row++) {
    store<i32>(ENTRIES + 4 * ENTRY_OF_ROW, row);
    if (hsps !== 0) {
      store<i32>(ENTRIES + 4 * ENTRY_OF_RESULT, load<i32>(results + 4 * row));
      store<i32>(ENTRIES + 4 * ENTRY_OF_HIT, load<i32>(hits + 4 * row));
      store<i32>(ENTRIES + 4 * ENTRY_OF_HSP, load<i32>(hsps + 4 * row));
    }
    for (let address = steps; address < lastStep; address += 4 * STEP_LENGTH) {
      const step = changetype<Step>(address);
      const entry = step.values + 8 * load<i32>(4 * step.entry, ENTRIES);
      v128.store(at, v128.load(address, 4 * STEP_PREFIX));
      v128.store(at, v128.load(address, 4 * STEP_PREFIX + 16), 16);
      // The commonest cell is spared the calls.
      const integer = step.style === PLAIN_NUMBER ? integerOf(load<f64>(entry)) : -1;
      at = integer >= 0 ? putWhole(at + step.prefixLength, integer) : printValue(at, step, entry, row, limit);
      if (at === 0) return row;
    }
    printedEnd = at;
  }
  return row;
}

/** Writes a row's value behind the prefix that stands at `start`. */
// @inline
function printValue(start: i32, step: Step, entry: i32, row: i32, limit: i32): i32 {
  const style = step.style;
  const to = start + step.prefixLength;
  if (style >= PLAIN_NUMBER) {
    const value = load<f64>(entry);
    const mode = step.modes === 0 ? step.mode : byteAt(step.modes + row);
    if (!isNaN(value)) return style === MARK ? to : putNumber(to, value, style, mode);
  } else if (style === PREFIX_ONLY) return to;
  else if (load<i32>(entry) >= 0) {
    const text = load<i32>(entry);
    const length = load<i32>(entry, 4) - text;
    if (to + 2 * length > limit) return 0;
    if (style === RAW_TEXT) return copy(to, text, length);
    return style === FILLED_TEXT ? putFilled(to, text, length) : putText(to, text, length, style);
  }
  if (step.absentLength === GIVE_UP) return 0;
  if (step.absentLength === LEAVE_OUT) return start;
  return copy(to, changetype<i32>(step) + 4 * STEP_ABSENT, step.absentLength);
}

function putFilled(to: i32, text: i32, length: i32): i32 {
  const end = copy(to, text, length);
  let digits = 1;
  while (digits < length && isDigit(byteAt(text + length - digits - 1))) digits++;
  const point = digits < length && byteAt(text + length - digits - 1) === POINT ? end - digits - 1 : end;
  store<u32>(end, FOUR_ZEROS);
  store<u8>(point, POINT);
  return point + 4;
}

function putText(to: i32, text: i32, length: i32, style: i32): i32 {
  if (style === JSON_TEXT) {
    const isPlain = copyPlain(to + 1, text, length, QUOTE, BACKSLASH, QUOTE);
    return isPlain ? inQuotes(to, to + 1 + length) : putEscaped(to, text, length, BACKSLASH);
  }
  const first = length > 0 ? byteAt(text) : LAST_ASCII;
  if (style === TAB_TEXT) return first !== QUOTE && copyPlain(to, text, length, 0, 0, 0) ? to + length : 0;
  const mayBeFormula =
    first <= APOSTROPHE || first === PLUS || first === MINUS || first === EQUALS || first === AT_SIGN;
  if (style !== CSV_TEXT || mayBeFormula || first > LAST_ASCII) return 0;
  return copyPlain(to, text, length, QUOTE, COMMA, SEMICOLON) ? to + length : putEscaped(to, text, length, QUOTE);
}

/** Copies a text, and returns whether it is free of control characters and of three others. */
// @inline
function copyPlain(to: i32, text: i32, length: i32, a: i32, b: i32, c: i32): bool {
  let done = 0;
  let specials = 0;
  do {
    const bytes = v128.load(text + done);
    v128.store(to + done, bytes);
    specials = i8x16.bitmask(
      v128.or(v128.or(controls(bytes), equals(bytes, a)), v128.or(equals(bytes, b), equals(bytes, c))),
    );
    done += 16;
  } while (specials === 0 && done < length);
  return done - 16 + ctz(specials) >= length;
}

/** Writes a text in quotes, with `mark` before each quote and before itself. It gives up at a control character. */
function putEscaped(start: i32, text: i32, length: i32, mark: i32): i32 {
  let to = start + 1;
  for (let at = text; at < text + length; at++) {
    const byte = byteAt(at);
    if (byte < 32) return 0;
    if (byte === QUOTE || byte === mark) store<u8>(to++, mark);
    store<u8>(to++, byte);
  }
  return inQuotes(start, to);
}

function inQuotes(start: i32, end: i32): i32 {
  store<u8>(start, QUOTE);
  store<u8>(end, QUOTE);
  return end + 1;
}
