import type { SearchEvent } from '../../../model/search/events.js';
import { FIELDS, type Report, type Search } from '../../kit/blast/report.js';
import { failWithError } from '../../kit/blast/report-events.js';
import { ReportFlow } from '../../kit/blast/report-flow.js';
import type { JsonObject } from '../../kit/json/incremental.js';
import type { ReadContext } from '../../reader.js';
import { JsonValues } from './values.js';

type Context = Pick<ReadContext<SearchEvent>, 'emit' | 'warn' | 'fail'>;

const REPORT_HEAD = ['program', 'version', 'search_target', 'params'];
const SEARCH_HEAD = ['query_id', 'query_len'];

/** Turns one item of `BlastOutput2` into events, whether it was parsed whole or its hits come ahead of it. */
export class ReportMapping {
  readonly #context: Context;
  readonly #values: JsonValues;
  #flow: ReportFlow | undefined;
  /** The search that hits were last given for. */
  #current: { json: JsonObject; search: Search } | undefined;
  readonly #ended = new Set<JsonObject>();
  /** Once a hit has had to stay in its list, the later ones stay too. */
  #takesHits = true;

  constructor(context: Context) {
    this.#context = context;
    this.#values = new JsonValues(context, 1);
  }

  /** Takes a hit before its report is whole, if the objects around it tell enough already. */
  earlyHit(hit: JsonObject, owners: JsonObject[], line: number): boolean {
    const [, report = {}, , ...inResults] = owners;
    const search = inResults.at(-1) ?? {};
    this.#takesHits &&= REPORT_HEAD.every((key) => key in report) && SEARCH_HEAD.every((key) => key in search);
    if (!this.#takesHits) return false;
    this.#values.line = line;
    // Only a round has an object of its own around its search. A lone search reads like a list of one subject.
    const flow = this.#started(report, inResults.length > 1 ? 'rounds' : 'subjects');
    flow.hit(this.#enter(search), this.#values.hit(hit));
    return true;
  }

  /** Takes the whole item, less the hits that came ahead. */
  finish(value: unknown, line: number): void {
    const values = this.#values;
    values.line = line;
    const item = values.object(value, 'BlastOutput2');
    if (item.error !== undefined) failWithError(this.#context, values.plain(item.error, FIELDS.error, 'error'), line);
    const report = values.object(item.report, 'report');
    const results = values.object(report.results, 'results');
    const flow = this.#started(report, results.iterations ? 'rounds' : 'subjects');
    for (const json of this.#searchesOf(results)) {
      if (this.#ended.has(json)) continue;
      const search = this.#enter(json);
      for (const hit of values.objects(json.hits, 'hits')) flow.hit(search, values.hit(hit));
    }
    this.#endSearch();
    flow.end(line);
  }

  #searchesOf({ search, iterations, bl2seq }: JsonObject): JsonObject[] {
    const values = this.#values;
    if (bl2seq) return values.objects(bl2seq, 'bl2seq');
    if (!iterations) return [values.object(search, 'search')];
    return values.objects(iterations, 'iterations').map((round) => values.object(round.search, 'search'));
  }

  #started(report: JsonObject, searches: Report['searches']): ReportFlow {
    this.#flow ??= new ReportFlow(this.#context, { ...this.#values.report(report), searches });
    return this.#flow;
  }

  #enter(json: JsonObject): Search {
    if (this.#current?.json === json) return this.#current.search;
    this.#endSearch();
    this.#current = { json, search: this.#values.search(json) };
    return this.#current.search;
  }

  #endSearch(): void {
    if (!this.#current) return;
    const { json, search } = this.#current;
    this.#current = undefined;
    this.#ended.add(json);
    this.#flow?.endSearch(Object.assign(search, this.#values.search(json)));
  }
}
