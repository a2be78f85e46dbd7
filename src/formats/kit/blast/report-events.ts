import type { SearchEvent } from '../../../model/search/events.js';
import type { ResultHeader } from '../../../model/search/records.js';
import type { ReadContext } from '../../reader.js';
import type { Report, ReportHit, Search } from './report.js';
import { type Dialect, dialectOf, headerOf, statisticsOf } from './report-header.js';
import { hspOf } from './report-hsp.js';
import { hitHeaderOf, queryOf } from './report-names.js';

const NO_HITS = /^No hits found\.?$/i;
const CONVERGED = 'CONVERGED';

/** The cause of a missing report in XML2 and JSON, which have one even for a query without hits. */
export const UNWRITTEN = 'BLAST leaves out a report that it fails to write: see what it printed to standard error';

type Context = Pick<ReadContext<SearchEvent>, 'emit' | 'warn' | 'fail'>;

/** The result being emitted. */
interface OpenResult {
  /** Its latest search. */
  search: Search;
  rounds: number;
  trailer: Partial<ResultHeader>;
}

/** Turns the searches of one report into events, in order. The report's own values must be complete. */
export class ReportEvents {
  readonly dialect: Dialect;
  readonly #context: Context;
  readonly #report: Report;
  #result: OpenResult | undefined;

  constructor(context: Context, report: Report) {
    if (!report.program) context.fail('MALFORMED', 'the report does not name its program');
    this.#context = context;
    this.#report = report;
    this.dialect = dialectOf(report);
  }

  /** Starts a result, or the next round of the open one. */
  startSearch(search: Search): void {
    if (this.#result && !isSameQuery(this.#result.search, search)) this.endResult();
    const result = this.#result ?? this.#startResult(search);
    result.search = search;
    if (this.dialect.iterated) this.#context.emit({ type: 'iterationStart', iteration: ++result.rounds });
  }

  hit(hit: ReportHit): void {
    this.startHit(hit);
    this.#context.emit({ type: 'hitEnd' });
  }

  /** Emits a hit with its HSPs so far, but not its end. */
  startHit(hit: ReportHit): void {
    const context = this.#context;
    const header = hitHeaderOf(hit, this.dialect);
    if (header.name === '') context.fail('MALFORMED', 'the hit has neither an id nor a title', hit.line);
    context.emit({ type: 'hitStart', hit: header });
    for (const hsp of hit.hsps) context.emit({ type: 'hsp', hsp: hspOf(hsp, this.dialect.sides, context) });
  }

  /** Ends a search, and its result unless more searches of that query can follow. */
  endSearch(search: Search): void {
    const trailer = this.#result?.trailer ?? {};
    const { message } = search;
    if (search.stat) Object.assign(trailer, statisticsOf(search));
    if (message === CONVERGED) trailer.converged = true;
    else if (message && !NO_HITS.test(message)) {
      trailer.message = trailer.message === undefined ? message : `${trailer.message}\n${message}`;
      const { name } = queryOf(search, this.dialect);
      this.#context.warn('SEARCH_MESSAGE', `BLAST says of ${name}: ${message.slice(0, 300)}`, search.line);
    }
    if (this.dialect.iterated) this.#context.emit({ type: 'iterationEnd' });
    else if (this.#report.searches !== 'subjects') this.endResult();
  }

  /** Ends the open result, if there is one. */
  endResult(): void {
    const result = this.#result;
    this.#result = undefined;
    if (result) this.#context.emit({ type: 'resultEnd', trailer: result.trailer });
  }

  #startResult(search: Search): OpenResult {
    const query = queryOf(search, this.dialect);
    if (!isNamed(search)) this.#context.fail('MALFORMED', 'the search does not name its query', search.line);
    this.#context.emit({ type: 'resultStart', result: headerOf(this.#report, query) });
    this.#result = { search, rounds: 0, trailer: {} };
    return this.#result;
  }
}

/** Whether a search, or a report's header, says what its query is. */
export function isNamed({ query_id, query_title }: Search | Report): boolean {
  return Boolean(query_id || query_title);
}

/** Whether a search goes on with the query of an earlier one. Legacy BLAST counts each query's rounds from 1. */
export function isSameQuery(earlier: Search, search: Search): boolean {
  return search.query_id === earlier.query_id && search.query_title === earlier.query_title && search.iter_num !== 1;
}

/** Fails for the error that XML2 and JSON have in place of a report. */
export function failWithError(context: Context, { message }: { message?: string }, line: number): never {
  return context.fail(
    'MALFORMED',
    `BLAST wrote an error in place of a report: ${message ?? 'it gives no cause'}`,
    line,
  );
}
