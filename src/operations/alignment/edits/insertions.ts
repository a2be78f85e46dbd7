// The edits about match columns and insertions.

import { ColumnChoice } from '../../../model/alignment/column-choice.js';
import {
  countMatches,
  isInsertion,
  type MatchTest,
  matchesByCase,
  matchesByReference,
  matchesByRow,
  REFERENCE_TAG,
} from '../../../model/alignment/match-columns.js';
import type { SimpleAlign } from '../../../model/alignment/simple-align.js';
import { ConversionError } from '../../../model/errors.js';
import type { AlignmentEdits } from '../options.js';
import { keepColumns } from './columns.js';
import { type Edit, titleOf } from './edit.js';

type Rule = AlignmentEdits['matchColumns'];

const INSERTED = /[a-z.]/;

/** Keeps only the match columns. */
export function droppingInsertions(rule: Rule): Edit {
  return {
    apply(alignment, { isUnexpanded }) {
      if (isUnexpanded) return dropUnalignedInsertions(alignment);
      return keepColumns(alignment, ColumnChoice.where(alignment.length(), matchesOf(alignment, rule)));
    },
  };
}

/** Puts the match columns into the RF line, where writers and HMMER look for them. */
export function markingMatches(rule: Rule): Edit {
  return {
    apply(alignment) {
      const isMatch = matchesOf(alignment, rule);
      if (rule === 'rf') return;
      const value = Array.from({ length: alignment.length() }, (_, index) => (isMatch(index) ? 'x' : '.')).join('');
      const others = alignment.columnAnnotations?.filter(({ tag }) => tag !== REFERENCE_TAG) ?? [];
      alignment.columnAnnotations = [...others, { tag: REFERENCE_TAG, value }];
    },
  };
}

function matchesOf(alignment: SimpleAlign, rule: Rule): MatchTest {
  assertAligned(alignment);
  if (rule === 'first') return matchesByRow(alignment.sequences[0]?.sequence ?? '');
  const isMatch =
    matchesByReference(alignment) ??
    (rule === 'rf' ? undefined : matchesByCase(alignment.sequences.map(({ sequence }) => sequence)));
  if (isMatch) return isMatch;
  const lack = `${titleOf(alignment)} has no RF line${rule === 'rf' ? '' : ', and its letter case marks no insertions'}`;
  throw new ConversionError(
    'MISSING_VALUE',
    `${lack}. With --match-columns first, its first row tells the match columns`,
  );
}

/** A3M without any gap is taken for FASTA, as masked sequences can look the same. */
function assertAligned(alignment: SimpleAlign): void {
  if (alignment.isFlush()) return;
  const matchCounts = new Set(alignment.sequences.map(({ sequence }) => countMatches(sequence)));
  if (matchCounts.size > 1 || matchCounts.has(0)) alignment.assertFlush();
  const reason = 'the rows are not aligned, but differ in length only by lower case';
  throw new ConversionError('MISSING_VALUE', `${reason}. If the input is A3M, give --from a3m`);
}

/** Each row has insertions of its own, and the annotations have only the match columns. */
function dropUnalignedInsertions({ sequences }: SimpleAlign): void {
  for (const row of sequences) {
    const { sequence } = row;
    if (!INSERTED.test(sequence)) continue;
    ColumnChoice.where(sequence.length, (index) => !isInsertion(sequence.charCodeAt(index))).cutRow(row);
  }
}
