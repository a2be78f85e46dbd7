import type { Passage } from '../../../formats/kit/alignment/passage.js';
import type { ColumnChoice } from '../../../model/alignment/column-choice.js';
import type { SimpleAlign } from '../../../model/alignment/simple-align.js';

/** Something that an edit was asked for, and that no alignment so far has had. */
export interface Shortfall {
  message: string;
  /** Without it the answer would be wrong. Otherwise it is worth a warning. */
  isFatal: boolean;
}

/** One change to each alignment of a run. */
export interface Edit {
  /** Changes an alignment in place. It returns `false` to leave the alignment out. */
  apply(alignment: SimpleAlign, passage: Passage): unknown;
  /** It treats each row by itself, so it can take an alignment in parts. */
  byRow?: boolean;
  /** For an edit that only chooses columns: the choice, which can then be applied to each row by itself. */
  columnsOf?(alignment: SimpleAlign): ColumnChoice;
  shortfall?(): Shortfall | undefined;
}

/** What messages call an alignment. */
export function titleOf({ id }: SimpleAlign): string {
  return id === undefined ? 'the alignment' : `the alignment ${id}`;
}
