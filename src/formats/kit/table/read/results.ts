import { MORE_HEAP, ParseError } from '../../../../model/errors.js';
import type { HspInit, SearchEvent } from '../../../../model/search/events.js';
import { blastSides, type SideKinds } from '../../../../model/search/programs.js';
import type { HitHeader, ResultHeader } from '../../../../model/search/records.js';
import type { BlockContext } from '../../../reader.js';
import { SeenNames } from '../../seen-names.js';
import type { Columns } from './columns.js';

const MOST_ITERATIONS = 9999;
const HITS_PER_LOOK = 1 << 12;

/** A hit that more rows may belong to. */
interface HeldHit {
  hit: HitHeader;
  hsps: HspInit[];
}

/** Groups the rows of one query at a time into hits and iterations, and reports them as events. */
export class Results {
  /** Those of the open result. */
  sides: SideKinds | undefined;
  queryLength: number | undefined;
  readonly #context: BlockContext<SearchEvent>;
  #open = false;
  #iteration = 0;
  /** By the cell that names them: the last hit, or where hits are joined, all those of the query or its round. */
  readonly #held = new Map<string, HeldHit>();
  /** The subjects of a query that has too many to hold. */
  #subjects: SeenNames | undefined;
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
    this.sides = blastSides(result.algorithm);
    this.queryLength = result.query.length;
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

    const earlier = columns.groupsHsps ? this.#held.get(key) : undefined;
    const held = earlier ?? { hit: columns.hit.read(), hsps: [] };
    const hsp = columns.hsp.read(this.sides, this.queryLength, held.hit.length);
    const hasHsp = row.number(columns.hspCount) !== 0 && (hsp.evalue !== undefined || columns.hsp.isFilled());
    if (hasHsp) held.hsps.push(hsp);
    if (earlier) return;
    if (!hasHsp) Object.assign(held.hit, { significance: hsp.evalue, bits: hsp.bits, score: hsp.score });
    if (!columns.groupsHsps || !this.#context.joinsHits) this.endHits();
    else this.#makeRoomFor(key);
    this.#held.set(key, held);
  }

  /** Whether the row of a hit with this name would begin a hit, with no other event before it. */
  wouldBeginHit(key: string): boolean {
    return this.#open && !this.#context.joinsHits && !this.#held.has(key) && this.#iteration === 0;
  }

  /** Reports the hits that are held. */
  endHits(): void {
    const hits = [...this.#held.values()];
    this.#held.clear();
    for (const { hit, hsps } of hits) {
      this.#context.emit({ type: 'hitStart', hit });
      for (const hsp of hsps) this.#context.emit({ type: 'hsp', hsp });
      this.#context.emit({ type: 'hitEnd' });
    }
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

  /** Hits that outgrow the memory are reported early. That is right as long as none of their subjects returns. */
  #makeRoomFor(key: string): void {
    const { size } = this.#held;
    if (size > 0 && size % HITS_PER_LOOK === 0 && (this.#subjects || this.#context.canHold?.(size) === false)) {
      if (!this.#subjects) {
        this.#subjects = new SeenNames(true);
        for (const subject of this.#held.keys()) this.#subjects.add(subject);
      }
      this.endHits();
    }
    if (this.#subjects?.add(key) !== false) return;
    const advice = `Sort the table by query and subject, ${MORE_HEAP}`;
    this.#context.fail(
      'LIMIT_EXCEEDED',
      `this subject had rows earlier, in a query with more hits than fit in memory. ${advice}`,
    );
  }

  #checked(iteration: number): number {
    return iteration <= MOST_ITERATIONS
      ? iteration
      : this.#context.fail('MALFORMED', `no search has ${iteration} iterations`);
  }

  #endIteration(): void {
    this.endHits();
    this.#subjects = undefined;
    if (this.#iteration > 0) this.#context.emit({ type: 'iterationEnd' });
    this.#iteration = 0;
  }
}
