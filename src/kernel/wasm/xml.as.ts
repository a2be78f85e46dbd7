// The searches of BLAST's two kinds of XML, each of which is a result.

import {
  HAS_STATISTICS,
  QUERY_ID,
  QUERY_IS_RICH,
  QUERY_LENGTH,
  QUERY_NAME,
  QUERY_TITLE,
  SCRATCH,
  SET_FRAME_LENGTHS,
  SET_INSIDE_RESULT,
  SET_XML_VERSION,
} from '../layout';
import {
  afterFrame,
  beginBatch,
  cell,
  commit,
  committed,
  endAt,
  endResult,
  isFull,
  numberAt,
  setNoNumber,
  setNumber,
  setting,
  startAt,
  tally,
} from './batch.as';
import { byteAt, isAt, LF, lastIndexOf } from './bytes.as';
import { nameSequence } from './names.as';
import { count, has, isRichText, optionalText, signed, tag, text } from './xml-elements.as';
import { xmlHit } from './xml-hits.as';

/** Scans the searches, or inside a result the hits, that stand between two addresses. */
export function scanXml(start: i32, end: i32): void {
  const isInside = setting(SET_INSIDE_RESULT) !== 0;
  const isFirstXml = setting(SET_XML_VERSION) === 1;
  const opening = isInside ? '<Hit>' : isFirstXml ? '<Iteration>' : '<BlastOutput2>';
  const last = lastIndexOf(isInside ? '</Hit>' : isFirstXml ? '</Iteration>' : '</BlastOutput2>', start, end);
  beginBatch(start);
  let at = start;
  while (at < last && !isFull()) {
    at = isInside ? xmlHit(at) : isFirstXml ? firstXmlSearch(at) : secondXmlSearch(at);
    if (at === 0) return;
    commit(at);
  }
  committed.ranOut = i32(at >= last && (isAt(at, opening) || at + opening.length > end));
}

function firstXmlSearch(start: i32): i32 {
  let at = count(tag(start, '<Iteration>'), 'Iteration_iter-num', SCRATCH);
  at = query(at, 'Iteration_query-ID', 'Iteration_query-def', 'Iteration_query-len');
  at = hits(at, '<Iteration_hits>', '</Iteration_hits>', '<Iteration_hits/>');
  if (hasStatistics(at, '<Iteration_stat>')) {
    at = tag(tag(at, '<Iteration_stat>'), '<Statistics>');
    at = statistic(at, 'Statistics_db-num', 1);
    at = statistic(at, 'Statistics_db-len', 2);
    at = statistic(at, 'Statistics_hsp-len', 3);
    at = statistic(at, 'Statistics_eff-space', 4);
    at = statistic(at, 'Statistics_kappa', 5);
    at = statistic(at, 'Statistics_lambda', 6);
    at = statistic(at, 'Statistics_entropy', 7);
    at = tag(tag(at, '</Statistics>'), '</Iteration_stat>');
  }
  if (isAt(at, '<Iteration_message>')) at = tag(tag(at, '<Iteration_message>No hits found'), '</Iteration_message>');
  return finish(tag(at, '</Iteration>'));
}

/** Each search of XML2 has a whole report around it. Its beginning must be the one in `FRAME`. */
function secondXmlSearch(start: i32): i32 {
  let at = afterFrame(start, 0);
  if (at === 0) return 0;
  for (let byte = start; byte < start + setting(SET_FRAME_LENGTHS); byte++) tally.lines += i32(byteAt(byte) === LF);
  at = query(tag(at, '<Search>'), 'query-id', 'query-title', 'query-len');
  at = hits(masking(at), '<hits>', '</hits>', '<hits/>');
  if (hasStatistics(at, '<stat>')) {
    at = tag(tag(at, '<stat>'), '<Statistics>');
    at = statistic(at, 'db-num', 1);
    at = statistic(at, 'db-len', 2);
    at = statistic(at, 'hsp-len', 3);
    at = statistic(at, 'eff-space', 4);
    at = statistic(at, 'kappa', 5);
    at = statistic(at, 'lambda', 6);
    at = statistic(at, 'entropy', 7);
    at = tag(tag(at, '</Statistics>'), '</stat>');
  }
  if (isAt(at, '<message>')) at = tag(at, '<message>No hits found</message>');
  at = tag(tag(tag(tag(at, '</Search>'), '</search>'), '</Results>'), '</results>');
  return finish(tag(tag(tag(at, '</Report>'), '</report>'), '</BlastOutput2>'));
}

function query(start: i32, id: string, title: string, length: string): i32 {
  const row = tally.results;
  let at = optionalText(text(start, id, QUERY_ID, row), title, QUERY_TITLE, row);
  setNumber(QUERY_IS_RICH, row, f64(isRichText));
  at = count(at, length, cell(QUERY_LENGTH, row));
  if (numberAt(QUERY_LENGTH, row) === 0) setNoNumber(QUERY_LENGTH, row);
  if (at === 0) return 0;
  const words = startAt(QUERY_TITLE, row);
  const wordsEnd = endAt(QUERY_TITLE, row);
  return nameSequence(QUERY_NAME, row, startAt(QUERY_ID, row), endAt(QUERY_ID, row), words, wordsEnd) ? at : 0;
}

/** Passes the stretches of the query that were masked. */
function masking(start: i32): i32 {
  if (!isAt(start, '<query-masking>')) return start;
  let at = tag(start, '<query-masking>');
  while (isAt(at, '<Range>')) at = tag(count(count(tag(at, '<Range>'), 'from', SCRATCH), 'to', SCRATCH), '</Range>');
  return tag(at, '</query-masking>');
}

function hits(start: i32, opening: string, closing: string, empty: string): i32 {
  if (!isAt(start, opening)) return isAt(start, empty) ? tag(start, empty) : start;
  let at = tag(start, opening);
  while (isAt(at, '<Hit>')) at = xmlHit(at);
  return tag(at, closing);
}

function hasStatistics(at: i32, opening: string): bool {
  setNumber(HAS_STATISTICS, tally.results, f64(isAt(at, opening)));
  return isAt(at, opening);
}

/** The first two are the size of the database, which must be whole. */
function statistic(at: i32, name: string, number: i32): i32 {
  setNoNumber(HAS_STATISTICS + number, tally.results);
  return has(at, name) ? signed(at, name, cell(HAS_STATISTICS + number, tally.results), number <= 2) : at;
}

function finish(end: i32): i32 {
  endResult();
  return end;
}
