import { ParseError } from '../../../model/errors.js';
import type { SearchEvent } from '../../../model/search/events.js';
import type { ReadContext } from '../../reader.js';
import type { Report, ReportHit, Search } from './report.js';
import { isNamed, isSameQuery, ReportEvents } from './report-events.js';
import { type Dialect, dialectOf } from './report-header.js';

type Context = Pick<ReadContext<SearchEvent>, 'emit' | 'warn' | 'fail'>;

/** So many hits wait for a value of their query. After that it is taken to be absent. */
const MOST_HELD_HITS = 1000;

interface HeldSearch {
  search: Search;
  hits: ReportHit[];
}

/**
 * Takes the parts of a report as a reader completes them. In BLAST's order they become events at once. A part that
 * comes before its program or its query is known, as after sorting elements, is held until then.
 */
export class ReportFlow {
  /** The reader fills it in as it goes. */
  readonly report: Report;
  readonly #context: Context;
  #events: ReportEvents | undefined;
  #held: HeldSearch[] = [];
  #heldHits: ReportHit[] = [];
  /** The search whose hits are being passed on. */
  #flowing: Search | undefined;
  #hasNamedSearch = false;
  /** The last search that was started, which after damage tells the rounds that have lost their beginning. */
  #latest: Search | undefined;
  #damaged: Search | undefined;
  /** The values that the events were made with, to tell if more came later. */
  #usedHeader = '';
  #usedQuery = '';

  constructor(context: Context, report: Report) {
    this.#context = context;
    this.report = report;
  }

