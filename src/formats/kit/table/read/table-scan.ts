import type { Kernel, Tally } from '../../../../kernel/kernel.js';
import {
  CELL_NUMBERS,
  HAS_NEEDLESS_EXPONENT,
  IS_NOT_KNOWN,
  IS_PADDED,
  IS_PLACEHOLDER,
  IS_REPRINTED,
  LACKS_ZEROS,
  MAY_COUNT_BASES,
  QUERY_TITLE,
  ROW_ORDER,
} from '../../../../kernel/layout.js';
import { arena } from '../../../../model/batch/arena.js';
import { type Column, known, numbersOf, TextColumn } from '../../../../model/batch/columns.js';
import { firstIndices, pickIndices } from '../../../../model/batch/indices.js';
import type { Cells, Level, RowIds, Scan } from '../../../../model/batch/scan.js';
import type { HspInit } from '../../../../model/search/events.js';
import { isFromBlast } from '../../../../model/search/programs.js';
import type { HitHeader, ResultHeader, Side } from '../../../../model/search/records.js';
import { SMALL_EVALUE } from '../../blast/scores.js';
import { decodeText } from '../../text.js';
import { EXTRA_PREFIX, FIELDS, levelOf, STORED_FIELDS } from '../fields.js';
import { CellTexts } from './cell-texts.js';
import type { Columns } from './columns.js';
import { BORDERS, type HspColumns } from './hsps.js';
import type { Layout } from './layout.js';
import { holdsNumbers } from './row.js';
import type { ScannableTable, SideColumns, TableSearch } from './scannable-table.js';
import type { ScannedRow } from './scanned-row.js';
import { named } from './sequences.js';

const names = (list: string): Set<string> => new Set(list.split(/\s+/));

/** The fields and keys whose values are those of the column with their name, as it stands. */
const STATED_NUMBERS = names(
  'qlen slen evalue bitscore score length mismatch gapopen positive gaps ppos qcovs qcovhsp scovhsp',
);
const STATED_TEXTS =
  names(`qdescription sdescription stitle salltitles sallseqid sallacc sallgi sacc qseq sseq btop cigar frames
  qstrand sstrand ssciname scomname sblastname sskingdom sscinames scomnames sblastnames sskingdoms`);
/** The keys that have no value unless a column states it. */
const ONLY_STATED = names('qlen slen evalue pvalue bitscore score iteration');
/** The keys that have no value where a table has only the name and the length of a hit. */
const HIT_DETAILS = names('sdescription rawId statedAccession');
/** The columns that are a name as they stand. */
const WHOLE_NAME = /^[qs](?:seqid|accver|acc|gi)$/;
const POSITIONS = names('qstart qend sstart send');
const BOUND = /^(query|hit)\.(start|end)$/;
const DIRECTION = /^(query|hit)\.(strand|frame)$/;
/** What a row's figures do not tell, an HSP works out from these. */
const ALIGNMENT = /^(?:[qs]seq(?:_gapped)?|(?:extra\.)?cigar)$/;

/** The rows that the kernel found in a block of a table. */
export class TableScan implements Scan, Cells {
  readonly hitBounds: Int32Array;
  readonly hspBounds: Int32Array;
  readonly hspOrder: Int32Array | undefined;
  readonly isInsideResult: boolean;
  readonly separator: string;
  readonly layout: Layout;
  readonly cells: Cells = this;
  readonly #kernel: Kernel;
  readonly #tally: Tally;
  readonly #texts: CellTexts;
  readonly #columns: readonly string[];
  readonly #readers: Columns<ScannedRow>;
  readonly #places: ScannableTable['places'];
  readonly #search: TableSearch;
  /** The columns of decimals that have not been converted. */
  readonly #unconverted: Set<number>;
  readonly #hasSizes: boolean;
  #arePercents: boolean | undefined;

  constructor(kernel: Kernel, tally: Tally, table: ScannableTable, search: TableSearch) {
    ({ hitBounds: this.hitBounds, hspBounds: this.hspBounds } = kernel.bounds(tally, search.isInsideResult));
    this.hspOrder = table.joinsHits ? kernel.indices(ROW_ORDER, tally.hsps) : undefined;
    this.isInsideResult = search.isInsideResult;
    this.separator = table.layout.separator;
    this.layout = table.layout;
    this.#kernel = kernel;
    this.#tally = tally;
    this.#texts = new CellTexts(kernel, tally, table.layout.columns.length);
    this.#columns = table.layout.columns;
    this.#readers = table.readers;
    this.#places = table.places;
    this.#search = search;
    this.#hasSizes = table.hasSizes;
    this.#unconverted = new Set(table.decimals);
    table.readers.row.attach(kernel);
  }

