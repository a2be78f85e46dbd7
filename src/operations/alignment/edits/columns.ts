// The edits that choose columns.

import { ColumnChoice } from '../../../model/alignment/column-choice.js';
import type { LocatableSeq } from '../../../model/alignment/locatable-seq.js';
import { SimpleAlign } from '../../../model/alignment/simple-align.js';
import { gapsByColumn } from '../../../model/alignment/symbols.js';
import { ConversionError, OptionError } from '../../../model/errors.js';
import { type Edit, isWithin, titleOf } from './edit.js';
import { parseRange } from './lists.js';

/** Leaves an alignment with some of its columns. The score of the whole is not that of a part. */
export function keepColumns(alignment: SimpleAlign, columns: ColumnChoice): void {
  if (columns.keepsAll(alignment.length())) return;
  for (const row of alignment.sequences) columns.cutRow(row);
  columns.cutHeader(alignment);
  alignment.score = undefined;
}

/** Keeps the columns `A-B`. */
export function slicing(text: string): Edit {
  const range = parseRange(text);
  if (!range) {
    throw new OptionError(`--slice must be columns A-B with 1 <= A <= B, such as 10-80, not ${JSON.stringify(text)}`);
  }
  const columns = ColumnChoice.between(range.start, range.end);
  let width = 0;
  /** Rows that end before the slice. They wait for one that does not, so that nothing is written before the error. */
  let waiting: LocatableSeq[] = [];
  return {
    byRow: true,
    apply(alignment, { isFirst, isLast }) {
      width = Math.max(isFirst ? 0 : width, alignment.length());
      if (isLast && range.start > width) {
        const reason = `--slice begins at column ${range.start}, but ${titleOf(alignment)} has ${width} columns`;
        throw new ConversionError('MISSING_VALUE', reason);
      }
      keepColumns(alignment, columns);
      if (range.start > width) for (const row of alignment.sequences.splice(0)) waiting.push(row);
      else if (waiting.length > 0) [alignment.sequences, waiting] = [waiting.concat(alignment.sequences), []];
    },
  };
}

/** Drops the columns that have gaps in more than a percentage of the rows. */
export function trimming(percent: number): Edit {
  const columnsOf = (alignment: SimpleAlign): ColumnChoice => {
    alignment.assertFlush();
    const rows = alignment.sequences.map(({ sequence }) => sequence);
    const gaps = gapsByColumn(rows, alignment.length());
    return ColumnChoice.where(gaps.length, (index) => isWithin(percent, gaps[index] as number, rows.length));
  };
  return { columnsOf, apply: (alignment) => keepColumns(alignment, columnsOf(alignment)) };
}

/** The chosen columns of an alignment in parts of `height` rows, each of which is cut when it is asked for. */
export function* cutInParts(alignment: SimpleAlign, columns: ColumnChoice, height: number): Generator<SimpleAlign> {
  for (let first = 0; first < alignment.sequences.length; first += height) {
    // Copies, so that the whole does not keep the cut rows alive.
    const part = new SimpleAlign(
      alignment.sequences.slice(first, first + height).map((row) => row.with()),
      alignment,
    );
    keepColumns(part, columns);
    yield part;
  }
}
