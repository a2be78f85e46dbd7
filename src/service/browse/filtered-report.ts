import type { Batch } from '../../model/batch/batch.js';
import type { Notify } from '../../model/notices.js';
import type { Hit } from '../../model/search/hit.js';
import type { Result } from '../../model/search/result.js';
import type { Entry } from '../../page/shared/catalog.js';
import { emptyCensus } from '../../page/shared/census.js';
import { QueryDigest } from '../../page/shared/query-digest.js';
import type { ConvertOptions } from '../../streams/options/types.js';
import type { EventSink } from '../../streams/parse/stretch-parser.js';
import { reporter } from '../../streams/reporter.js';
import { toResults } from '../../streams/sinks.js';
import { WarningTally } from '../warnings.js';
import type { Shelf, Shelved } from './shelf.js';

/** The counting stops when no page has asked about it for this many milliseconds. */
const INTEREST = 3000;

/** A search report under one set of filters. */
export class FilteredReport {
  readonly census = emptyCensus();
  /** For each bundle that has been counted, whether each of its queries has hits. */
  readonly hasHits: Uint8Array[] = [];
  readonly warnings = new WarningTally();
  /** What ended the counting. */
  failure: unknown;
  readonly #shelf: Shelf;
  readonly #filters: ConvertOptions;
  readonly #notify = reporter({ onWarning: (warning) => this.warnings.add(warning) });
  #wantedUntil = 0;
  #isCounting = false;

  /** Throws an `OptionError` for filters that cannot be followed. */
  constructor(shelf: Shelf, filters: ConvertOptions) {
    this.#shelf = shelf;
    this.#filters = filters;
    this.#sink(() => {});
  }

  /** Whether the census has come to its end. */
  get isCounted(): boolean {
    return this.failure !== undefined || (this.#shelf.isWhole && this.hasHits.length === this.#shelf.bundles.length);
  }

  /** Has the census go on in the background for a while. */
  count(): void {
    this.#wantedUntil = performance.now() + INTEREST;
    if (!this.#isCounting && !this.isCounted) void this.#countOn();
  }

  async entriesOf(bundle: Shelved): Promise<Omit<Entry, 'number'>[]> {
    const entries: Omit<Entry, 'number'>[] = [];
    await this.#digest(bundle, new QueryDigest({ entries }));
    return entries;
  }

  /** Gives each hit of a query to a function, and returns the result without them. */
  async read(number: number, take: (hit: Hit) => void): Promise<Result> {
    const bundle = await this.#shelf.bundleOf(number);
    let wanted = number - 1 - bundle.before;
    let result: Result | undefined;
    const sink = this.#sink((batch) => {
      const { results, records, isOpen } = batch;
      const ended = results.length - Number(isOpen);
      if (wanted >= 0 && wanted < results.length) for (const hit of batch.hitsOf(wanted)) take(hit);
      if (wanted >= 0 && wanted < ended) result = records.end(results[wanted] as number);
      wanted -= ended;
    });
    await this.#shelf.read(bundle, sink);
    if (!result) throw new RangeError(`query ${number} is not in its bundle`);
    return result;
  }

  async #countOn(): Promise<void> {
    const { bundles } = this.#shelf;
    this.#isCounting = true;
    try {
      while (this.hasHits.length < bundles.length && performance.now() < this.#wantedUntil) {
        const digest = new QueryDigest({ census: this.census });
        await this.#digest(bundles[this.hasHits.length] as Shelved, digest, this.#notify);
        this.hasHits.push(Uint8Array.from(digest.hasHits));
      }
    } catch (error) {
      this.failure = error;
    }
    this.#isCounting = false;
  }

  #digest(bundle: Shelved, digest: QueryDigest, notify?: Notify): Promise<void> {
    return this.#shelf.read(
      bundle,
      this.#sink((batch) => digest.batch(batch)),
      notify,
    );
  }

  #sink(batch: (batch: Batch) => void): EventSink {
    return toResults(this.#filters, { batch, keeps: true }, this.#notify);
  }
}
