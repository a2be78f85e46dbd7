// The edits that go by the symbols of each row.

import { strayIn } from '../../../formats/kit/alignment/row-syntax.js';
import type { LocatableSeq } from '../../../model/alignment/locatable-seq.js';
import type { SimpleAlign } from '../../../model/alignment/simple-align.js';
import { countGaps, replaceGaps } from '../../../model/alignment/symbols.js';
import { OptionError } from '../../../model/errors.js';
import { type Edit, isWithin } from './edit.js';

/** Drops the rows that have gaps in more than a percentage of their columns. */
export function droppingGappyRows(percent: number): Edit {
  const isKept = ({ sequence }: LocatableSeq): boolean => isWithin(percent, countGaps(sequence), sequence.length);
  return { byRow: true, apply: (alignment) => leaveRows(alignment, alignment.sequences.filter(isKept)) };
}

function leaveRows(alignment: SimpleAlign, rows: LocatableSeq[]): void {
  if (rows.length < alignment.sequences.length) alignment.score = undefined;
  alignment.sequences = rows;
}

/** Puts one character for every gap. */
export function replacingGaps(gap: string): Edit {
  if (gap.length !== 1 || strayIn(gap)) {
    throw new OptionError(`--gap-char must be one visible character, such as - or ?, not ${JSON.stringify(gap)}`);
  }
  return {
    byRow: true,
    apply({ sequences }) {
      for (const row of sequences) {
        // An end that is derived from the residues would grow with a character such as `N`.
        const { end } = row;
        row.sequence = replaceGaps(row.sequence, gap);
        row.end = end;
      }
    },
  };
}
