import { defined } from '../../model/defined.js';
import type { Hit } from '../../model/search/hit.js';
import type { ResultSink } from '../search/assembler.js';
import { Histogram, type Spread } from './spread.js';

/** What search reports hold, after the filters. */
export interface SearchStats {
  queries: number;
  queriesWithoutHits: number;
  hits: number;
  hsps: number;
  /** Of the HSPs that have an e-value. */
  evalue?: Spread;
  /** Of the HSPs' identical columns, in percent. */
  identity?: Spread;
}

/** Counts results hit by hit. */
export class SearchTally implements ResultSink {
  readonly #counts = { queries: 0, queriesWithoutHits: 0, hits: 0, hsps: 0 };
  readonly #evalues = new Histogram();
  readonly #identities = new Histogram();
  #queryHasHits = false;

  hit({ hsps }: Hit): void {
    this.#queryHasHits = true;
    this.#counts.hits++;
    this.#counts.hsps += hsps.length;
    for (const hsp of hsps) {
      const fraction = hsp.fracIdentical();
      this.#evalues.add(hsp.evalue);
      this.#identities.add(fraction === undefined ? undefined : 100 * fraction);
    }
  }

  result(): void {
    this.#counts.queries++;
    if (!this.#queryHasHits) this.#counts.queriesWithoutHits++;
    this.#queryHasHits = false;
  }

  stats(): SearchStats {
    return defined({ ...this.#counts, evalue: this.#evalues.spread(), identity: this.#identities.spread() });
  }
}
