import { EventEmitter, once } from 'node:events';
import type { Notify } from '../../model/notices.js';
import { writeIndex } from '../../streams/indexes/write-index.js';
import type { ConvertOptions } from '../../streams/options/types.js';
import type { EventSink } from '../../streams/parse/stretch-parser.js';
import { reporter } from '../../streams/reporter.js';
import { type Extent, TempFile } from '../../streams/temp-file.js';
import { Turns } from '../../streams/turns.js';
import { problem, Refusal } from '../problem.js';
import { WarningTally } from '../warnings.js';
import type { Bundle, Bundling } from './bundle.js';
import { inPlace } from './in-place.js';
import { spooled } from './spooled.js';

/** A bundle in its place. */
export interface Shelved extends Bundle {
  /** The number of records before it. */
  before: number;
  names: Extent;
}

/** The records of one file, in bundles. They are found in the background, and can be read as soon as they are. */
export class Shelf {
  readonly bundles: Shelved[] = [];
  readonly warnings = new WarningTally();
  records = 0;
  bytesRead = 0;
  isWhole = false;
  /** What ended the reading early. */
  failure: unknown;
  readonly #names: TempFile;
  readonly #growth = new EventEmitter().setMaxListeners(0);
  readonly #closing = new AbortController();
  /** For all work on the file, which it ends once the shelf is closed. */
  readonly turns = new Turns(this.#closing.signal);
  #bundling!: Bundling;
  #filled!: Promise<void>;

  /** Tells a file's format, and begins to read it. It keeps what is whole of a damaged file. */
  static async open(path: string, options: ConvertOptions, savesIndex: boolean): Promise<Shelf> {
    const shelf = new Shelf(options.tempDir);
    await shelf.#open(path, options, savesIndex);
    return shelf;
  }

  private constructor(tempDir: string | undefined) {
    this.#names = new TempFile(tempDir);
  }

  get format(): Bundling['format'] {
    return this.#bundling.format;
  }

  /** The name of each record of a bundle, a line each. */
  namesIn({ names }: Shelved): string {
    return this.#names.bytesAt(names.position, names.length).toString();
  }

  /** The bundle with a record, once the reading has come that far. */
  async bundleOf(number: number): Promise<Shelved> {
    while (number > this.records && !this.isWhole) await once(this.#growth, 'change');
    const bundle = this.bundles.findLast(({ before }) => before < number);
    if (bundle && number <= this.records) return bundle;
    throw new Refusal(problem('NOT_FOUND', `there is no record ${number}: the file has ${this.records}`));
  }

  /** Gives a bundle's records to a sink, letting other requests have their turn. */
  async read(bundle: Bundle, sink: EventSink, notify?: Notify): Promise<void> {
    for (const _ of bundle.read(sink, notify)) await this.turns.take();
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await this.#filled;
    this.#bundling.close();
    this.#names.close();
  }

  async #open(path: string, given: ConvertOptions, savesIndex: boolean): Promise<void> {
    const { signal } = this.#closing;
    const options: ConvertOptions = {
      ...given,
      signal,
      lenient: true,
      // No filter is applied here. But the page may ask about titles later, so a table's reader must tell if it has none.
      where: 'qtitle is null or stitle is null',
      onProgress: ({ bytesRead }) => {
        this.bytesRead = bytesRead;
      },
      onWarning: (warning) => {
        this.warnings.add(warning);
        given.onWarning?.(warning);
      },
    };
    const notify: Notify = reporter(options);
    try {
      this.#bundling = (await inPlace(path, options, notify)) ?? (await spooled(path, options, notify));
    } catch (error) {
      this.#names.close();
      throw error;
    }
    const save = (): Promise<void> =>
      writeIndex(path, { ...given, signal, onWarning: undefined }).catch((error: Error) => {
        if (!signal.aborted) given.onWarning?.({ code: 'NO_INDEX', message: `no index was saved: ${error.message}` });
      });
    this.#filled = this.#fill().then(() => (savesIndex && this.#bundling.lacksIndex ? save() : undefined));
  }

  async #fill(): Promise<void> {
    try {
      for await (const [bundle, names] of this.#bundling.bundles) {
        if (bundle.count === 0) continue;
        this.bundles.push({ ...bundle, before: this.records, names: this.#names.write(names) });
        this.records += bundle.count;
        this.#growth.emit('change');
        await this.turns.take();
      }
    } catch (error) {
      this.failure = error;
    }
    this.isWhole = true;
    this.#growth.emit('change');
  }
}
