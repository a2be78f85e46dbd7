import type { HitHeader, HspRecord, ResultHeader } from './records.js';

/** The three rows of a pairwise alignment, all of one length. */
export interface AlignedRows {
  query?: string;
  hit?: string;
  midline?: string;
}

/** Rows that stay in the report's own text until someone asks for them. */
export interface LazyRows {
  /** The only part of the input that this object may refer to, so that it can be copied out of its block. */
  text: string;
  read(): AlignedRows;
}

/** How the rows of a table are built, as plain data. */
export interface TableLayout {
  columns: readonly string[];
  separator: string;
  /** A header row shows that no search program wrote the table, so quotes are CSV's and not text. */
  headed: boolean;
  /** The cells that a row must have, where the columns after those have no names and may be missing. */
  fewest?: number;
}

/** A row as it stood in a table, as plain data. */
export interface InputRow {
  layout: TableLayout;
  /** Decoded, and without its end. */
  line: string;
}

/** What an `Hsp` is made from: its record, with the rows either in it or in `lazyRows`. */
export interface HspInit extends HspRecord {
  lazyRows?: LazyRows;
  /** The runs of gaps in both rows, from a reader that has counted them on its way. */
  gapOpens?: number;
  /** @internal The row that it was read from, where the field `input` is asked for. */
  inputRow?: InputRow;
}

/**
 * What a search tokenizer reports, in the order
 * `resultStart (iterationStart? (hitStart hsp* hitEnd)* iterationEnd?)* resultEnd`.
 *
 * Iteration events occur in iterated searches only. `trailer` holds what the report tells only after the hits;
 * its objects are merged key by key into those of the header. Under `lenient`, `damage` takes the place of all
 * the end events that a damaged result still owes.
 */
export type SearchEvent =
  | { type: 'resultStart'; result: ResultHeader }
  | { type: 'iterationStart'; iteration: number }
  | { type: 'hitStart'; hit: HitHeader }
  | { type: 'hsp'; hsp: HspInit }
  | { type: 'hitEnd' }
  | { type: 'iterationEnd' }
  | { type: 'resultEnd'; trailer?: Partial<ResultHeader> }
  | { type: 'damage' };
