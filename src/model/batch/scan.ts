import type { HspInit, SearchEvent } from '../search/events.js';
import type { HitHeader, ResultHeader } from '../search/records.js';
import type { Column, TextColumn } from './columns.js';

/** What a row of a table stands for, and whose a value is. */
export type Level = 'hsp' | 'hit' | 'result';

/** How some results, hits and HSPs belong together. The id of each is its number, from 0. */
export interface Shape {
  /** Result `r` has the hits from `hitBounds[r]` to before `hitBounds[r + 1]`. */
  readonly hitBounds: Int32Array;
  /** The same for the HSPs of each hit. With `hspOrder`, these are places in that list. */
  readonly hspBounds: Int32Array;
  readonly hspOrder?: Int32Array;
}

/** Some rows, by the id of each one's result, hit or HSP. It is -1 where a row has none. */
export interface RowIds {
  readonly level: Level;
  readonly length: number;
  ids(level: Level): Int32Array;
}

/** The records that the kernel found in one block. They lie in its memory, so a scan is only lent. */
export interface Scan extends Shape {
  /** Its hits belong to a result that began with events, and ends with them. That is its one result. */
  readonly isInsideResult: boolean;

  // The records as the format's reader would report them. They do not refer to the block.
  resultHeader(id: number): ResultHeader;
  resultTrailer(id: number): Partial<ResultHeader> | undefined;
  hitHeader(id: number): HitHeader;
  hspInit(id: number): HspInit;

  /** The values of a key of keys.ts, if it has them as a column. Otherwise they are read from objects. */
  column(key: string, rows: RowIds): Column | undefined;
  /** The same for a key of `extra`, or `null` if no record has that. */
  extra(level: Level, name: string, rows: RowIds): Column | null | undefined;
  /** Whether its HSPs may have an `extra` where it has no `cells`. */
  readonly hasExtras?: boolean;
  /** Whether any HSP may have introns, if it can tell that better than by having CIGARs. */
  readonly hasIntrons?: boolean;
  /** For a report: the columns that need no work. */
  readonly fixed?: FixedColumns;
  /** For a table: its cells, which need not be printed anew. */
  readonly cells?: Cells;
}

/**
 * The columns that lie at the same place in scan after scan. As long as scans have the same object here, what was
 * planned with it still holds. Their records have no `extra` that would stand in for such a column.
 */
export interface FixedColumns {
  /** Whether all the records are. */
  readonly isFromBlast: boolean;
  /** The values of a key, by the ids of its level. */
  of(key: string): Float64Array | TextColumn | undefined;
}

/** The cells of a table's rows as they stand in the input. */
export interface Cells {
  readonly separator: string;
  /** The column whose cells in some rows are a field's values as we would print them, or -1. */
  columnOf(field: string, rows: RowIds): number;
  /** Whether the numbers of such a column still have to be filled up to three decimals. */
  lacksZeros(column: number): boolean;
  /** Each row's text from its cell `first` to its cell `last`. */
  between(first: number, last: number, rows: RowIds): TextColumn;
  /** The lines of some rows, joined where they follow each other, if their first `width` cells are all that they have. */
  runsOf(rows: RowIds, width: number): TextColumn | undefined;
  /** All the rows of each result with their line ends, unless comments tell more of them. */
  linesOf(results: Int32Array): TextColumn | undefined;
}

/** Reports a scan's records as events. */
export function replay(scan: Scan, emit: (event: SearchEvent) => void): void {
  const { hitBounds, hspBounds, hspOrder, isInsideResult } = scan;
  for (let result = 0; result < hitBounds.length - 1; result++) {
    if (!isInsideResult) emit({ type: 'resultStart', result: scan.resultHeader(result) });
    for (let hit = hitBounds[result] as number; hit < (hitBounds[result + 1] as number); hit++) {
      emit({ type: 'hitStart', hit: scan.hitHeader(hit) });
      for (let place = hspBounds[hit] as number; place < (hspBounds[hit + 1] as number); place++) {
        emit({ type: 'hsp', hsp: scan.hspInit(hspOrder?.[place] ?? place) });
      }
      emit({ type: 'hitEnd' });
    }
    if (!isInsideResult) emit({ type: 'resultEnd', trailer: scan.resultTrailer(result) });
  }
}

/** The first results of a scan. */
export function firstResultsOf(scan: Scan, count: number): Scan {
  const hitBounds = scan.hitBounds.subarray(0, count + 1);
  const hspBounds = scan.hspBounds.subarray(0, (hitBounds[count] as number) + 1);
  return {
    hitBounds,
    hspBounds,
    hspOrder: scan.hspOrder?.subarray(0, hspBounds.at(-1)),
    isInsideResult: false,
    resultHeader: (id) => scan.resultHeader(id),
    resultTrailer: (id) => scan.resultTrailer(id),
    hitHeader: (id) => scan.hitHeader(id),
    hspInit: (id) => scan.hspInit(id),
    column: (key, rows) => scan.column(key, rows),
    extra: (level, name, rows) => scan.extra(level, name, rows),
    hasExtras: scan.hasExtras,
    hasIntrons: scan.hasIntrons,
    fixed: scan.fixed,
    cells: scan.cells,
  };
}