  /** Takes a whole hit of a search that is still being read. */
  hit(search: Search, hit: ReportHit): void {
    if (search !== this.#flowing) {
      if (this.#isOrphan(search)) return;
      if (this.#hasProgram() && (hasWholeQuery(search) || this.#heldHits.length >= MOST_HELD_HITS)) {
        this.#release(isNamed(search));
        this.#start(Object.assign(search, this.#withQuery(search)), this.#takeHits());
      }
    }
    if (search === this.#flowing) this.#events?.hit(hit);
    else this.#heldHits.push(hit);
  }

  /** Takes a search whose hits have all been given. */
  endSearch(search: Search): void {
    if (search === this.#flowing) this.#end(search);
    else {
      this.#held.push({ search, hits: this.#takeHits() });
      if (this.#hasProgram() && (this.#hasNamedSearch || isNamed(search))) this.#release(isNamed(search));
    }
  }

  /** Ends the report. One that has no search still tells of the query in its header. */
  end(line: number): void {
    if (!this.#hasProgram()) this.#context.fail('MALFORMED', 'the report has no program', line);
    if (!this.#hasNamedSearch && this.#held.length === 0 && isNamed(this.report)) this.endSearch({ line });
    this.#release(false);
    if (this.#usedHeader) this.#warnIfChanged(this.#usedHeader, headerValues(this.report), 'the header', line);
    this.#events?.endResult();
  }

  /** Ends the open result before a search that names another query, and returns whether that can be done. */
  pause(): boolean {
    if (!this.#hasProgram() || this.#held.length > 0) return false;
    this.#events?.endResult();
    return true;
  }

  /** The dialect of a search's hits, if they become events as they come. Another reader may then report some. */
  dialectOfHits(search: Search | undefined): Dialect | undefined {
    return search && search === this.#flowing ? this.#events?.dialect : undefined;
  }

  /** The dialect of the searches to come, if each that names its query is a result and depends on nothing before it. */
  dialectOfSearches(): Dialect | undefined {
    const isSettled = this.#held.length === 0 && (!this.#usedHeader || this.#usedHeader === headerValues(this.report));
    const dialect = dialectOf(this.report);
    return isSettled && !dialect.iterated && !this.report.searches ? dialect : undefined;
  }

  /** Notes that another reader has reported such searches. */
  skipSearches(): void {
    this.#hasNamedSearch = true;
    this.#usedHeader ||= headerValues(this.report);
  }

  /** Passes on what is whole before an error, with the `search` and `hit` that it cut short. */
  salvage(search: Search | undefined, hit: ReportHit | undefined): void {
    try {
      const hits = this.#takeHits();
      this.#release(search !== undefined && isNamed(search));
      if (search && !this.#isOrphan(search)) this.#salvageSearch(search, hits, hit);
    } catch (error) {
      // The error that is on its way came first in the file.
      if (!(error instanceof ParseError)) throw error;
    }
    this.#damaged = this.#latest;
    this.#events = undefined;
    this.#flowing = undefined;
  }

  #salvageSearch(search: Search, hits: ReportHit[], cut: ReportHit | undefined): void {
    const hasHits = hits.length > 0 || Boolean(cut?.hsps.length);
    if (search !== this.#flowing) {
      if (!hasHits && !isNamed(search)) return;
      this.#start(this.#withQuery(search), hits);
    }
    if (cut?.hsps.length) this.#events?.startHit(cut);
  }

  #hasProgram(): boolean {
    return this.report.program !== undefined;
  }

  #warnIfChanged(used: string, now: string, what: string, line: number): void {
    if (used === now) return;
    this.#context.warn('LATE_VALUE', `a value of ${what} is left out, as it comes after the hits that it is for`, line);
  }

  /**
   * Old XML names its only query in the header, and has a search for each round. Where searches name their queries,
   * one that has neither a query nor hits is the padding of blastall 2.2.24 to 2.2.26.
   */
  #release(namedSearchFollows: boolean): void {
    const held = this.#held;
    this.#held = [];
    this.#hasNamedSearch ||= namedSearchFollows || held.some(({ search }) => isNamed(search));
    const isOnlySearch = (index: number): boolean => index === 0 && !this.#hasNamedSearch && isNamed(this.report);
    const real = held.filter(({ search, hits }, index) => isNamed(search) || hits.length > 0 || isOnlySearch(index));
    if (real.length > 1 && !this.#hasNamedSearch) this.report.searches = 'rounds';
    for (const { search, hits } of real) {
      if (this.#isOrphan(search)) continue;
      const named = this.#withQuery(search);
      this.#start(named, hits);
      this.#end(named);
    }
  }

  #withQuery(search: Search): Search {
    if (isNamed(search) || (this.#hasNamedSearch && !dialectOf(this.report).iterated)) return search;
    const { query_id, query_title, query_len } = this.#latest ?? this.report;
    return { ...search, query_id, query_title, query_len };
  }

  /** Whether a search is a later round of a result that damage has ended. */
  #isOrphan(search: Search): boolean {
    const damaged = this.#damaged;
    return damaged !== undefined && dialectOf(this.report).iterated && isSameQuery(damaged, this.#withQuery(search));
  }

  #start(search: Search, hits: ReportHit[]): void {
    this.#events ??= new ReportEvents(this.#context, this.report);
    this.#usedHeader ||= headerValues(this.report);
    this.#usedQuery = queryValues(search);
    const events = this.#events;
    this.#flowing = search;
    this.#latest = search;
    events.startSearch(search);
    for (const hit of hits) events.hit(hit);
  }

  #end(search: Search): void {
    this.#flowing = undefined;
    this.#warnIfChanged(this.#usedQuery, queryValues(search), 'the query', search.line);
    this.#events?.endSearch(search);
  }

  #takeHits(): ReportHit[] {
    return this.#heldHits.splice(0);
  }
}

function headerValues({ version, db, params }: Report): string {
  return JSON.stringify([version, db, params]);
}

function queryValues({ query_id, query_title, query_len }: Search): string {
  return JSON.stringify([query_id, query_title, query_len]);
}

function hasWholeQuery({ query_id, query_title, query_len }: Search): boolean {
  return query_id !== undefined && query_title !== undefined && query_len !== undefined;
}
