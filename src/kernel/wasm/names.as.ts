// The names of sequences, as formats/kit/blast/titles.ts defines them.

import { setNoText, setText } from './batch.as';
import {
  after,
  byteAt,
  indexOf,
  isAscii,
  isAt,
  isDigit,
  isOneOf,
  SPACE,
  skipSpaces,
  spells,
  UNDERSCORE,
} from './bytes.as';

/** Where the digits at an address end, or 0 if there are none before `end`. */
function afterDigits(start: i32, end: i32): i32 {
  let at = start;
  while (at < end && isDigit(byteAt(at))) at++;
  return at > start ? at : 0;
}

/** Whether a text is a prefix and then digits. */
export function isNumbered(start: i32, end: i32, prefix: string): bool {
  return isAt(start, prefix) && afterDigits(start + prefix.length, end) === end;
}

/** Whether an id is one that BLAST made up. */
export function isPlaceholder(start: i32, end: i32): bool {
  if (!isOneOf(byteAt(start), 'glQS0123456789') || !isOneOf(byteAt(end - 1), 'Y0123456789')) return false;
  if (isNumbered(start, end, 'gnl|BL_ORD_ID|')) return true;
  const local = after(start, 'lcl|');
  const own = local !== 0 ? local : start;
  if (isNumbered(own, end, 'Query_') || isNumbered(own, end, 'Subject_')) return true;
  if (local === 0) return afterDigits(start, end) === end - 2 && isAt(end - 2, '_0');
  const first = isAt(local, 'QUERY') ? local + 'QUERY'.length : afterDigits(local, end);
  return first === end || (byteAt(first) === UNDERSCORE && afterDigits(first + 1, end) === end);
}

function saysNothing(start: i32, end: i32): bool {
  return start >= end || spells(start, end, 'No definition line') || spells(start, end, 'No definition line found');
}

/**
 * Fills a name's column, and the description's and the raw id's after it, from an id and a trimmed title.
 * Returns false for a name that has to be decoded.
 */
export function nameSequence(column: i32, row: i32, id: i32, idEnd: i32, title: i32, titleEnd: i32): bool {
  const hasTitle = !saysNothing(title, titleEnd);
  const movesId = hasTitle && isPlaceholder(id, idEnd);
  const name = movesId ? title : id;
  const nameEnd = movesId ? indexOf(SPACE, title, titleEnd) : idEnd;
  const description = movesId ? skipSpaces(nameEnd) : title;
  setText(column, row, name, nameEnd);
  if (hasTitle && description < titleEnd) setText(column + 1, row, description, titleEnd);
  else setNoText(column + 1, row);
  if (movesId) setText(column + 2, row, id, idEnd);
  else setNoText(column + 2, row);
  return idEnd > id && isAscii(name, nameEnd);
}

/** As `nameSequence`, for a trimmed title that begins with the id. */
export function nameTitle(column: i32, row: i32, start: i32, end: i32): bool {
  const idEnd = indexOf(SPACE, start, end);
  return nameSequence(column, row, start, idEnd, min(skipSpaces(idEnd), end), end);
}
