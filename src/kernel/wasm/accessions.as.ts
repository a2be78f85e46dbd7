// The accessions in the commonest names of sequences, as model/search/identifiers.ts defines them.

import { BAR, byteAt, indexOf, isDigit, isLetter, lastIndexOf, MINUS, POINT, spells, UNDERSCORE } from './bytes.as';

const UPPER_A = 65;

/**
 * Where a column of accessions has no text, puts that in the row's name, if there is one. It goes through the rows
 * `from` to `to`, and returns the first that it leaves to the caller.
 */
export function findAccessions(names: i32, accessions: i32, from: i32, to: i32): i32 {
  for (let row = from; row < to; row++) {
    const name = load<i32>(names + 8 * row);
    const entry = accessions + 8 * row;
    if (name >= 0 && load<i32>(entry) < 0 && !findAccession(entry, name, load<i32>(names + 8 * row, 4))) return row;
  }
  return to;
}

/** Returns false unless the name is like `sp|P00561.2|AK1H_ECOLI`, or surely has no accession. */
function findAccession(entry: i32, name: i32, nameEnd: i32): bool {
  const bar = indexOf(BAR, name, nameEnd);
  // An accession that stands alone begins with a capital.
  if (bar === nameEnd) return u32(byteAt(name) - UPPER_A) >= 26;
  if (!isCommonTag(name, bar) || lastIndexOf('pdb|', bar, nameEnd) !== 0) return false;
  const start = bar + 1;
  let end = start;
  while (end < nameEnd && isOfAccession(byteAt(end))) end++;
  if (end === start || (end < nameEnd && byteAt(end) !== BAR)) return false;
  store<i32>(entry, start);
  store<i32>(entry, withoutVersion(start, end), 4);
  return true;
}

function isCommonTag(start: i32, end: i32): bool {
  if (spells(start, end, 'tr') || spells(start, end, 'sp') || spells(start, end, 'ref')) return true;
  return spells(start, end, 'gb') || spells(start, end, 'emb') || spells(start, end, 'dbj');
}

// @inline
function isOfAccession(byte: i32): bool {
  return isDigit(byte) || isLetter(byte) || byte === UNDERSCORE || byte === POINT || byte === MINUS;
}

/** Where an accession ends without a last point and the digits after it. */
function withoutVersion(start: i32, end: i32): i32 {
  let last = end - 1;
  while (isDigit(byteAt(last))) last--;
  return last > start && last < end - 1 && byteAt(last) === POINT ? last : end;
}
