// One alignment in Stockholm, for those who want only its names and rows. formats/alignment/stockholm defines the format.
// In a regular alignment all blocks have the same lines in the same order, and the lines of a block are equally wide.

import { CAPACITY, CELLS, ROW_ENDS, ROW_NAME_ENDS, TEXTS, WINDOW } from '../layout';
import { beginBatch, commit, committed, endAt, setIndex, setText, startAt, tally } from './batch.as';
import { after, byteAt, copy, GREATER_THAN, indexOf, isAt, isSame, LF, maskOf, SPACE, splat, TAB } from './bytes.as';
import { clearWords, enterWord, findWord } from './word-set.as';

const HASH = 35;
const COLON = 58;
const TILDE = 126;

// The columns. A label is all of a line in a block that stands before its piece.
const LABEL = 2;
const NAME = 3;
const NOTED_NAME = 4;

// The scopes in which a word may come only once. That of a row's tags is the row's number, counted from 1.
const ROW_NAMES = -1;
const COLUMN_TAGS = 0;

let inputEnd = 0;
let allowsNotes = false;
/** Of the first block. */
let rows = 0;
let labels = 0;
/** The blocks that have ended, and the lines and the width so far of the current one. */
let blocks = 0;
let linesInBlock = 0;
let blockWidth = 0;
let notedNames = 0;
/** The pieces of rows are listed in `CELLS`, each with its start and its end. This is the address after them. */
let piecesEnd = 0;

/** Reads the alignment at `start` if it is regular. Its markup is checked, and dropped if it `mayHaveNotes`. */
export function scanStockholm(start: i32, end: i32, mayHaveNotes: bool): void {
  beginBatch(start);
  clearWords();
  inputEnd = end;
  allowsNotes = mayHaveNotes;
  rows = labels = blocks = linesInBlock = notedNames = 0;
  piecesEnd = CELLS;

  let line = start;
  for (; byteAt(line) === LF; line++) tally.lines++;
  for (let next = after(line, '# STOCKHOLM 1.0\n'); next !== 0; next = takeLine(line)) {
    line = next;
    tally.lines++;
    if (!isAt(line, '//\n')) continue;
    if (rows === 0 || !endBlock() || !notesHaveRows()) return;
    joinPieces();
    tally.lines++;
    tally.results = 1;
    tally.hits = rows;
    commit(line + '//\n'.length);
    return;
  }
  committed.ranOut = i32(indexOf(LF, line, end) === end);
}

// Each of these returns the address of the next line, or 0 if the line is not regular or not whole.

function takeLine(line: i32): i32 {
  const first = byteAt(line);
  if (first === HASH) return isAt(line, '#=G') ? takeMarkup(line) : takeComment(line);
  if (first > SPACE) return isAt(line, '//') ? 0 : takeRow(line);
  return endBlock() ? afterLineEnd(line) : 0;
}

function takeComment(line: i32): i32 {
  return isAt(line, '# STOCKHOLM') || isAt(line, '#STOCKHOLM') ? 0 : skipLine(line);
}

function takeMarkup(line: i32): i32 {
  const markEnd = line + '#=GF'.length;
  const word = skipBlanks(markEnd);
  if (!allowsNotes || word === markEnd) return 0;
  if (isAt(line, '#=GF')) return skipLine(word);
  const wordEnd = endOfWord(word);
  if (wordEnd === word || !isBlank(byteAt(wordEnd))) return 0;
  if (isAt(line, '#=GS')) return takeRowNote(word, wordEnd);
  if (isAt(line, '#=GR')) return takeResidueNote(line, word, wordEnd);
  if (!isAt(line, '#=GC') || (blocks === 0 && !enterWord(COLUMN_TAGS, word, wordEnd))) return 0;
  return takePiece(line, wordEnd, false);
}

function takeRowNote(name: i32, nameEnd: i32): i32 {
  if (notedNames === 0 || !isText(NOTED_NAME, notedNames - 1, name, nameEnd)) {
    if (notedNames === CAPACITY) return 0;
    setText(NOTED_NAME, notedNames++, name, nameEnd);
  }
  return skipLine(nameEnd);
}

