// The queries and hits of a pairwise report, as BLAST+ and DIAMOND print them. formats/search/blast-text defines them.

import {
  FOOTER,
  HIT_ACCESSION,
  HIT_IS_RICH,
  HIT_LENGTH,
  HIT_NAME,
  HIT_TITLE,
  LISTED_BITS,
  LISTED_SIGNIFICANCE,
  QUERY_IS_RICH,
  QUERY_LENGTH,
  QUERY_NAME,
  QUERY_TITLE,
  SET_INSIDE_RESULT,
  SET_IS_DIAMOND,
  TITLE_BITS,
  TITLE_SIGNIFICANCE,
  TITLE_TEXT,
} from '../layout';
import {
  beginBatch,
  cell,
  commit,
  committed,
  endAt,
  endHit,
  endResult,
  isFull,
  numberAt,
  passFrame,
  setNoNumber,
  setNoText,
  setNumber,
  setText,
  setting,
  startAt,
  tally,
} from './batch.as';
import {
  after,
  byteAt,
  GREATER_THAN,
  indexOf,
  isAt,
  isDigit,
  isOneOf,
  isSame,
  LF,
  lastIndexOf,
  MINUS,
  POINT,
  SPACE,
  trimEnd,
} from './bytes.as';
import { nameTitle } from './names.as';
import { pairwiseHsp } from './pairwise-hsps.as';
import {
  isRichLine,
  lineEndFrom,
  newLine,
  skipBlankLines,
  title,
  titleEnd,
  titleStart,
  word,
} from './pairwise-lines.as';
import { readDecimal, readDigits } from './read-numbers.as';

/** The list of hits cuts its titles somewhere after this many characters. */
const KEY_LENGTH = 40;

/**
 * Scans the queries, or inside a result the hits, that stand between two addresses. Only the first line of the next
 * one shows that a record is whole, so the last is always left.
 */
export function scanPairwise(start: i32, end: i32): void {
  const isInside = setting(SET_INSIDE_RESULT) !== 0;
  const last = lastIndexOf(isInside ? '\n>' : '\nQuery=', start, lastIndexOf('\n', start, end));
  beginBatch(start);
  let at = start;
  while (at < last && !isFull()) {
    at = isInside ? hit(at) : query(at);
    // A header that is the one in `FRAME` changes nothing.
    if (!isInside && !isAt(at, 'Query=')) at = passFrame(endOfReport(at));
    if (!isAt(at, isInside ? '>' : 'Query=')) return;
    commit(at);
  }
  committed.ranOut = i32(at >= last);
}

function query(start: i32): i32 {
  const row = tally.results;
  let at = skipBlankLines(title(start, true, QUERY_NAME, QUERY_TITLE, QUERY_LENGTH, QUERY_IS_RICH, row));
  // The lines of the list wait among the titles for their alignments.
  let listed = tally.titles;
  const deniesHits = isAt(at, '*****');
  if (deniesHits) at = skipBlankLines(newLine(after(at, '***** No hits found *****')));
  // Some builds of DIAMOND say so of the queries that have hits.
  if (!deniesHits || (setting(SET_IS_DIAMOND) !== 0 && byteAt(at) === GREATER_THAN)) {
    const hasList = byteAt(at) === SPACE;
    if (hasList) at = list(at);
    while (byteAt(at) === GREATER_THAN) {
      at = hit(at);
      if (at === 0 || (hasList && listed < tally.titles && !isListedAs(listed++))) return 0;
    }
  }
  while (at !== 0 && listed < tally.titles) if (!unalignedHit(listed++)) return 0;
  const end = isAt(at, 'Lambda') ? footer(at) : at;
  setText(FOOTER, row, at, end);
  endResult();
  return end;
}

/** The table of one-line descriptions, with its heading. */
function list(start: i32): i32 {
  let at = newLine(word(word(start, 'Score '), 'E'));
  at = word(word(after(after(at, 'Sequences producing '), 'significant alignments: '), '(Bits) '), 'Value');
  const countsHsps = word(at, 'N') > at + 1;
  at = skipBlankLines(newLine(countsHsps ? word(at, 'N') : at));
  while (at !== 0 && byteAt(at) !== LF) at = isFull() ? 0 : listLine(at, countsHsps);
  return skipBlankLines(at);
}

function listLine(start: i32, countsHsps: bool): i32 {
  const row = tally.titles++;
  const lineEnd = lineEndFrom(start);
  if (lineEnd === 0 || byteAt(start) === SPACE || byteAt(start) === GREATER_THAN || isAt(start, 'Query=')) return 0;
  let end = trimEnd(start, lineEnd);
  if (countsHsps) end = readDigits(lastWord(start, end)) === end ? trimEnd(start, lastWord(start, end)) : start;
  end = lastNumber(start, end, cell(TITLE_SIGNIFICANCE, row));
  // The reference takes no score with a negative exponent.
  const hasPlainScore = indexOf(MINUS, lastWord(start, end), end) === end;
  end = lastNumber(start, end, cell(TITLE_BITS, row));
  setText(TITLE_TEXT, row, start, end);
  return end > start && hasPlainScore ? newLine(lineEnd) : 0;
}

