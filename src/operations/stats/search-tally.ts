import type { SearchFormat } from '../../formats/format.js';
import type { SearchSerializer } from '../../formats/writer.js';
import type { Batch } from '../../model/batch/batch.js';
import { EVALUE, IDENTITY } from '../../model/batch/keys.js';
import { Rows } from '../../model/batch/rows.js';
import { defined } from '../../model/defined.js';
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

/** What some batches add to the statistics, as plain data. */
interface Figures {
  counts: Omit<SearchStats, 'evalue' | 'identity'>;
  evalues: Float64Array;
  identities: Float64Array;
}

/** Counts results batch by batch. In a thread it only collects their figures, since rounding them depends on their order. */
export class SearchTally implements SearchSerializer {
  readonly #counts = { queries: 0, queriesWithoutHits: 0, hits: 0, hsps: 0 };
  readonly #evalues = new Histogram();
  readonly #identities = new Histogram();
  readonly #collected: Figures[] | undefined;
  #openQueryHasHits = false;

  constructor(isInPieces = false) {
    this.#collected = isInPieces ? [] : undefined;
  }

  batch(batch: Batch): void {
    const { results, hitBounds, hits, hsps } = batch;
    const counts = {
      queries: results.length - Number(batch.isOpen),
      queriesWithoutHits: 0,
      hits: hits.length,
      hsps: hsps.length,
    };
    for (let place = 0; place < results.length; place++) {
      const hadHits = place === 0 && batch.continues && this.#openQueryHasHits;
      this.#openQueryHasHits = hadHits || hitBounds[place] !== hitBounds[place + 1];
      if (place < counts.queries && !this.#openQueryHasHits) counts.queriesWithoutHits++;
    }
    const rows = new Rows(batch, 'hsp');
    const [evalues, identities] = [rows.column(EVALUE), rows.column(IDENTITY)];
    if (this.#collected) this.#collected.push({ counts, evalues: evalues.slice(), identities: identities.slice() });
    else this.addPart([{ counts, evalues, identities }]);
  }

  takePart(): Figures[] | undefined {
    return this.#collected?.splice(0);
  }

  addPart(part: unknown): void {
    for (const { counts, evalues, identities } of part as Figures[]) {
      for (const key of Object.keys(counts) as (keyof typeof counts)[]) this.#counts[key] += counts[key];
      for (let row = 0; row < evalues.length; row++) {
        this.#evalues.add(evalues[row]);
        this.#identities.add(100 * (identities[row] as number));
      }
    }
  }

  stats(): SearchStats {
    return defined({ ...this.#counts, evalue: this.#evalues.spread(), identity: this.#identities.spread() });
  }
}

/** The statistics as a format that writes nothing, so that threads share the counting as they share a conversion. */
export const STATISTICS: SearchFormat = {
  kind: 'search',
  name: 'stats',
  suffixes: [],
  description: '',
  writer: { isStateless: () => true, serializer: ({ isInPieces }) => new SearchTally(isInPieces) },
};
