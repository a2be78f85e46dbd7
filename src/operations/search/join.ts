// Joins the results of one query.

import { defined } from '../../model/defined.js';
import type { Notify } from '../../model/notices.js';
import type { Database, HitRecord, ResultRecord } from '../../model/search/records.js';

/** One of a query's results. */
export interface ResultPart extends ResultRecord {
  /** It has a table's rows as they came, so that a subject may stand in it as several hits. */
  areRows?: boolean;
}

/** The programs for which each match is a hit of its own, also where another is on the same subject. */
const HIT_FOR_EACH_MATCH = /^(?:NHMMER|NHMMSCAN|CMSEARCH|CMSCAN|HH(?:SEARCH|BLITS|ALIGN)|EXONERATE|SIM4|GENEWISE)$/;

/** One result from several, in their order. With `joinsHits`, a subject that is in several of them is one hit. */
export function joined(parts: readonly ResultPart[], joinsHits: boolean, notify: Notify): ResultRecord {
  const [first] = parts as [ResultPart];
  const distinct = <T>(read: (part: ResultRecord) => T | undefined): T[] => {
    const values = parts.map(read).filter((value) => value !== undefined);
    if (values.length <= 1) return values;
    return [
      ...new Map(values.map((value) => [typeof value === 'object' ? JSON.stringify(value) : value, value])).values(),
    ];
  };
  /** What differs among the parts does not hold for the whole. */
  const shared = <T>(read: (part: ResultRecord) => T | undefined): T | undefined => {
    const values = distinct(read);
    return values.length === 1 ? values[0] : undefined;
  };
  if (distinct(({ query }) => query.length).length > 1) {
    const message = `the results of query ${first.query.name} give it different lengths. Are they of different sequences with one name?`;
    notify({ type: 'once', warning: { code: 'QUERY_LENGTHS_DIFFER', message } });
  }
  const hits = joinsHits ? joinedHits(parts) : parts.flatMap((part) => part.hits);
  const rounds = distinct((part) => part.rounds);
  return {
    type: 'result',
    algorithm: shared((part) => part.algorithm),
    algorithmVersion: shared((part) => part.algorithmVersion),
    query: parts.reduce((query, part) => ({ ...part.query, ...defined(query) }), first.query),
    database: joinedDatabase(distinct((part) => part.database)),
    hits: rounds.length > 0 ? hits.sort((a, b) => (a.iteration ?? 1) - (b.iteration ?? 1)) : hits,
    parameters: shared((part) => part.parameters),
    statistics: shared((part) => part.statistics),
    message: distinct((part) => part.message).join('\n') || undefined,
    rounds: rounds.length > 0 ? Math.max(...rounds) : undefined,
    converged: shared((part) => part.converged),
    inclusionThreshold: shared((part) => part.inclusionThreshold),
    incomplete: shared((part) => part.incomplete),
    extra: shared((part) => part.extra),
  };
}

/** As BLAST reports a search of several databases. */
function joinedDatabase(databases: readonly Database[]): Database | undefined {
  if (databases.length <= 1) return databases[0];
  const sum = (key: 'entries' | 'letters'): number | undefined =>
    databases.reduce((total, database) => total + (database[key] ?? Number.NaN), 0) || undefined;
  const name = [...new Set(databases.flatMap((database) => database.name ?? []))].join(' ') || undefined;
  return { name, entries: sum('entries'), letters: sum('letters') };
}

/** Hits of one name that a report keeps apart stay apart. */
function joinedHits(parts: readonly ResultPart[]): HitRecord[] {
  const hits: HitRecord[] = [];
  const earlier = new Map<string, { hit: HitRecord; part: ResultRecord }>();
  for (const part of parts) {
    const joins = !HIT_FOR_EACH_MATCH.test(part.algorithm ?? '');
    for (const hit of part.hits) {
      const key = `${hit.iteration} ${hit.name}`;
      const known = earlier.get(key);
      if (joins && known && (known.part !== part || part.areRows)) addTo(known.hit, hit);
      else {
        hits.push(hit);
        earlier.set(key, { hit, part });
      }
    }
  }
  return hits;
}

function addTo(hit: HitRecord, more: HitRecord): void {
  const best = (key: 'significance' | 'bits' | 'score', choose: typeof Math.min): number | undefined =>
    hit[key] === undefined || more[key] === undefined ? (hit[key] ?? more[key]) : choose(hit[key], more[key]);
  const scores = {
    significance: best('significance', Math.min),
    bits: best('bits', Math.max),
    score: best('score', Math.max),
  };
  Object.assign(hit, { ...more, ...defined(hit), ...scores });
  for (const hsp of more.hsps) hit.hsps.push(hsp);
}
