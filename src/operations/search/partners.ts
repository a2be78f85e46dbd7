import type { BatchStep } from '../../model/batch/batch.js';
import { textOf, valueAt } from '../../model/batch/columns.js';
import { HIT_NAME, QUERY_NAME } from '../../model/batch/keys.js';
import { Rows } from '../../model/batch/rows.js';
import type { Notify } from '../../model/notices.js';
import { NameTable } from '../name-table.js';

/** The pairs of query and hit that the search in the other direction has kept. */
export class Partners {
  /** How many hits were asked about, and how many of them the other search has as queries. */
  asked = 0;
  known = 0;
  readonly #queries = new NameTable();
  readonly #pairs = new NameTable();

  add(query: string, hit: string): void {
    this.#pairs.addName(`${this.#queries.addName(query)} ${hit}`);
  }

  has(query: string, hit: string): boolean {
    const number = this.#queries.findName(query);
    this.asked++;
    this.known += Number(number >= 0);
    return this.#pairs.findName(`${number} ${hit}`) >= 0;
  }
}

/** Calls a function with the names of each hit's query and its own, and gives a 1 where it returns true. */
export function forEachPair(hits: Rows, use: (query: string, hit: string) => unknown): Uint8Array {
  const [queries, subjects] = [hits.column(QUERY_NAME), hits.column(HIT_NAME)];
  return Uint8Array.from({ length: hits.length }, (_, row) =>
    Number(use(textOf(valueAt(queries, row) ?? ''), textOf(valueAt(subjects, row) ?? '')) === true),
  );
}

/** Keeps the hits that have kept their query in turn. */
export function keepingPartners({ partners }: { partners?: Partners }, _: Notify, next: BatchStep): BatchStep {
  if (!partners) return next;
  return (batch) =>
    next(batch.select({ hits: forEachPair(new Rows(batch, 'hit'), (query, hit) => partners.has(hit, query)) }));
}
