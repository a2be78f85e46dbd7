// A line of PAF, as formats/search/paf/row.ts defines it.

import {
  GAP_OPENS,
  GAPS,
  HIT_SIDE,
  LENGTH,
  MAPQ,
  NUCLEOTIDE,
  PAF_COLUMNS,
  PROTEIN,
  QUERY_SIDE,
  TRANSLATED,
} from '../layout';
import { placeSide, setNoNumber, setNumber, tally } from './batch.as';
import { isAt, MINUS, PLUS, STAR } from './bytes.as';
import { cellCount, countIn, endOf, expect, readCounts, symbolIn } from './mapping-lines.as';
import { expectWithin, nameBy, read, reference, setGaps, setIdentical, UNMAPPED } from './mapping-row.as';
import {
  clippedAfter,
  clippedBefore,
  deleted,
  gapOpens,
  hasShifts,
  inserted,
  pairs,
  readCigar,
  readDifferences,
  skipped,
} from './mapping-runs.as';
import { cellOfTag, readScores, readTags, textIn } from './mapping-tags.as';

// The cells. A sequence's name is followed by its length, a start and an end.
const QUERY = 0;
const STRAND = 4;
const TARGET = 5;
const MATCHES = 9;
const COLUMNS = 10;
const QUALITY = 11;

/** Reads the line that was marked last, and returns the kind of its query. */
export function readPafLine(): i32 {
  nameBy(read, QUERY);
  if (cellCount < PAF_COLUMNS) {
    // For a query without hits, DIAMOND writes a line of SAM.
    expect(isAt(read.end, '\t4\t*\t0\t255\t*\t*\t0\t0\t*\t*\n'));
    read.length = f64.NaN;
    return UNMAPPED;
  }
  readCounts(QUERY + 1, TARGET + 1);
  readCounts(QUERY + 2, QUERY + 3);
  readCounts(TARGET + 2, TARGET + 3);
  readCounts(MATCHES, COLUMNS);
  readCounts(QUALITY, QUALITY);
  read.length = countIn(QUERY + 1);
  const sign = symbolIn(STRAND);
  if (sign === STAR && symbolIn(TARGET) === STAR) return UNMAPPED;
  expect(sign === PLUS || sign === MINUS);
  nameBy(reference, TARGET);
  reference.length = countIn(TARGET + 1);
  readTags(PAF_COLUMNS);
  const isDiamond = readScores();

  // DIAMOND gives the last position, counted from 0, where PAF has the one after it.
  const queryStart = countIn(QUERY + 2) + 1;
  const queryEnd = countIn(QUERY + 3) + i32(isDiamond);
  const hitStart = countIn(TARGET + 2) + 1;
  const hitEnd = countIn(TARGET + 3) + i32(isDiamond);
  expectWithin(queryStart, queryEnd, read.length);
  expectWithin(hitStart, hitEnd, reference.length);
  const identical = countIn(MATCHES);
  const length = countIn(COLUMNS);
  expect(identical <= length);
  setIdentical(identical, isDiamond);
  setNumber(LENGTH, tally.hsps, length);
  setNumber(MAPQ, tally.hsps, countIn(QUALITY));
  setNoNumber(GAPS, tally.hsps);
  setNoNumber(GAP_OPENS, tally.hsps);

  const strand = sign === MINUS ? -1 : 1;
  placeSide(HIT_SIDE, hitStart, hitEnd, isDiamond ? 0 : strand, 0);
  if (isDiamond) return placeOnProtein(queryStart, queryEnd, strand, length);
  placeSide(QUERY_SIDE, queryStart, queryEnd, 1, 0);
  if (readAlignment()) {
    expect(pairs + inserted === queryEnd - queryStart + 1 && pairs + deleted + skipped === hitEnd - hitStart + 1);
    expect(identical <= pairs);
    setGaps();
  }
  return NUCLEOTIDE;
}

/** DIAMOND's hits are proteins, so the strand is the query's, if that is translated. */
function placeOnProtein(start: f64, end: f64, strand: i32, length: f64): i32 {
  const isTranslated = end - start + 1 > length;
  const frame = strand * (i32(i64(strand > 0 ? start - 1 : read.length - end) % 3) + 1);
  placeSide(QUERY_SIDE, start, end, isTranslated ? strand : 0, isTranslated ? frame : 0);
  return isTranslated ? TRANSLATED : PROTEIN;
}

/** Reads the tags `cg` and `cs`, which must agree, and returns whether the line has either. */
function readAlignment(): bool {
  const cg = cellOfTag('cg');
  const cs = cellOfTag('cs');
  if (cg !== 0) {
    readCigar(textIn(cg), endOf(cg));
    expect(!hasShifts && clippedBefore + clippedAfter === 0);
  }
  if (cs === 0) return cg !== 0;
  const statedPairs = pairs;
  const statedInserted = inserted;
  const statedDeleted = deleted;
  const statedSkipped = skipped;
  const statedOpens = gapOpens;
  readDifferences(textIn(cs), endOf(cs));
  const hasSameGaps = inserted === statedInserted && deleted === statedDeleted && gapOpens === statedOpens;
  expect(cg === 0 || (hasSameGaps && pairs === statedPairs && skipped === statedSkipped));
  return true;
}
