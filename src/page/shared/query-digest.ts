import type { Batch } from '../../model/batch/batch.js';
import { known, valueAt } from '../../model/batch/columns.js';
import { COVERAGE, HIT_NAME, IDENTITY, SIGNIFICANCE } from '../../model/batch/keys.js';
import { rowMerits, rowsOf } from '../../model/batch/levels.js';
import type { Entry } from './catalog.js';
import { type Census, countHit } from './census.js';

/** The best hit of a query so far. */
interface Best {
  merit: number;
  name: string;
  significance: number;
  identity: number;
  coverage: number;
}

/** What a digest is for. Without `entries`, it decodes no name and makes no object. */
export interface Uses {
  census?: Census;
  entries?: Omit<Entry, 'number'>[];
}

/** Sums up each query of some batches. */
export class QueryDigest {
  /** A 1 for each query that has hits, and a 0 for the others. */
  readonly hasHits: number[] = [];
  readonly #uses: Uses;
  #hits = 0;
  #best: Best | undefined;

  constructor(uses: Uses) {
    this.#uses = uses;
  }

  batch(batch: Batch): void {
    const { census, entries } = this.#uses;
    const rows = rowsOf(batch, 'hit');
    const [merits, significances, identities] = [rowMerits(batch), rows.column(SIGNIFICANCE), rows.column(IDENTITY)];
    const coverages = census && rows.column(COVERAGE.query);
    const at = (values: Float64Array | undefined, hit: number): number => values?.[hit] ?? Number.NaN;
    const meritAt = (hit: number): number => known(at(merits, hit)) ?? -Infinity;
    for (let place = 0; place < batch.results.length; place++) {
      const [first, end] = [batch.hitBounds[place] as number, batch.hitBounds[place + 1] as number];
      if (place > 0 || !batch.continues) [this.#hits, this.#best] = [0, undefined];
      let best = first;
      for (let hit = first; hit < end; hit++) {
        if (meritAt(hit) > meritAt(best)) best = hit;
        if (census) countHit(census.ofAll, at(significances, hit), at(identities, hit), at(coverages, hit));
      }
      if (first < end && !(this.#best && this.#best.merit >= meritAt(best))) {
        this.#best = {
          merit: meritAt(best),
          name: entries ? String(valueAt(rows.column(HIT_NAME), best) ?? '') : '',
          significance: at(significances, best),
          identity: at(identities, best),
          coverage: at(coverages, best),
        };
      }
      this.#hits += end - first;
      if (!batch.isOpen || place < batch.results.length - 1) this.#endQuery(batch, place);
    }
  }

  #endQuery({ records, results }: Batch, place: number): void {
    const { census, entries } = this.#uses;
    const [hits, best] = [this.#hits, this.#best];
    this.hasHits.push(Number(hits > 0));
    if (census) {
      census.queries++;
      census.withHits += Number(hits > 0);
      census.hits += hits;
      if (best) countHit(census.ofBest, best.significance, best.identity, best.coverage);
    }
    if (!entries) return;
    const { query, incomplete } = records.end(results[place] as number);
    const shown = best && { name: best.name, significance: known(best.significance), identity: known(best.identity) };
    entries.push({ name: query.name, description: query.description, hits, best: shown, incomplete });
  }
}
