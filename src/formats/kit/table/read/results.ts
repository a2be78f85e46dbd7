import { ParseError } from '../../../../model/errors.js';
import type { SearchEvent } from '../../../../model/search/events.js';
import { blastSides, type SideKinds } from '../../../../model/search/programs.js';
import type { ResultHeader } from '../../../../model/search/records.js';
import type { BlockContext } from '../../../reader.js';
import { HspColumns } from './hsps.js';
import type { Layout } from './layout.js';
import { RowScanner } from './row-scanner.js';
import { HitColumns, QueryColumns } from './sequences.js';

const MOST_ITERATIONS = 9999;

/** The readers of one layout's columns, around the row that they share. */
export class Columns {
  readonly row: RowScanner;
  readonly query: QueryColumns;
  readonly hit: HitColumns;
  readonly hsp: HspColumns;
  readonly iteration: number;
  readonly hspCount: number;
  readonly namesHits: boolean;
  /** Whether rows in a run with one name are the HSPs of one hit. In our table of hits, each is a hit. */
  readonly groupsHsps: boolean;

  constructor(layout: Layout, context: BlockContext<SearchEvent>) {
    this.row = new RowScanner(layout);
    this.query = new QueryColumns(this.row);
    this.hit = new HitColumns(this.row);
    this.hsp = new HspColumns(this.row, context);
    this.iteration = this.row.indexOf('iteration');
    this.hspCount = this.row.indexOf('hsps');
    this.namesHits = this.hit.key < layout.columns.length;
    const { columns } = layout;
    this.groupsHsps = this.namesHits && (!columns.includes('hsps') || columns.includes('qstart'));
  }
}

/** Groups the rows of one query at a time into hits and iterations, and reports them as events. */
export class Results {
  readonly #context: BlockContext<SearchEvent>;
  #open = false;
  #sides: SideKinds | undefined;
  #queryLength: number | undefined;
  #iteration = 0;
  /** The cell that names the open hit. */
  #hitKey: string | undefined;
  #hitLength: number | undefined;
  /** Under `lenient`, the first error in the open result. It waits, so that the rows after it are kept. */
  #damage: { error: unknown } | undefined;

  constructor(context: BlockContext<SearchEvent>) {
    this.#context = context;
  }

  get open(): boolean {
    return this.#open;
  }

  start(result: ResultHeader): void {
    this.#open = true;
    this.#sides = blastSides(result.algorithm);
    this.#queryLength = result.query.length;
    this.#context.emit({ type: 'resultStart', result });
  }

  /** Goes on to a round of an iterated search, from 1. */
  enterIteration(iteration: number): void {
    if (iteration === this.#iteration) return;
    this.#endIteration();
    this.#iteration = iteration;
    this.#context.emit({ type: 'iterationStart', iteration });
  }

  /** Adds the current row. */
  add(columns: Columns): void {
    const { row } = columns;
    const key = row.raw(columns.hit.key);
    if (key.length <= 3 && this.#standsForNoHit(key, columns)) return;
    const iteration = row.number(columns.iteration);
    if (iteration > 0) this.enterIteration(this.#checked(iteration));

    const hit = key === this.#hitKey && columns.groupsHsps ? undefined : columns.hit.read();
    const hsp = columns.hsp.read(this.#sides, this.#queryLength, hit ? hit.length : this.#hitLength);
    const hasHsp = row.number(columns.hspCount) !== 0 && (hsp.evalue !== undefined || columns.hsp.isFilled());
    if (hit) {
      if (!hasHsp) Object.assign(hit, { significance: hsp.evalue, bits: hsp.bits, score: hsp.score });
      this.#endHit();
      this.#hitKey = key;
      this.#hitLength = hit.length;
      this.#context.emit({ type: 'hitStart', hit });
    }
    if (hasHsp) this.#context.emit({ type: 'hsp', hsp });
  }

  /** Takes an error. It is thrown on, unless `lenient` lets the reading go on with the next line. */
  damaged(error: unknown): void {
    const skippable = error instanceof ParseError && (error.code === 'MALFORMED' || error.code === 'TRUNCATED');
    if (!this.#open || !skippable || !this.#context.options.lenient) this.#context.damaged(error);
    else if (this.#damage) this.#context.warn('DAMAGED_RECORD', error.reason);
    else this.#damage = { error };
  }

  /** Ends the open result, if there is one. */
  end(trailer?: Partial<ResultHeader>): void {
    if (!this.#open) return;
    const damage = this.#damage;
    this.#endIteration();
    this.#open = false;
    this.#damage = undefined;
    if (damage) this.#context.damaged(damage.error);
    else this.#context.emit({ type: 'resultEnd', trailer });
  }

  /** DIAMOND has `*` for the hit of an unaligned query, and our rows of queries have nothing. `NA` can be a name. */
  #standsForNoHit(key: string, { hsp, namesHits }: Columns): boolean {
    if (key === '*') return true;
    if (key !== '' && key !== 'N/A' && key !== 'NA') return false;
    if (!hsp.isFilled()) return true;
    if (key === '' && namesHits) this.#context.fail('MALFORMED', 'the row does not name its hit');
    return false;
  }

  #checked(iteration: number): number {
    return iteration <= MOST_ITERATIONS
      ? iteration
      : this.#context.fail('MALFORMED', `no search has ${iteration} iterations`);
  }

  #endHit(): void {
    if (this.#hitKey === undefined) return;
    this.#hitKey = undefined;
    this.#context.emit({ type: 'hitEnd' });
  }

  #endIteration(): void {
    this.#endHit();
    if (this.#iteration > 0) this.#context.emit({ type: 'iterationEnd' });
    this.#iteration = 0;
  }
}