function lastWord(start: i32, end: i32): i32 {
  let at = end;
  while (at > start && byteAt(at - 1) !== SPACE) at--;
  return at;
}

/** Reads the number that ends a text, and returns where the text ends without it, or its start if there is none. */
function lastNumber(start: i32, end: i32, target: i32): i32 {
  const number = lastWord(start, end);
  return readDecimal(number, target) === end ? trimEnd(start, number) : start;
}

function keyLength(start: i32, end: i32): i32 {
  return min(indexOf(SPACE, start, end) - start, KEY_LENGTH);
}

/** Whether the hit that was just read is the one on a line of the list. */
function isListedAs(line: i32): bool {
  const start = startAt(TITLE_TEXT, line);
  const length = keyLength(titleStart, titleEnd);
  return keyLength(start, endAt(TITLE_TEXT, line)) === length && isSame(start, titleStart, length);
}

function hit(start: i32): i32 {
  const row = tally.hits;
  if (isFull()) return 0;
  let at = skipBlankLines(title(start, false, HIT_NAME, HIT_TITLE, HIT_LENGTH, HIT_IS_RICH, row));
  do at = at === 0 || isFull() ? 0 : pairwiseHsp(at);
  while (isAt(at, ' Score ='));
  setNoText(HIT_ACCESSION, row);
  endHit();
  return at;
}

/** Makes a hit of a line of the list. Returns false if the reference has something to say of its name. */
function unalignedHit(line: i32): bool {
  const row = tally.hits;
  const start = startAt(TITLE_TEXT, line);
  const end = endAt(TITLE_TEXT, line);
  if (isFull() || !nameTitle(HIT_NAME, row, start, end) || isAt(endAt(HIT_NAME, row) - 3, '...')) return false;
  lineEndFrom(start);
  setNumber(HIT_IS_RICH, row, f64(isRichLine));
  setText(HIT_TITLE, row, start, end);
  setNoText(HIT_ACCESSION, row);
  setNoNumber(HIT_LENGTH, row);
  setNumber(LISTED_BITS, row, numberAt(TITLE_BITS, line));
  setNumber(LISTED_SIGNIFICANCE, row, numberAt(TITLE_SIGNIFICANCE, line));
  endHit();
  return true;
}

/** The tables of Karlin-Altschul values and the search space. Their values are read when someone asks for them. */
function footer(start: i32): i32 {
  let at = karlinTable(start);
  if (isAt(at, 'Gapped')) at = karlinTable(newLine(at + 'Gapped'.length));
  const space = after(at, 'Effective search space used: ');
  return space === 0 ? at : skipBlankLines(newLine(readDigits(space)));
}

/**
 * Counts the query that was just read if it is the last of its report, and another report follows. blast_formatter
 * begins one for each batch of queries. The lines that end a report belong to its last query.
 */
function endOfReport(start: i32): i32 {
  let at = restOfLine(after(restOfLine(after(start, '  Database: ')), '    Posted date: '));
  at = restOfLine(after(at, '  Number of letters in '));
  at = skipBlankLines(restOfLine(after(at, '  Number of sequences in ')));
  at = restOfLine(after(restOfLine(after(at, 'Matrix: ')), 'Gap Penalties: '));
  if (isAt(at, 'Neighboring words threshold: ')) at = restOfLine(at);
  if (isAt(at, 'Window for multiple hits: ')) at = restOfLine(at);
  const program = after(max(at, after(at, 'T')), 'BLAST');
  if (!isOneOf(byteAt(program), 'NPX') || !isDigit(byteAt(after(program + 1, ' 2.')))) return 0;
  setText(FOOTER, tally.results - 1, startAt(FOOTER, tally.results - 1), at);
  commit(at);
  return at;
}

function restOfLine(at: i32): i32 {
  return newLine(lineEndFrom(at));
}

function karlinTable(start: i32): i32 {
  let at = word(word(after(start, 'Lambda '), 'K '), 'H');
  if (word(at, 'a ') !== 0) at = word(word(at, 'a '), 'alpha');
  at = newLine(word(at, 'sigma') !== 0 ? word(at, 'sigma') : at);
  if (byteAt(at) !== SPACE) return 0;
  for (let byte = SPACE; isDigit(byte) || byte === POINT || byte === MINUS || byte === SPACE; byte = byteAt(at)) at++;
  return skipBlankLines(newLine(at));
}
