import type { AlignmentEvent } from '../../model/alignment/events.js';
import type { Alphabet } from '../../model/alignment/records.js';

/** Names with commas between them, an array of names, or `@FILE` for a file with one on each line. */
export type NameList = string | readonly string[];

/** Changes made to each alignment on its way, in this order. */
export interface AlignmentEdits {
  /** Keeps the alignments with these ids, accessions, numbers or ranges of numbers. */
  alignments?: NameList;
  /** `NAME:A-B` keeps the columns of these positions of that row, and drops the alignments that have none. */
  region?: string;
  /** Keeps the rows with these names, numbers or ranges of numbers, in that order. */
  rows?: NameList;
  /** Drops the rows with these names, numbers or ranges of numbers. */
  dropRows?: NameList;
  /** Keeps the columns `A-B`, counted from 1; `A-` goes to the end. Rows with only gaps there are kept. */
  slice?: string;
  /** What tells match columns from insertions. By default the RF line if there is one, else letter case. */
  matchColumns?: 'rf' | 'first';
  /** Keeps only the match columns. */
  dropInsertions?: boolean;
  /** Drops the rows that have gaps in more than this percentage of the columns. */
  maxRowGaps?: number;
  /** Drops rows that are more identical than this fraction to an earlier row. */
  purge?: number;
  /** Drops the columns that have gaps in more than this percentage of the rows. */
  maxGaps?: number;
  /** Drops the columns that are gaps in every row. */
  dropGapColumns?: boolean;
  /** Puts the residues in upper case. */
  uppercase?: boolean;
  /** The character for every gap. */
  gapChar?: string;
  /** Cuts names at their first dot. */
  species?: boolean;
  /** New names by the old ones, or the path of a file with such a pair on each line. */
  rename?: Readonly<Record<string, string>> | string;
  /** Puts `_` for all but letters, digits, `.`, `_` and `-` in the whole written name, and keeps names distinct. */
  safeNames?: boolean;
  /** Sorts the rows by name. */
  sort?: boolean;
}

/** How events become alignments. */
export interface AlignmentAssembly extends AlignmentEdits {
  /** The kind of residues, in place of what the file says or the letters suggest. */
  alphabet?: Alphabet;
  /** Names rows by their id alone, without `/start-end`. */
  flatNames?: boolean;
  /** Sees every event of an alignment format. */
  onEvent?(event: AlignmentEvent): void;
}
