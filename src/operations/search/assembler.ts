import type { SearchSerializer } from '../../formats/writer.js';
import { defined } from '../../model/defined.js';
import type { Notify } from '../../model/notices.js';
import type { HspInit, SearchEvent } from '../../model/search/events.js';
import { Hit } from '../../model/search/hit.js';
import { Hsp, hspContext } from '../../model/search/hsp.js';
import type { HitHeader, ResultHeader } from '../../model/search/records.js';
import { Result } from '../../model/search/result.js';
import { detach, detachHsp } from '../detach.js';
import { hitTest, hspTest, keepsResult, lacking, type Test } from './filters.js';
import type { ResultAssembly } from './options.js';
import { TopHits } from './top-hits.js';

/** Who takes the results: hit by hit if it has a `hit` method, else whole. */
export interface ResultSink extends Pick<SearchSerializer, 'hit' | 'result'> {
  /** It hands the objects to a caller who may keep them, so they must not refer to the input's blocks. */
  keeps?: boolean;
}

/** Builds and filters results from events, synchronously. */
export class ResultAssembler {
  readonly holds: 'hit' | 'record';
  readonly #options: ResultAssembly;
  readonly #sink: ResultSink;
  readonly #detaches: boolean;
  readonly #keepsHsp: Test<Hsp> | undefined;
  readonly #keepsHit: Test<Hit> | undefined;
  readonly #top: TopHits | undefined;
  /** Absent between results, and while one is being dropped. */
  #result: Result | undefined;
  #iteration: number | undefined;
  #header: HitHeader | undefined;
  #hsps: Hsp[] = [];
  #hasWholeHit = false;
  #dropsHits = false;

  constructor(options: ResultAssembly, sink: ResultSink, notify: Notify) {
    const top = options.best ? 1 : options.top;
    this.holds = sink.hit || top ? 'hit' : 'record';
    this.#options = options;
    this.#sink = sink;
    this.#detaches = Boolean(sink.keeps || options.hitFilter);
    this.#keepsHsp = hspTest(options);
    this.#keepsHit = hitTest(options, notify);
    this.#top = top === undefined ? undefined : new TopHits(top);
  }

  handle(event: SearchEvent): void {
    this.#options.onEvent?.(detach(event));
    if (event.type === 'resultStart') this.#startResult(event.result);
    const result = this.#result;
    if (!result) return;
    switch (event.type) {
      case 'hitStart':
        if (!this.#dropsHits) this.#header = this.#detaches ? detach(event.hit) : event.hit;
        break;
      case 'hsp':
        this.#addHsp(event.hsp, result);
        break;
      case 'hitEnd':
        this.#endHit(result);
        break;
      case 'iterationStart':
        this.#iteration = event.iteration;
        this.#dropsHits = false;
        result.rounds = Math.max(result.rounds ?? 0, event.iteration);
        break;
      case 'resultEnd':
        if (event.trailer) mergeTrailer(result, this.#detaches ? detach(event.trailer) : event.trailer);
        this.#endResult(result);
        break;
      case 'damage':
        this.#salvage(result);
    }
  }

  #startResult(header: ResultHeader): void {
    const options = this.#options;
    // Readers may share one database object between results, and a caller may change it.
    const own = this.#detaches ? detach({ ...header, database: header.database && { ...header.database } }) : header;
    const result = options.resultFactory ? options.resultFactory(own) : new Result(own);
    result.inclusionThreshold = options.inclusionThreshold ?? result.inclusionThreshold;
    this.#result = keepsResult(result, options) ? result : undefined;
    this.#iteration = undefined;
    this.#hasWholeHit = false;
    this.#dropsHits = false;
  }

  #addHsp(init: HspInit, result: Result): void {
    if (!this.#header) return;
    const { hspFactory } = this.#options;
    const rank = this.#hsps.length + 1;
    const context = hspContext(result, this.#header, rank);
    if (this.#detaches) detachHsp(init);
    const hsp = hspFactory ? hspFactory(init, context) : new Hsp(init, context);
    // Most hits have one HSP, and the first push onto an empty array would make room for seventeen.
    if (rank === 1) this.#hsps = [hsp];
    else this.#hsps.push(hsp);
  }

  #endHit(result: Result): void {
    const header = this.#header;
    if (!header) return;
    const all = this.#hsps;
    this.#header = undefined;
    this.#hsps = [];
    this.#hasWholeHit = true;

    const keepsHsp = this.#keepsHsp;
    const kept =
      keepsHsp && !all.every((hsp) => keepsHsp(hsp, result)) ? all.filter((hsp) => keepsHsp(hsp, result)) : all;
    if (keepsHsp && kept.length === 0) return;

    const { hitFactory, checkAllHits } = this.#options;
    if (this.#iteration !== undefined) header.iteration = this.#iteration;
    const hit = hitFactory ? hitFactory(header, all, result.query) : new Hit(header, all, result.query);
    if (kept !== all) hit.hsps = kept;
    if (this.#keepsHit && !this.#keepsHit(hit, result)) this.#dropsHits = checkAllHits === false;
    else if (this.#top) this.#top.add(hit, meritOf(hit, kept === all, result));
    else this.#deliver(hit, result);
  }

  #deliver(hit: Hit, result: Result): void {
    if (this.#sink.hit) this.#sink.hit(hit, result);
    else result.hits.push(hit);
  }

  #endResult(result: Result): void {
    this.#result = undefined;
    result.inclusionThreshold = this.#options.inclusionThreshold ?? result.inclusionThreshold;
    for (const hit of this.#top?.take() ?? []) this.#deliver(hit, result);
    this.#sink.result?.(result);
  }

  /** Keeps the whole HSPs of a damaged result. With none, it would pass for a query without hits, so it goes. */
  #salvage(result: Result): void {
    result.incomplete = true;
    if (this.#hsps.length > 0) this.#endHit(result);
    this.#header = undefined;
    if (this.#hasWholeHit) this.#endResult(result);
    this.#result = undefined;
  }
}

/** A hit that lost HSPs to a filter competes with what it has left. */
function meritOf(hit: Hit, whole: boolean, result: Result): number {
  const scored = whole ? hit : hit.bestHsp();
  const merit = scored?.bits ?? scored?.score;
  if (merit === undefined && hit.hsps.length > 0) throw lacking('--best or --top', 'scores', result);
  return merit ?? -Infinity;
}

function mergeTrailer(result: Result, trailer: Partial<ResultHeader>): void {
  const { query, database, parameters, statistics, extra, ...plain } = trailer;
  Object.assign(result, defined(plain));
  if (query) Object.assign(result.query, defined(query));
  if (database) result.database = { ...result.database, ...defined(database) };
  if (extra) result.extra = { ...result.extra, ...extra };
  Object.assign(result.parameters, parameters);
  Object.assign(result.statistics, statistics);
}
