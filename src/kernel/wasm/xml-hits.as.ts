// Hits of BLAST's two kinds of XML. formats/kit/blast/report-names.ts defines their names.

import {
  FIRST_TITLE,
  HIT_ACCESSION,
  HIT_IS_RICH,
  HIT_LENGTH,
  HIT_NAME,
  HIT_RAW_ID,
  MISPLACED,
  SET_IS_DIAMOND,
  SET_TAKES_MISPLACED,
  SET_WRAPS_ACCESSIONS,
  SET_XML_VERSION,
  TITLE_ACCESSION,
  TITLE_ID,
  TITLE_SPECIES,
  TITLE_TAXID,
  TITLE_TEXT,
  UNUSED,
} from '../layout';
import {
  endAt,
  endHit,
  indexAt,
  isFull,
  numberAt,
  setIndex,
  setNoNumber,
  setNoText,
  setNumber,
  setText,
  setting,
  startAt,
  tally,
} from './batch.as';
import { BAR, byteAt, indexOf, isAscii, isAt, isSame, SPACE, skipSpaces, spells } from './bytes.as';
import { isNumbered, nameSequence } from './names.as';
import { xmlHsps } from './xml-hsps.as';
import { COUNT, element, markup, optional, TEXT, TITLE, tag } from './xml-markup.as';
import { isRichText, readPart } from './xml-values.as';

/** Reads a hit, and returns the address of the next tag, or 0. */
export function xmlHit(start: i32): i32 {
  if (isFull()) return 0;
  const end = setting(SET_XML_VERSION) === 1 ? firstXmlHit(start) : secondXmlHit(start);
  if (end === 0 || !nameHit(tally.hits, indexAt(FIRST_TITLE, tally.hits))) return 0;
  if (numberAt(HIT_LENGTH, tally.hits) === 0) setNoNumber(HIT_LENGTH, tally.hits);
  endHit();
  setIndex(FIRST_TITLE, tally.hits, tally.titles);
  return end;
}

function firstTitle(): void {
  markup('<Hit>');
  element('Hit_num', COUNT, UNUSED);
  element('Hit_id', TEXT, TITLE_ID);
  element('Hit_def', TITLE, TITLE_TEXT);
  element('Hit_accession', TEXT, TITLE_ACCESSION);
}

function firstLength(): void {
  element('Hit_len', COUNT, HIT_LENGTH);
  markup('<Hit_hsps>');
}

function firstXmlHit(start: i32): i32 {
  const title = tally.titles++;
  const at = readPart(start, firstTitle, title);
  setNumber(HIT_IS_RICH, tally.hits, f64(isRichText));
  setNoNumber(TITLE_TAXID, title);
  setNoText(TITLE_SPECIES, title);
  const end = xmlHsps(readPart(at, firstLength, tally.hits));
  if (isAt(end, '</Hit_hsps>')) return tag(tag(end, '</Hit_hsps>'), '</Hit>');
  return isMisplaced(end, '</Iteration_hits>', 0) ? end : 0;
}

/** DIAMOND 2.1.3 does not end the last hit of a query, but ends one where a query has none. This notes such a tag. */
export function isMisplaced(at: i32, text: string, column: i32): bool {
  if (setting(SET_TAKES_MISPLACED) === 0 || !isAt(at, text)) return false;
  setNumber(MISPLACED + column, tally.results, tally.lines);
  return true;
}

function secondNumber(): void {
  markup('<Hit>');
  element('num', COUNT, UNUSED);
  markup('<description>');
}

function secondTitle(): void {
  markup('<HitDescr>');
  element('id', TEXT, TITLE_ID);
  optional('accession', TEXT, TITLE_ACCESSION);
  optional('title', TITLE, TITLE_TEXT);
  optional('taxid', COUNT, TITLE_TAXID);
  optional('sciname', TEXT, TITLE_SPECIES);
  markup('</HitDescr>');
}

function secondLength(): void {
  markup('</description>');
  element('len', COUNT, HIT_LENGTH);
  markup('<hsps>');
}

function secondXmlHit(start: i32): i32 {
  const first = tally.titles;
  let at = readPart(start, secondNumber, tally.hits);
  do at = readPart(at, secondTitle, tally.titles++);
  while (isAt(at, '<HitDescr>') && !isFull());
  const hasTaxon = numberAt(TITLE_TAXID, first) > 0 || startAt(TITLE_SPECIES, first) >= 0;
  setNumber(HIT_IS_RICH, tally.hits, f64(isRichText || hasTaxon || tally.titles > first + 1));
  return tag(tag(xmlHsps(readPart(at, secondLength, tally.hits)), '</hsps>'), '</Hit>');
}

/** Names a hit after its first title. */
function nameHit(hit: i32, title: i32): bool {
  const id = startAt(TITLE_ID, title);
  const idEnd = endAt(TITLE_ID, title);
  const accession = startAt(TITLE_ACCESSION, title);
  const accessionEnd = endAt(TITLE_ACCESSION, title);
  const textEnd = endAt(TITLE_TEXT, title);
  let words = startAt(TITLE_TEXT, title);

  const isDiamond = setting(SET_IS_DIAMOND) !== 0;
  const isSubject = !isDiamond && (accession < 0 || isNumbered(accession, accessionEnd, 'Subject_'));
  const afterId = words + idEnd - id;
  const repeatsId = isSubject && afterId <= textEnd && words >= 0 && isSame(words, id, idEnd - id);
  if (repeatsId && (afterId === textEnd || byteAt(afterId) === SPACE)) words = min(skipSpaces(afterId), textEnd);
  if (!nameSequence(HIT_NAME, hit, id, idEnd, words, textEnd)) return false;

  const isOwn =
    !isDiamond && !isSubject && startAt(HIT_RAW_ID, hit) < 0 && !isLocal(id, idEnd, accession, accessionEnd);
  setText(HIT_ACCESSION, hit, isOwn ? accession : -1, accessionEnd);
  const bare = isOwn && setting(SET_WRAPS_ACCESSIONS) !== 0 ? unwrapped(id, idEnd) : 0;
  if (bare !== 0) {
    setText(HIT_NAME, hit, bare, idEnd - 1);
    setText(HIT_RAW_ID, hit, id, idEnd);
  }
  return accession < 0 || isAscii(accession, accessionEnd);
}

/** Whether an accession only repeats a name that the user gave. */
function isLocal(id: i32, idEnd: i32, accession: i32, accessionEnd: i32): bool {
  const length = accessionEnd - accession;
  const isOrdinal = idEnd - id >= 'gnl|BL_ORD_ID|'.length && isAt(id, 'gnl|BL_ORD_ID|');
  const endsWithIt = idEnd - id >= length && isSame(idEnd - length, accession, length);
  return length === 0 || isOrdinal || (endsWithIt && (idEnd - id === length || spells(id, idEnd - length, 'lcl|')));
}

/** Where the accession starts in an id such as `ref|NP_1.1|`, or 0 for any other id. */
function unwrapped(id: i32, end: i32): i32 {
  const bar = indexOf(BAR, id, end);
  if (bar + 2 >= end || indexOf(BAR, bar + 1, end) !== end - 1) return 0;
  const isNcbi = isAt(id, 'ref|') || isAt(id, 'gb|') || isAt(id, 'emb|') || isAt(id, 'dbj|');
  const isThirdParty = isAt(id, 'tpg|') || isAt(id, 'tpd|') || isAt(id, 'tpe|');
  return isNcbi || isThirdParty || isAt(id, 'sp|') || isAt(id, 'tr|') ? bar + 1 : 0;
}
