import type { Kernel } from '../../../../kernel/kernel.js';
import * as kernelLayout from '../../../../kernel/layout.js';
import type { SearchEvent } from '../../../../model/search/events.js';
import type { SideKinds } from '../../../../model/search/programs.js';
import type { Side } from '../../../../model/search/records.js';
import type { BlockContext } from '../../../reader.js';
import { setSearch } from '../../blast/report-scan.js';
import { FIELDS, type FieldType, levelOf } from '../fields.js';
import { Columns } from './columns.js';
import type { Report } from './comments.js';
import { type Layout, looseTitleOf } from './layout.js';
import { cellKindOf, holdsNumbers } from './row.js';
import { ScannedRow } from './scanned-row.js';

/** What is known of the rows in one scan. */
export interface TableSearch {
  report: Report;
  sides: SideKinds | undefined;
  isInsideResult: boolean;
  /** Inside a result, the length of its query. */
  queryLength?: number;
  /** Whether comments give each query's title. */
  hasTitles: boolean;
}

/** The numbers of a side's columns. The `directions` are its strand and frames. */
export interface SideColumns {
  start: number;
  end: number;
  directions: number[];
}

/** With one of these columns, what a row means depends on its cells, so only the reference reader takes the table. */
const VARYING = ['iteration', 'hsps', 'algorithm', 'database'];

const DECIMAL_CELLS: Partial<Record<FieldType, number>> = {
  evalue: kernelLayout.EVALUE_CELL,
  bits: kernelLayout.BITS_CELL,
  identity: kernelLayout.IDENTITY_CELL,
  percent: kernelLayout.PERCENT_CELL,
};

const USUAL_NUMBERS: Partial<Record<FieldType, string>> = {
  evalue: '0.0',
  bits: '100',
  identity: '100.000',
  percent: '10.00',
};

const OWNERS = { hsp: kernelLayout.OF_HSP, hit: kernelLayout.OF_HIT, result: kernelLayout.OF_QUERY };

/** The columns whose values the kernel checks against a limit or each other. */
const CHECKED = {
  pident: kernelLayout.SET_PIDENT,
  fident: kernelLayout.SET_FIDENT,
  nident: kernelLayout.SET_NIDENT,
  mismatch: kernelLayout.SET_MISMATCH,
  length: kernelLayout.SET_LENGTH,
  qstart: kernelLayout.SET_QSTART,
  qend: kernelLayout.SET_QEND,
  sstart: kernelLayout.SET_SSTART,
  send: kernelLayout.SET_SEND,
};

/** A table's layout as the kernel is told it, with the readers that make objects of the rows that it has scanned. */
export class ScannableTable {
  readonly layout: Layout;
  readonly readers: Columns<ScannedRow>;
  readonly isScannable: boolean;
  readonly joinsHits: boolean;
  /** Whether lengths that the rows lack may be known by name. */
  readonly hasSizes: boolean;
  /** The columns of decimals, which a scan checks but does not convert. */
  readonly decimals: number[];
  /** A row that fits the layout, of a query that no real table has. */
  readonly usualRow: string;
  /** For `q` and `s`: the columns that tell where an HSP lies on that side, if it has both its positions. */
  readonly places: Record<string, SideColumns | undefined>;
  readonly #settings = new Int32Array(kernelLayout.CELL_TRAITS);

  constructor(layout: Layout, context: BlockContext<SearchEvent>) {
    const { columns, separator } = layout;
    this.layout = layout;
    this.readers = new Columns(new ScannedRow(layout), context);
    this.joinsHits = context.joinsHits ?? false;
    this.hasSizes = context.options.sizes !== undefined;
    this.decimals = columns.flatMap((column, index) => (cellKindOf(column) === 'decimal' ? index : []));
    this.usualRow = `${columns.map(usualCell).join(separator)}\n`;
    this.places = { q: sideColumns(columns, 'q'), s: sideColumns(columns, 's') };
    const { query, hit } = this.readers;
    this.isScannable =
      columns.length <= kernelLayout.WIDEST_TABLE &&
      separator !== ' ' &&
      Math.max(query.key, hit.key) < columns.length &&
      columns.some((column) => holdsNumbers(column) && levelOf(column) === 'hsp') &&
      !columns.some((column) => VARYING.includes(column));
    if (!this.isScannable) return;

    const settings = this.#settings;
    settings[kernelLayout.SET_SEPARATOR] = separator.charCodeAt(0);
    settings[kernelLayout.SET_WIDTH] = columns.length;
    settings[kernelLayout.SET_JOINS_HITS] = Number(this.joinsHits);
    settings[kernelLayout.SET_QUERY_KEY] = query.key;
    settings[kernelLayout.SET_HIT_KEY] = hit.key;
    settings[kernelLayout.SET_QUERY_HAS_TITLE] = Number(columns.includes('qtitle'));
    settings[kernelLayout.SET_HIT_HAS_TITLE] = Number(columns.includes('stitle') || columns.includes('salltitles'));
    // The names of a row are compared before the kernel runs, so they must stand in known cells.
    const title = looseTitleOf(layout) ?? -1;
    settings[kernelLayout.SET_LOOSE_TITLE] = title > Math.max(query.key, hit.key) ? title : -1;
    for (const [column, setting] of Object.entries(CHECKED)) settings[setting] = columns.indexOf(column);
    for (const [index, column] of columns.entries()) {
      const decimal = DECIMAL_CELLS[FIELDS.get(column)?.type ?? 'number'] ?? kernelLayout.NUMBER_CELL;
      const kinds = { text: kernelLayout.TEXT_CELL, count: kernelLayout.COUNT_CELL, decimal };
      settings[kernelLayout.SET_CELL_KINDS + index] = kinds[cellKindOf(column)];
      settings[kernelLayout.SET_CELL_OWNERS + index] = OWNERS[levelOf(column)];
    }
  }

  /** The cell that names the query or the hit of a row. */
  keyIn(cells: readonly string[], side: Side): string {
    return cells[this.readers[side].key] as string;
  }

  /** Tells the kernel of the table, for its next scan. */
  configure(kernel: Kernel, { sides, isInsideResult, hasTitles }: TableSearch): void {
    kernel.settings.set(this.#settings.subarray(kernelLayout.SET_SEPARATOR), kernelLayout.SET_SEPARATOR);
    if (hasTitles) kernel.settings[kernelLayout.SET_QUERY_HAS_TITLE] = 1;
    setSearch(kernel, sides, isInsideResult);
  }
}

/** A number in another form than ours would have all of its column printed anew. */
function usualCell(column: string): string {
  return holdsNumbers(column) ? (USUAL_NUMBERS[FIELDS.get(column)?.type ?? 'number'] ?? '1') : '~end~';
}

function sideColumns(columns: readonly string[], prefix: string): SideColumns | undefined {
  const [start, end] = [columns.indexOf(`${prefix}start`), columns.indexOf(`${prefix}end`)];
  const directions = [`${prefix}strand`, `${prefix}frame`, 'frames'].map((name) => columns.indexOf(name));
  return Math.min(start, end) < 0 ? undefined : { start, end, directions: directions.filter((index) => index >= 0) };
}
