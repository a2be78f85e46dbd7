import type { SearchEvent } from '../../../model/search/events.js';
import type { ResultHeader, Side } from '../../../model/search/records.js';
import { domainHsp } from '../hmmer/domain.js';
import type { Row } from './rows.js';

/** What a table tells of the search that made it. */
export type Search = Pick<ResultHeader, 'algorithm' | 'algorithmVersion' | 'database'>;

/** Turns consecutive rows into results and hits. */
export class Grouping {
  readonly #emit: (event: SearchEvent) => void;
  #last: Row | undefined;

  constructor(emit: (event: SearchEvent) => void) {
    this.#emit = emit;
  }

  add(row: Row, modelSide: Side, search: Search): void {
    const last = this.#last;
    const sameQuery = last !== undefined && isSameQuery(last, row);
    const sameHit = sameQuery && continuesHit(last, row);
    if (!sameQuery) {
      this.end(search);
      this.#emit({ type: 'resultStart', result: { ...search, query: { ...row.query } } });
    } else if (!sameHit) this.#emit({ type: 'hitEnd' });
    if (!sameHit) this.#emit({ type: 'hitStart', hit: { ...row.hit } });
    if (row.domain) this.#emit({ type: 'hsp', hsp: domainHsp(row.domain, modelSide) });
    this.#last = row;
  }

  /** Ends the open result, if there is one. */
  end(search: Search): void {
    if (!this.#last) return;
    this.#last = undefined;
    this.#emit({ type: 'hitEnd' });
    this.#emit({ type: 'resultEnd', trailer: { ...search } });
  }
}

function isSameQuery({ query: a }: Row, { query: b }: Row): boolean {
  return a.name === b.name && a.accession === b.accession && a.length === b.length;
}

/** A namesake has another score or length, or numbers its domains anew. */
function continuesHit(last: Row, { hit, number = 0 }: Row): boolean {
  const alike = hit.name === last.hit.name && hit.bits === last.hit.bits && hit.length === last.hit.length;
  return alike && number > (last.number ?? Infinity);
}
