// The lines of PAF or SAM as results and hits, as formats/kit/mapping/grouping.ts defines them.

import {
  CAPACITY,
  FIRST_HIT,
  FIRST_HSP,
  HIT_LENGTH,
  HIT_NAME,
  MAPPING_LINE,
  MAPPING_TRAITS,
  NUCLEOTIDE,
  QUERY_KIND,
  QUERY_LENGTH,
  QUERY_NAME,
  RESULT_LINE,
  SET_IS_SAM,
  SET_IS_SWAPPED,
  SETTINGS,
} from '../layout';
import {
  beginBatch,
  commit,
  endAt,
  endHit,
  endHsp,
  endResult,
  indexAt,
  numberAt,
  setIndex,
  setNumber,
  setText,
  setting,
  startAt,
  tally,
} from './batch.as';
import { byteAt, isOneOf, isSame } from './bytes.as';
import { isRegular, lineEnd, markLine } from './mapping-lines.as';
import { read, reference, Sequence, UNMAPPED } from './mapping-row.as';
import { readPafLine } from './paf.as';
import { readSamLine } from './sam.as';

let isHitOpen = false;
/** The first line of the open query. */
let queryLine = 0;

/** Scans the queries between two addresses. Only the next one shows that a query is whole, so the last is always left. */
export function scanMappings(start: i32, end: i32): void {
  beginBatch(start);
  store<i32>(SETTINGS + 4 * MAPPING_TRAITS, 0);
  isHitOpen = false;
  queryLine = start;
  setIndex(RESULT_LINE, 0, 0);
  scanLines(start, end);
  tally.hits = indexAt(FIRST_HIT, tally.results);
  tally.hsps = indexAt(FIRST_HSP, tally.hits);
  tally.lines = indexAt(RESULT_LINE, tally.results);
  commit(queryLine);
}

function scanLines(start: i32, end: i32): void {
  for (let line = start; max(tally.results, tally.hsps) < CAPACITY; line = lineEnd + 1) {
    // A comment, a line of the header and a message of minimap2's begin with these.
    if (isOneOf(byteAt(line), '#@[')) return;
    if (!markLine(line)) {
      tally.ranOut = i32(lineEnd === end);
      return;
    }
    const kind = setting(SET_IS_SAM) !== 0 ? readSamLine() : readPafLine();
    if (!isRegular()) return;
    const isSwapped = kind === NUCLEOTIDE && setting(SET_IS_SWAPPED) !== 0;
    addQuery(isSwapped ? reference : read, kind, line);
    if (kind !== UNMAPPED) addHsp(isSwapped ? read : reference, line);
    tally.lines++;
  }
}

// @inline
function addQuery(query: Sequence, kind: i32, line: i32): void {
  if (tally.lines > 0) {
    if (isOpen(query, QUERY_NAME, QUERY_LENGTH, tally.results)) return;
    if (isHitOpen) endHit();
    isHitOpen = false;
    endResult();
    queryLine = line;
  }
  setText(QUERY_NAME, tally.results, query.start, query.end);
  setNumber(QUERY_LENGTH, tally.results, query.length);
  setNumber(QUERY_KIND, tally.results, kind);
  setIndex(RESULT_LINE, tally.results, tally.lines);
}

// @inline
function addHsp(hit: Sequence, line: i32): void {
  if (!isHitOpen || !isOpen(hit, HIT_NAME, HIT_LENGTH, tally.hits)) {
    if (isHitOpen) endHit();
    isHitOpen = true;
    setText(HIT_NAME, tally.hits, hit.start, hit.end);
    setNumber(HIT_LENGTH, tally.hits, hit.length);
  }
  setText(MAPPING_LINE, tally.hsps, line, lineEnd);
  endHsp();
}

/** Whether a sequence has the name and the length in a row of two columns. */
// @inline
function isOpen(sequence: Sequence, names: i32, lengths: i32, row: i32): bool {
  const size = sequence.end - sequence.start;
  const length = numberAt(lengths, row);
  if (endAt(names, row) - startAt(names, row) !== size || !isSame(startAt(names, row), sequence.start, size))
    return false;
  return length === sequence.length || (isNaN(length) && isNaN(sequence.length));
}