function takeResidueNote(line: i32, name: i32, nameEnd: i32): i32 {
  const tag = skipBlanks(nameEnd);
  const tagEnd = endOfWord(tag);
  if (blocks === 0 && (rows === 0 || !isText(NAME, rows - 1, name, nameEnd) || !enterWord(rows, tag, tagEnd))) return 0;
  return takePiece(line, tagEnd, false);
}

function takeRow(line: i32): i32 {
  const nameEnd = endOfWord(line);
  // It might be a tool's message.
  if (byteAt(nameEnd - 1) === COLON) return 0;
  if (blocks === 0) {
    if (!enterWord(ROW_NAMES, line, nameEnd)) return 0;
    setText(NAME, rows++, line, nameEnd);
  }
  return takePiece(line, nameEnd, true);
}

function takePiece(line: i32, labelEnd: i32, isRow: bool): i32 {
  const piece = skipBlanks(labelEnd);
  const pieceEnd = isRow ? endOfSymbols(piece) : endOfWord(piece);
  if (linesInBlock === 0) blockWidth = pieceEnd - piece;
  if (piece === labelEnd || pieceEnd === piece || pieceEnd - piece !== blockWidth) return 0;
  if (blocks === 0) setText(LABEL, labels++, line, labelEnd);
  else if (linesInBlock === labels || !isText(LABEL, linesInBlock, line, labelEnd)) return 0;
  linesInBlock++;
  if (isRow) {
    if (piecesEnd === WINDOW) return 0;
    store<i32>(piecesEnd, piece);
    store<i32>(piecesEnd, pieceEnd, 4);
    piecesEnd += 8;
  }
  return afterLineEnd(pieceEnd);
}

function skipLine(at: i32): i32 {
  const end = indexOf(LF, at, inputEnd);
  return end < inputEnd ? end + 1 : 0;
}

function afterLineEnd(at: i32): i32 {
  const end = skipBlanks(at);
  return byteAt(end) === LF ? end + 1 : 0;
}

/** Returns whether the block had all its lines, or none. */
function endBlock(): bool {
  if (linesInBlock === 0) return true;
  const isWhole = linesInBlock === labels;
  blocks++;
  linesInBlock = 0;
  return isWhole;
}

function notesHaveRows(): bool {
  for (let note = 0; note < notedNames; note++) {
    if (!findWord(ROW_NAMES, startAt(NOTED_NAME, note), endAt(NOTED_NAME, note))) return false;
  }
  return true;
}

/** Puts each name and then its row into `TEXTS`, and notes how far into them each ends. */
function joinPieces(): void {
  let to = TEXTS;
  for (let row = 0; row < rows; row++) {
    to = copy(to, startAt(NAME, row), endAt(NAME, row) - startAt(NAME, row));
    setIndex(ROW_NAME_ENDS, row, to - TEXTS);
    for (let piece = CELLS + 8 * row; piece < piecesEnd; piece += 8 * rows) {
      to = copy(to, load<i32>(piece), load<i32>(piece, 4) - load<i32>(piece));
    }
    setIndex(ROW_ENDS, row, to - TEXTS);
  }
}

function isText(column: i32, row: i32, start: i32, end: i32): bool {
  return endAt(column, row) - startAt(column, row) === end - start && isSame(startAt(column, row), start, end - start);
}

function isBlank(byte: i32): bool {
  return byte === SPACE || byte === TAB;
}

function skipBlanks(start: i32): i32 {
  let at = start;
  let blanks: i32;
  do {
    blanks = ctz(~(maskOf(v128.load(at), SPACE) | maskOf(v128.load(at), TAB)));
    at += blanks;
  } while (blanks === 16);
  return at;
}

/** The mask of the bytes that are not visible ASCII. */
// @inline
function invisibles(bytes: v128): i32 {
  return i8x16.bitmask(v128.or(i8x16.le_s(bytes, splat(SPACE)), i8x16.gt_s(bytes, splat(TILDE))));
}

function endOfWord(start: i32): i32 {
  let at = start;
  while (invisibles(v128.load(at)) === 0) at += 16;
  return at + ctz(invisibles(v128.load(at)));
}

/** As `endOfWord`, but a row has no `>`. */
function endOfSymbols(start: i32): i32 {
  let at = start - 16;
  let others: i32;
  do {
    at += 16;
    others = invisibles(v128.load(at)) | maskOf(v128.load(at), GREATER_THAN);
  } while (others === 0);
  return at + ctz(others);
}
