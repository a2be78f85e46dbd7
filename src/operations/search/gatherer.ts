import { arena } from '../../model/batch/arena.js';
import { Batch, type BatchStep } from '../../model/batch/batch.js';
import { BatchBuilder } from '../../model/batch/builder.js';
import type { Trailer } from '../../model/batch/records.js';
import { ScannedRecords } from '../../model/batch/records.js';
import type { Scan } from '../../model/batch/scan.js';
import type { Notify } from '../../model/notices.js';
import type { HspInit, SearchEvent } from '../../model/search/events.js';
import { Hit } from '../../model/search/hit.js';
import { Hsp, hspContext } from '../../model/search/hsp.js';
import type { HitHeader, ResultHeader } from '../../model/search/records.js';
import { Result } from '../../model/search/result.js';
import { detach, detachHsp } from '../detach.js';
import type { ResultAssembly } from './options.js';
import { judgesWholeHits, judgesWholeResults, withFilters } from './pipeline.js';
import type { ResultSink } from './sink.js';
import { deliveringTo, streamsHits } from './sink.js';

/** So many objects are still young, and in the processor's cache, when their batch is worked on. */
const BATCH_SIZE = 512;

/** Turns what a reader reports into batches, and sends each through the filters to a sink, synchronously. */
export class BatchGatherer {
  readonly holds: 'hit' | 'record';
  readonly joinsHits: boolean;
  readonly isColumnar: boolean;
  /** Absent where the caller's own functions must see the events, or make the objects. */
  readonly scanned: ((scan: Scan) => void) | undefined;
  readonly #options: ResultAssembly;
  readonly #next: BatchStep;
  readonly #detaches: boolean;
  readonly #builder = new BatchBuilder();
  /** A caller's function finds the earlier hits dealt with, so with one, every hit is a batch. */
  readonly #batchSize: number;
  #result: Result | undefined;
  #iteration: number | undefined;
  #header: HitHeader | undefined;
  #hsps: Hsp[] = [];
  #hasWholeHit = false;
  /** Is called for the first HSP. */
  #onHsp: (() => void) | undefined;
  /** After an error of its own, what a reader still saves must not follow the gap. */
  #hasFailed = false;

  constructor(options: ResultAssembly, sink: ResultSink, notify: Notify) {
    const { onEvent, hitFilter, resultFactory, hitFactory, hspFactory } = options;
    const hasHooks = Boolean(onEvent || hitFilter || resultFactory || hitFactory || hspFactory);
    this.holds = (streamsHits(sink) || options.best || options.top) && !judgesWholeResults(options) ? 'hit' : 'record';
    this.joinsHits = !sink.isRowByRow || hasHooks || judgesWholeHits(options);
    this.isColumnar = sink.batch !== undefined && !hasHooks;
    this.scanned = hasHooks ? undefined : (scan) => this.#takeScan(scan);
    this.#options = options;
    this.#onHsp = () => notify({ type: 'aligned' });
    this.#next = withFilters(options, notify, deliveringTo(sink));
    this.#detaches = Boolean(sink.keeps || hitFilter);
    this.#batchSize = hasHooks ? 1 : BATCH_SIZE;
  }

  handle(event: SearchEvent): void {
    this.#options.onEvent?.(detach(event));
    if (event.type === 'resultStart') this.#startResult(event.result);
    const result = this.#result;
    if (!result) return;
    switch (event.type) {
      case 'hitStart':
        this.#header = this.#detaches ? detach(event.hit) : event.hit;
        break;
      case 'hsp':
        this.#addHsp(event.hsp, result);
        break;
      case 'hitEnd':
        this.#endHit(result);
        break;
      case 'iterationStart':
        this.#iteration = event.iteration;
        result.rounds = Math.max(result.rounds ?? 0, event.iteration);
        break;
      case 'resultEnd':
        this.#endResult(event.trailer && this.#detaches ? detach(event.trailer) : event.trailer);
        break;
      case 'damage':
        this.#salvage(result);
    }
    if (this.#builder.size >= this.#batchSize) this.flush();
  }

  /** Sends on what has been gathered. */
  flush(): void {
    const batch = this.#builder.take();
    if (batch) this.#send(batch);
  }

  #takeScan(scan: Scan): void {
    this.flush();
    const { inclusionThreshold } = this.#options;
    const result = scan.isInsideResult ? this.#result : undefined;
    const records = new ScannedRecords(scan, { inclusionThreshold, result, iteration: result && this.#iteration });
    const continues = result !== undefined && this.#builder.passOpenResult();
    this.#hasWholeHit = true;
    this.#send(Batch.of(records, continues, scan.isInsideResult));
  }

  #send(batch: Batch): void {
    if (this.#hasFailed) return;
    if (this.#onHsp && batch.hsps.length > 0) {
      this.#onHsp();
      this.#onHsp = undefined;
    }
    this.#hasFailed = true;
    arena.during(() => this.#next(batch));
    this.#hasFailed = false;
  }

  #startResult(header: ResultHeader): void {
    const options = this.#options;
    // Readers may share one database object between results, and a caller may change it.
    const own = this.#detaches ? detach({ ...header, database: header.database && { ...header.database } }) : header;
    const result = options.resultFactory ? options.resultFactory(own) : new Result(own);
    result.inclusionThreshold = options.inclusionThreshold ?? result.inclusionThreshold;
    this.#result = result;
    this.#iteration = undefined;
    this.#hasWholeHit = false;
    this.#builder.startResult(result);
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
    const [header, hsps] = [this.#header, this.#hsps];
    if (!header) return;
    this.#header = undefined;
    this.#hsps = [];
    this.#hasWholeHit = true;
    const { hitFactory } = this.#options;
    if (this.#iteration !== undefined) header.iteration = this.#iteration;
    this.#builder.addHit(hitFactory ? hitFactory(header, hsps, result.query) : new Hit(header, hsps, result.query));
  }

  #endResult(trailer: Trailer | undefined): void {
    const { inclusionThreshold } = this.#options;
    this.#result = undefined;
    this.#builder.endResult(inclusionThreshold === undefined ? trailer : { ...trailer, inclusionThreshold });
  }

  /** Keeps the whole HSPs of a damaged result. With none, it would pass for a query without hits, so it goes. */
  #salvage(result: Result): void {
    if (this.#hsps.length > 0) this.#endHit(result);
    this.#header = undefined;
    if (this.#hasWholeHit) this.#endResult({ incomplete: true });
    this.#result = undefined;
  }
}
