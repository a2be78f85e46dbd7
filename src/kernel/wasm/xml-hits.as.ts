// Hits of BLAST's two kinds of XML. formats/kit/blast/report-names.ts defines their names.

import {
  FIRST_TITLE,
  HIT_ACCESSION,
  HIT_IS_RICH,
  HIT_LENGTH,
  HIT_NAME,
  HIT_RAW_ID,
  SCRATCH,
  SET_IS_DIAMOND,
  SET_WRAPS_ACCESSIONS,
  SET_XML_VERSION,
  TITLE_ACCESSION,
  TITLE_ID,
  TITLE_SPECIES,
  TITLE_TAXID,
  TITLE_TEXT,
} from '../layout';
import {
  cell,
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
import { count, isRichText, optionalCount, optionalText, tag, text } from './xml-elements.as';
import { firstXmlHsp, secondXmlHsp } from './xml-hsps.as';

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

function firstXmlHit(start: i32): i32 {
  const title = tally.titles++;
  let at = count(tag(start, '<Hit>'), 'Hit_num', SCRATCH);
  at = text(at, 'Hit_id', TITLE_ID, title);
  at = text(at, 'Hit_def', TITLE_TEXT, title);
  setNumber(HIT_IS_RICH, tally.hits, f64(isRichText));
  at = text(at, 'Hit_accession', TITLE_ACCESSION, title);
  setNoNumber(TITLE_TAXID, title);
  setNoText(TITLE_SPECIES, title);
  at = tag(count(at, 'Hit_len', cell(HIT_LENGTH, tally.hits)), '<Hit_hsps>');
  do at = isFull() ? 0 : firstXmlHsp(at);
  while (isAt(at, '<Hsp>'));
  return tag(tag(at, '</Hit_hsps>'), '</Hit>');
}

function secondXmlHit(start: i32): i32 {
  const firstTitle = tally.titles;
  let isRich = false;
  let at = tag(count(tag(start, '<Hit>'), 'num', SCRATCH), '<description>');
  do {
    const title = tally.titles++;
    at = text(tag(at, '<HitDescr>'), 'id', TITLE_ID, title);
    at = optionalText(at, 'accession', TITLE_ACCESSION, title);
    at = optionalText(at, 'title', TITLE_TEXT, title);
    isRich = isRichText || title > firstTitle;
    at = optionalCount(at, 'taxid', TITLE_TAXID, title);
    at = tag(optionalText(at, 'sciname', TITLE_SPECIES, title), '</HitDescr>');
    isRich = isRich || numberAt(TITLE_TAXID, title) > 0 || startAt(TITLE_SPECIES, title) >= 0;
  } while (isAt(at, '<HitDescr>') && !isFull());
  setNumber(HIT_IS_RICH, tally.hits, f64(isRich));
  at = tag(count(tag(at, '</description>'), 'len', cell(HIT_LENGTH, tally.hits)), '<hsps>');
  do at = isFull() ? 0 : secondXmlHsp(at);
  while (isAt(at, '<Hsp>'));
  return tag(tag(at, '</hsps>'), '</Hit>');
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
