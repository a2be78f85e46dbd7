// The searches of BLAST's two kinds of XML, each of which is a result.

import {
  HAS_STATISTICS,
  MISPLACED,
  QUERY_ID,
  QUERY_IS_RICH,
  QUERY_LENGTH,
  QUERY_NAME,
  QUERY_TITLE,
  SET_INSIDE_RESULT,
  SET_XML_VERSION,
  UNUSED,
} from '../layout';
import {
  beginBatch,
  commit,
  committed,
  endAt,
  endResult,
  isFull,
  numberAt,
  passFrame,
  setNoNumber,
  setNumber,
  setting,
  startAt,
  tally,
} from './batch.as';
import { isAt, lastIndexOf } from './bytes.as';
import { nameSequence } from './names.as';
import { isMisplaced, xmlHit } from './xml-hits.as';
import {
  COUNT,
  element,
  markup,
  Outline,
  optional,
  SIGNED_COUNT,
  SIGNED_DECIMAL,
  TEXT,
  TITLE,
  tag,
} from './xml-markup.as';
import { isRichText, readPart } from './xml-values.as';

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

function firstQuery(): void {
  markup('<Iteration>');
  element('Iteration_iter-num', COUNT, UNUSED);
  element('Iteration_query-ID', TEXT, QUERY_ID);
  optional('Iteration_query-def', TITLE, QUERY_TITLE);
  element('Iteration_query-len', COUNT, QUERY_LENGTH);
}

function firstStatistics(): void {
  markup('<Iteration_stat>');
  markup('<Statistics>');
  optional('Statistics_db-num', SIGNED_COUNT, HAS_STATISTICS + 1);
  optional('Statistics_db-len', SIGNED_COUNT, HAS_STATISTICS + 2);
  optional('Statistics_hsp-len', SIGNED_DECIMAL, HAS_STATISTICS + 3);
  optional('Statistics_eff-space', SIGNED_DECIMAL, HAS_STATISTICS + 4);
  optional('Statistics_kappa', SIGNED_DECIMAL, HAS_STATISTICS + 5);
  optional('Statistics_lambda', SIGNED_DECIMAL, HAS_STATISTICS + 6);
  optional('Statistics_entropy', SIGNED_DECIMAL, HAS_STATISTICS + 7);
  markup('</Statistics>');
  markup('</Iteration_stat>');
}

function firstXmlSearch(start: i32): i32 {
  for (let column = MISPLACED; column < MISPLACED + 3; column++) setNoNumber(column, tally.results);
  let at = hits(query(start, firstQuery), '<Iteration_hits>', '</Iteration_hits>', '<Iteration_hits/>');
  at = statistics(at, '<Iteration_stat>', firstStatistics);
  if (isAt(at, '<Iteration_message>')) at = tag(tag(at, '<Iteration_message>No hits found'), '</Iteration_message>');
  return finish(tag(at, '</Iteration>'));
}

function secondQuery(): void {
  markup('<Search>');
  element('query-id', TEXT, QUERY_ID);
  optional('query-title', TITLE, QUERY_TITLE);
  element('query-len', COUNT, QUERY_LENGTH);
}

function maskedRange(): void {
  markup('<Range>');
  element('from', COUNT, UNUSED);
  element('to', COUNT, UNUSED);
  markup('</Range>');
}

function secondStatistics(): void {
  markup('<stat>');
  markup('<Statistics>');
  optional('db-num', SIGNED_COUNT, HAS_STATISTICS + 1);
  optional('db-len', SIGNED_COUNT, HAS_STATISTICS + 2);
  optional('hsp-len', SIGNED_DECIMAL, HAS_STATISTICS + 3);
  optional('eff-space', SIGNED_DECIMAL, HAS_STATISTICS + 4);
  optional('kappa', SIGNED_DECIMAL, HAS_STATISTICS + 5);
  optional('lambda', SIGNED_DECIMAL, HAS_STATISTICS + 6);
  optional('entropy', SIGNED_DECIMAL, HAS_STATISTICS + 7);
  markup('</Statistics>');
  markup('</stat>');
}

/** Each search of XML2 has a whole report around it. Its beginning must be the one in `FRAME`. */
function secondXmlSearch(start: i32): i32 {
  let at = passFrame(start);
  if (at === 0) return 0;
  at = statistics(hits(masking(query(at, secondQuery)), '<hits>', '</hits>', '<hits/>'), '<stat>', secondStatistics);
  if (isAt(at, '<message>')) at = tag(at, '<message>No hits found</message>');
  at = tag(tag(tag(tag(at, '</Search>'), '</search>'), '</Results>'), '</results>');
  return finish(tag(tag(tag(at, '</Report>'), '</report>'), '</BlastOutput2>'));
}

function query(start: i32, outline: Outline): i32 {
  const row = tally.results;
  const at = readPart(start, outline, row);
  if (at === 0) return 0;
  setNumber(QUERY_IS_RICH, row, f64(isRichText));
  if (numberAt(QUERY_LENGTH, row) === 0) setNoNumber(QUERY_LENGTH, row);
  const words = startAt(QUERY_TITLE, row);
  const wordsEnd = endAt(QUERY_TITLE, row);
  return nameSequence(QUERY_NAME, row, startAt(QUERY_ID, row), endAt(QUERY_ID, row), words, wordsEnd) ? at : 0;
}

/** Passes the stretches of the query that were masked. */
function masking(start: i32): i32 {
  if (!isAt(start, '<query-masking>')) return start;
  let at = tag(start, '<query-masking>');
  while (isAt(at, '<Range>')) at = readPart(at, maskedRange, 0);
  return tag(at, '</query-masking>');
}

function hits(start: i32, opening: string, closing: string, empty: string): i32 {
  if (!isAt(start, opening)) return isAt(start, empty) ? tag(start, empty) : start;
  let at = tag(start, opening);
  if (isMisplaced(at, '</Hit_hsps>', 1)) {
    at = tag(at, '</Hit_hsps>');
    return isMisplaced(at, '</Hit>', 2) ? tag(tag(at, '</Hit>'), closing) : 0;
  }
  while (isAt(at, '<Hit>')) at = xmlHit(at);
  return tag(at, closing);
}

function statistics(at: i32, opening: string, outline: Outline): i32 {
  setNumber(HAS_STATISTICS, tally.results, f64(isAt(at, opening)));
  return isAt(at, opening) ? readPart(at, outline, tally.results) : at;
}

function finish(end: i32): i32 {
  endResult();
  return end;
}
