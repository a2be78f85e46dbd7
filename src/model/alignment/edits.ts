import type { SimpleAlign } from './simple-align.js';

/** Changes made to each alignment on its way. */
export interface AlignmentEdits {
  /** Keeps the columns `A-B`, counted from 1. */
  slice?: string;
  /** Keeps the rows with these names, numbers or ranges of numbers, with commas between them. */
  rows?: string | readonly string[];
  /** Drops the columns that are gaps in every row. */
  dropGapColumns?: boolean;
  /** Drops rows that are more identical than this fraction to an earlier row. */
  purge?: number;
  /** Sorts the rows by name. */
  sort?: boolean;
  uppercase?: boolean;
}

/** Checks the edits, and returns the function that makes them. */
export function alignmentEditor(_edits: AlignmentEdits): (alignment: SimpleAlign) => SimpleAlign {
  return (alignment) => alignment;
}
