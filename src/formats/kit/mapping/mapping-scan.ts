import type { Kernel, Tally } from '../../../kernel/kernel.js';
import * as layout from '../../../kernel/layout.js';
import { arena } from '../../../model/batch/arena.js';
import { type Column, firstLacking, known, numbersOf, TextColumn } from '../../../model/batch/columns.js';
import type { Level, RowIds, Scan } from '../../../model/batch/scan.js';
import type { HspInit, SearchEvent } from '../../../model/search/events.js';
import { isFromBlast } from '../../../model/search/programs.js';
import type { HitHeader, ResultHeader } from '../../../model/search/records.js';
import type { ReadContext } from '../../reader.js';
import { identitiesOf, NUMBER_COLUMNS } from '../blast/report-columns.js';
import { sizeOf } from './positions.js';

/** What differs between the scans of PAF and of SAM. */
export interface ScannedLines {
  /** The cells before the tags. */
  fixedColumns: number;
  /** The kernel's columns for the keys of `extra` that are not tags. */
  extras: ReadonlyMap<string, number>;
  /** The program of any result but those that begin with a hit of DIAMOND's, which tell their own. */
  search: Pick<ResultHeader, 'algorithm' | 'algorithmVersion'>;
  /** The reference reader's HSP for a line. */
  hspOf(line: string): HspInit;
}

const DIAMOND_PROGRAMS = new Map([
  [layout.PROTEIN, 'BLASTP'],
  [layout.TRANSLATED, 'BLASTX'],
]);

/** The keys that no line states. */
const NO_NUMBERS = new Set(['pvalue', 'n', 'iteration', 'listedBits', 'listedSignificance']);
const NO_TEXTS = new Set(['qdescription', 'sdescription', 'rawId', 'statedAccession']);
const TAG = /^[A-Za-z][A-Za-z0-9]$/;
/** The tags that the readers may take out of `extra`. */
const TAKEN_TAG = /^(?:AS|s1|EV|ev|BS|bs|cg|cs|Z[ERSFLQ])$/;

/** The lines that the kernel found in a block of PAF or SAM. */
export class MappingScan implements Scan {
  readonly hitBounds: Int32Array;
  readonly hspBounds: Int32Array;
  readonly isInsideResult = false;
  readonly hasExtras = true;
  readonly hasIntrons: boolean;
  readonly #hasCigars: boolean;
  readonly #kernel: Kernel;
  readonly #tally: Tally;
  readonly #context: ReadContext<SearchEvent>;
  readonly #lines: ScannedLines;

  constructor(kernel: Kernel, tally: Tally, context: ReadContext<SearchEvent>, lines: ScannedLines) {
    ({ hitBounds: this.hitBounds, hspBounds: this.hspBounds } = kernel.bounds(tally, false));
    const traits = kernel.settings[layout.MAPPING_TRAITS] as number;
    this.hasIntrons = (traits & layout.HAS_INTRONS) !== 0;
    this.#hasCigars = (traits & layout.HAS_CIGARS) !== 0;
    this.#kernel = kernel;
    this.#tally = tally;
    this.#context = context;
    this.#lines = lines;
  }

  resultHeader(id: number): ResultHeader {
    const search = this.#searchOf(this.#kernel.number(layout.QUERY_KIND, id));
    return { ...search, query: this.#sequence(layout.QUERY_NAME, layout.QUERY_LENGTH, id) };
  }

  resultTrailer(): undefined {
    return undefined;
  }

  hitHeader(id: number): HitHeader {
    return this.#sequence(layout.HIT_NAME, layout.HIT_LENGTH, id);
  }

  hspInit(id: number): HspInit {
    return this.#lines.hspOf(this.#kernel.rawText(layout.MAPPING_LINE, id) as string);
  }

  column(key: string, rows: RowIds): Column | undefined {
    const kernel = this.#kernel;
    if (NO_NUMBERS.has(key)) return arena.numbers(rows.length).fill(Number.NaN);
    if (NO_TEXTS.has(key)) return new TextColumn(kernel.bytes, arena.indices(2 * rows.length).fill(-1));
    switch (key) {
      case 'qseqid':
        return kernel.texts(layout.QUERY_NAME, rows.ids('result'));
      case 'sseqid':
        return kernel.texts(layout.HIT_NAME, rows.ids('hit'));
      case 'mayHaveDetails':
        return arena.numbers(rows.length).fill(0);
      case 'isFromBlast':
        return this.#areFromBlast(kernel.numbers(layout.QUERY_KIND, rows.ids('result')));
      case 'identity':
        return identitiesOf(kernel, rows.ids('hsp'));
      default:
        return this.#numbers(key, rows);
    }
  }

  extra(level: Level, name: string, rows: RowIds): Column | null | undefined {
    if (level !== 'hsp') return null;
    const column = this.#lines.extras.get(name);
    if (column !== undefined) return this.#kernel.numbers(column, rows.ids('hsp'));
    if (name === 'cigar') return this.#hasCigars ? undefined : null;
    if (!TAG.test(name)) return null;
    return TAKEN_TAG.test(name) ? undefined : this.#tag(name, rows.ids('hsp'));
  }

  #numbers(key: string, rows: RowIds): Float64Array | undefined {
    const [level, column] = NUMBER_COLUMNS.get(key) ?? [];
    if (level === undefined || column === undefined) return undefined;
    const numbers = this.#kernel.numbers(column, rows.ids(level));
    // Only the objects have the lengths of `sizes`.
    return level !== 'hsp' && this.#context.options.sizes && firstLacking(numbers) >= 0 ? undefined : numbers;
  }

  /** Copies, since the next tag goes into the same columns. */
  #tag(name: string, ids: Int32Array): Column | null | undefined {
    const kernel = this.#kernel;
    const kinds = kernel.exports.collectTag(
      name.charCodeAt(0),
      name.charCodeAt(1),
      this.#lines.fixedColumns,
      this.#tally.hsps,
    );
    if (kinds === layout.HAS_NUMBERS) {
      const numbers = kernel.numbers(layout.TAG_NUMBER, ids);
      return numbersOf(ids.length, (row) => numbers[row]);
    }
    if (kinds !== layout.HAS_TEXTS) return kinds === 0 ? null : undefined;
    const spans = arena.indices(2 * ids.length);
    spans.set(kernel.texts(layout.TAG_TEXT, ids).spans);
    return new TextColumn(kernel.bytes, spans);
  }

  #areFromBlast(kinds: Float64Array): Float64Array {
    const [ofDiamond, ofOthers] = [layout.PROTEIN, layout.NUCLEOTIDE].map((kind) =>
      Number(isFromBlast(this.#searchOf(kind))),
    );
    return numbersOf(kinds.length, (row) =>
      kinds[row] === layout.PROTEIN || kinds[row] === layout.TRANSLATED ? ofDiamond : ofOthers,
    );
  }

  #searchOf(kind: number): ScannedLines['search'] {
    const algorithm = DIAMOND_PROGRAMS.get(kind);
    return algorithm ? { ...this.#lines.search, algorithm } : this.#lines.search;
  }

  #sequence(names: number, lengths: number, id: number): { name: string; length: number | undefined } {
    const name = this.#kernel.rawText(names, id) as string;
    return { name, length: known(this.#kernel.number(lengths, id)) ?? sizeOf(this.#context, name) };
  }
}
