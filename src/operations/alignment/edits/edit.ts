import type { Passage } from '../../../formats/kit/alignment/passage.js';
import type { ColumnChoice } from '../../../model/alignment/column-choice.js';
import type { SimpleAlign } from '../../../model/alignment/simple-align.js';

/** Something that an edit was asked for, and that no alignment so far has had. */
export interface Shortfall {
  message: string;
  /** Without it the answer would be wrong. Otherwise it is worth a warning. */
  isFatal: boolean;
}

/** What an edit has met so far, as plain data. */
export interface Findings {
  /** Names, or whatever else it looks for. */
  met: Set<string>;
  /** The alignments that it has seen, and the rows of the largest. */
  alignments: number;
  mostRows: number;
  /** Whether any row has outlasted it. */
  hasLeftRows: boolean;
}

/** The findings of an edit that has seen nothing. */
export function noFindings(): Findings {
  return { met: new Set(), alignments: 0, mostRows: 0, hasLeftRows: false };
}

/** One change to each alignment of a run. */
export interface Edit {
  /** Changes an alignment in place. It returns `false` to leave the alignment out. */
  apply(alignment: SimpleAlign, passage: Passage): unknown;
  /** It treats each row by itself, so it can take an alignment in parts. */
  byRow?: boolean;
  /** For an edit that only chooses columns: the choice, which can then be applied to each row by itself. */
  columnsOf?(alignment: SimpleAlign): ColumnChoice;
  /** What it has met of all that it was asked for. Threads add theirs to the main one's. */
  readonly findings?: Findings;
  shortfall?(): Shortfall | undefined;
}

/** What messages call an alignment. */
export function titleOf({ id }: SimpleAlign): string {
  return id === undefined ? 'the alignment' : `the alignment ${id}`;
}

/** Whether a count is at most a percentage of a total. It divides, since 18.4 times 375 is rounded to below 6900. */
export function isWithin(percent: number, count: number, total: number): boolean {
  return count === 0 || (100 * count) / total <= percent;
}
