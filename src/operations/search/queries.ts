import { arena } from '../../model/batch/arena.js';
import type { BatchStep } from '../../model/batch/batch.js';
import { QUERY_NAME } from '../../model/batch/keys.js';
import { Rows } from '../../model/batch/rows.js';
import type { Notify } from '../../model/notices.js';
import { NameTable } from '../name-table.js';
import type { SearchFilters } from './options.js';

/** The names in the option `query`, each once. */
export function queriesIn(list: string | readonly string[]): string[] {
  return [...new Set(typeof list === 'string' ? list.split(',').map((name) => name.trim()) : list)].filter(Boolean);
}

/** Keeps the results of the listed queries, and tells which it has found. */
export function keepingQueries({ query }: SearchFilters, notify: Notify, next: BatchStep): BatchStep {
  if (query === undefined) return next;
  const names = NameTable.of(queriesIn(query));
  return (batch) => {
    const places = names.findAll(new Rows(batch, 'result').column(QUERY_NAME));
    const results = arena.bytes(places.length);
    for (let row = 0; row < places.length; row++) results[row] = Number(places[row] !== -1);
    if (!results.includes(1)) return;
    notify({ type: 'found', places: places.filter((place) => place >= 0) });
    next(batch.select({ results }));
  };
}