  resultHeader(id: number): ResultHeader {
    const { report } = this.#search;
    const title = this.#titleOf(id);
    const row = this.#firstRowOf('result', id);
    return row < 0 ? { ...report, query: named('', title) } : this.#at(row).query.read(report, title);
  }

  resultTrailer(): undefined {
    return undefined;
  }

  hitHeader(id: number): HitHeader {
    return this.#at(this.#firstRowOf('hit', id)).hit.read();
  }

  hspInit(id: number): HspInit {
    const { row, hsp, query, hit } = this.#at(id);
    const { sides, report, queryLength } = this.#search;
    // Only the frame of a translated side needs a length.
    const needsSizes = this.#hasSizes && (!sides || sides.query === 'translated' || sides.hit === 'translated');
    const ofQuery = needsSizes
      ? query.read(report, this.#titleOfRow(id)).query.length
      : known(row.number(row.indexOf('qlen')));
    const ofHit = needsSizes ? hit.read().length : known(row.number(row.indexOf('slen')));
    return hsp.read(sides, this.isInsideResult ? queryLength : ofQuery, ofHit);
  }

  column(key: string, rows: RowIds): Column | undefined {
    const index = this.#indexOf(key);
    if (index >= 0) return this.#values(index, rows);
    if (this.#hasSizes && (key === 'qlen' || key === 'slen')) return undefined;
    if (ONLY_STATED.has(key) && !this.#columns.includes(key)) return arena.numbers(rows.length).fill(Number.NaN);
    if (!this.#readers.hit.hasDetails && HIT_DETAILS.has(key))
      return new TextColumn(this.#kernel.bytes, arena.indices(2 * rows.length).fill(-1));
    if (!this.#readers.hit.hasDetails && key === 'mayHaveDetails') return arena.numbers(rows.length).fill(0);
    if (key === 'isFromBlast') return arena.numbers(rows.length).fill(Number(isFromBlast(this.#search.report)));
    const [, side, bound] = BOUND.exec(key) ?? [];
    if (side) return this.#bounds(side === 'query' ? 'q' : 's', bound === 'start' ? Math.min : Math.max, rows);
    const { sides } = this.#search;
    const [, of, direction] = (DIRECTION.exec(key) ?? []) as [string?, Side?, ('strand' | 'frame')?];
    if (of && direction && !this.#hasSizes && !this.isInsideResult) {
      const { row } = this.#readers;
      const length = row.indexOf(of === 'query' ? 'qlen' : 'slen');
      return this.#ofEachRow(rows, (hsp) => hsp.side(of, sides, known(row.number(length)))[direction]);
    }
    if (key === 'length' && this.#columns.includes(key)) return this.#ofEachRow(rows, (hsp) => hsp.length(sides));
    if (this.#columns.some((column) => ALIGNMENT.test(column))) return undefined;
    if (key === 'nident') return this.#ofEachRow(rows, (hsp) => hsp.counts(sides).identical);
    if (key === 'gaps') return this.#ofEachRow(rows, (hsp) => hsp.counts(sides).gaps);
    if (key !== 'identity') return undefined;
    return this.#ofEachRow(rows, (hsp) => {
      const { identical, length, percent } = hsp.counts(sides);
      return Number.isNaN(identical) ? percent / 100 : identical / (length || Number.NaN);
    });
  }

  extra(level: Level, name: string, rows: RowIds): Column | null | undefined {
    const columns = this.#columns;
    if (columns.includes(EXTRA_PREFIX + name)) return undefined;
    if (level === 'hsp' && name === 'pident' && (columns.includes('pident') || columns.includes('fident')))
      return this.#percentsIdentical(rows);
    if (level === 'hsp' && (name === 'evalueDecimals' || name === 'bitscoreDecimals') && !columns.includes(name)) {
      const of = name === 'evalueDecimals' ? 'evalue' : 'bitscore';
      return this.#borderDecimals(of, rows);
    }
    // WU-BLAST's gaps of each side add up to `gapopen`, and a row with gaps may stand in for a plain one.
    const isImplied = name === 'gapopen' ? columns.includes('qgaps') : columns.includes(`${name}_gapped`);
    if (!columns.includes(name)) return isImplied ? undefined : null;
    if (levelOf(name) !== level) return null;
    const index = STORED_FIELDS.has(name) ? -1 : this.#indexOf(name);
    return index < 0 ? undefined : this.#values(index, rows);
  }

  columnOf(field: string, rows: RowIds): number {
    const isOfOpenResult = this.isInsideResult && FIELDS.get(field)?.level === 'result';
    const isPlainIdentity = field === 'pident' && !this.#columns.includes('fident');
    const index = isPlainIdentity ? this.#columns.indexOf(field) : this.#indexOf(field);
    if (index < 0 || isOfOpenResult) return -1;
    if (this.#texts.has(index, IS_REPRINTED | (index < this.#columns.length - 1 ? IS_PADDED : 0))) return -1;
    // Most filters have dropped such rows.
    return this.#texts.has(index, HAS_NEEDLESS_EXPONENT) && !areSmall(this.#values(index, rows) as Float64Array)
      ? -1
      : index;
  }

  lacksZeros(column: number): boolean {
    return this.#texts.has(column, LACKS_ZEROS);
  }

  between(first: number, last: number, rows: RowIds): TextColumn {
    return this.#texts.trimmed(first, last, rows.ids('hsp'));
  }

  runsOf(rows: RowIds, width: number): TextColumn | undefined {
    if (width < this.#columns.length || this.#search.hasTitles || this.#texts.has(width - 1, IS_PADDED))
      return undefined;
    return this.#texts.runs(rows.ids('hsp'));
  }

  linesOf(results: Int32Array): TextColumn | undefined {
    if (this.#search.hasTitles || this.isInsideResult) return undefined;
    return this.#texts.ofResults(results, this);
  }

  /** Each row as it stands, unless some text of the scan is not UTF-8 or a row has no HSP. */
  wholeRows(rows: RowIds): TextColumn | undefined {
    return this.#texts.areValid() && !rows.ids('hsp').includes(-1)
      ? this.#texts.between(0, this.#columns.length - 1, rows.ids('hsp'))
      : undefined;
  }

  /** The numbers that a column states, or its texts if they all stand for themselves. */
  statedIn(index: number, rows: RowIds): Column | undefined {
    if (!holdsNumbers(this.#columns[index] as string))
      return this.#isPlainText(index) ? this.between(index, index, rows) : undefined;
    this.#convert(index);
    return this.#kernel.numbers(CELL_NUMBERS + index, rows.ids('hsp'));
  }

  /** The column whose cells are the values of a key or a field, or -1. */
  #indexOf(name: string): number {
    const columns = this.#columns;
    if (name === 'qseqid' || name === 'sseqid') return this.#nameIndex(name === 'qseqid' ? 'query' : 'hit');
    const index = columns.indexOf(name);
    if (index >= 0 && !this.#meansWhatItSays(name, index)) return -1;
    if (index < 0 || STATED_NUMBERS.has(name)) return index;
    if (STATED_TEXTS.has(name)) return this.#isPlainText(index) ? index : -1;
    const side = POSITIONS.has(name) ? this.#places[name.charAt(0)] : undefined;
    return side && (side.directions.length === 0 || this.#isNeverTurned(side)) ? index : -1;
  }

  /** Whether no row can have one of the values that MMseqs2 gives another meaning. */
  #meansWhatItSays(name: string, index: number): boolean {
    if (name === 'length') return !this.#texts.has(index, MAY_COUNT_BASES);
    return name !== 'ppos' || this.#areAllOverOne(index);
  }

  #titleOf(result: number): string | undefined {
    return this.#search.hasTitles ? decodeText(this.#kernel.rawText(QUERY_TITLE, result) ?? '').trim() : undefined;
  }

  /** The rows of a query follow one another, also where its hits are joined. */
  #titleOfRow(row: number): string | undefined {
    if (!this.#search.hasTitles) return undefined;
    return this.#titleOf(this.hitBounds.findLastIndex((hit) => (this.hspBounds[hit] as number) <= row));
  }

  /** With a title, a placeholder gives way to the title's first word. */
  #nameIndex(side: Side): number {
    const index = this.#readers[side].key;
    const isWhole = WHOLE_NAME.test(this.#columns[index] as string);
    return isWhole && this.#isPlainText(index) && !this.#texts.has(index, IS_PLACEHOLDER) ? index : -1;
  }

  /** Whether no row has a strand or frame that turns the positions of a side round. */
  #isNeverTurned({ start, end, directions }: SideColumns): boolean {
    const { row } = this.#readers;
    for (row.at = 0; row.at < this.#tally.hsps; row.at++) {
      if (row.number(start) < row.number(end) && directions.some((index) => /-|minus/.test(row.raw(index))))
        return false;
    }
    return true;
  }

  #isPlainText(index: number): boolean {
    return this.#texts.areValid() && !this.#texts.has(index, IS_NOT_KNOWN);
  }

  /** A column's cells in the first row of each row's HSP, hit or result. The kernel has seen that their other rows agree. */
  #values(index: number, rows: RowIds): Column | undefined {
    const column = this.#columns[index] as string;
    const level = levelOf(column);
    const isOfHsps = level === 'hsp' || rows.level === 'hsp';
    const lines = isOfHsps ? rows.ids('hsp') : this.#firstRows(level, rows.ids(level));
    // A query without hits is named only by its comment.
    if (level === 'result' && !isOfHsps && lines.includes(-1)) return undefined;
    if (!holdsNumbers(column)) return this.#texts.trimmed(index, index, lines);
    this.#convert(index);
    return this.#kernel.numbers(CELL_NUMBERS + index, lines);
  }

  #bounds(prefix: string, choose: (a: number, b: number) => number, rows: RowIds): Float64Array | undefined {
    const [first, last] = ['start', 'end'].map((end) => this.#columns.indexOf(prefix + end)) as [number, number];
    if (Math.min(first, last) < 0) return undefined;
    const [a, b] = [this.#values(first, rows), this.#values(last, rows)] as [Float64Array, Float64Array];
    return numbersOf(rows.length, (row) => choose(a[row] as number, b[row] as number));
  }

  /** A stated identity over 1 is a percentage. Of the others, only the reader can tell. */
  #percentsIdentical(rows: RowIds): Column | undefined {
    const index = this.#columns.indexOf('pident');
    this.#arePercents ??= index >= 0 && this.#areAllOverOne(index);
    return this.#arePercents ? this.#values(index, rows) : this.#ofEachRow(rows, (hsp) => hsp.percentIdentical());
  }

  #areAllOverOne(index: number): boolean {
    this.#convert(index);
    const values = this.#kernel.numbers(CELL_NUMBERS + index, firstIndices(this.#tally.hsps));
    for (let row = 0; row < values.length; row++) if ((values[row] as number) <= 1) return false;
    return true;
  }

  /** Few values lie on a border between two of BLAST's forms, so only those rows go to the reader. */
  #borderDecimals(of: 'evalue' | 'bitscore', rows: RowIds): Float64Array | null {
    const index = this.#columns.indexOf(of);
    if (index < 0) return null;
    const values = this.#values(index, rows) as Float64Array;
    let decimals: Float64Array | null = null;
    for (const border of BORDERS[of]) {
      for (let row = values.indexOf(border); row >= 0; row = values.indexOf(border, row + 1)) {
        decimals ??= arena.numbers(rows.length).fill(Number.NaN);
        decimals[row] = this.#at(rows.ids('hsp')[row] as number).hsp.borderDecimals(of) ?? Number.NaN;
      }
    }
    return decimals;
  }

  /** A value that the reference reader works out from a row's numbers. */
  #ofEachRow(rows: RowIds, read: (hsp: HspColumns) => number | undefined): Float64Array {
    const ids = rows.ids('hsp');
    const { row, hsp } = this.#at(0);
    const values = arena.numbers(ids.length);
    for (let index = 0; index < values.length; index++) {
      row.at = ids[index] as number;
      values[index] = (row.at < 0 ? undefined : read(hsp)) ?? Number.NaN;
    }
    return values;
  }

  /** The first row of each of some hits or results, or -1. */
  #firstRows(level: Level, ids: Int32Array): Int32Array {
    const firstHits = level === 'hit' ? ids : arena.indices(ids.length);
    const { hitBounds, hspBounds, hspOrder } = this;
    for (let row = 0; firstHits !== ids && row < ids.length; row++) {
      const first = hitBounds[ids[row] as number] as number;
      firstHits[row] = first === hitBounds[(ids[row] as number) + 1] ? -1 : first;
    }
    const places = pickIndices(hspBounds, firstHits);
    return hspOrder ? pickIndices(hspOrder, places) : places;
  }

  #firstRowOf(level: 'hit' | 'result', id: number): number {
    const hit = level === 'hit' ? id : (this.hitBounds[id] as number);
    if (level === 'result' && hit === this.hitBounds[id + 1]) return -1;
    const place = this.hspBounds[hit] as number;
    return this.hspOrder?.[place] ?? place;
  }

  /** The readers, on a row. */
  #at(row: number): Columns<ScannedRow> {
    if (this.#unconverted.size > 0) for (const index of this.#unconverted) this.#convert(index);
    this.#readers.row.at = row;
    return this.#readers;
  }

  #convert(index: number): void {
    if (this.#unconverted.delete(index)) this.#kernel.exports.convertRows(index, 0, this.#tally.hsps);
  }
}

function areSmall(evalues: Float64Array): boolean {
  for (let row = 0; row < evalues.length; row++) if ((evalues[row] as number) >= SMALL_EVALUE) return false;
  return true;
}
