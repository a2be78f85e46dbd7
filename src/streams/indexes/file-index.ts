import { existsSync } from 'node:fs';
import type { Format } from '../../formats/format.js';
import type { SimpleAlign } from '../../model/alignment/simple-align.js';
import type { Notify } from '../../model/notices.js';
import type { Result } from '../../model/search/result.js';
import { namesOfAlignment } from '../../operations/alignment/edits/alignment-choice.js';
import type { ConvertOptions } from '../options/types.js';
import { readResults } from '../read.js';
import { reporter } from '../reporter.js';
import { IndexedFile, unusedIndexWarning } from './indexed-file.js';
import { readingOf } from './layout.js';
import { indexPathOf } from './path.js';
import { recordsIn } from './records.js';
import { indexBytes, topOf } from './write-index.js';

/** What `openIndex` gives. */
export class FileIndex<Item extends Result | SimpleAlign> {
  count = 0;
  readonly #path: string;
  readonly #options: ConvertOptions;
  readonly #notify: Notify;
  #format: Format | undefined;
  /** The index's path, or its bytes. */
  #index: Promise<string | Buffer> | undefined;

  constructor(path: string, options: ConvertOptions) {
    this.#path = path;
    this.#options = options;
    this.#notify = reporter(options);
  }

  get format(): string | undefined {
    return this.#format?.name;
  }

  async open(): Promise<void> {
    const stored = indexPathOf(this.#path);
    this.#format = (await topOf(this.#path, this.#options, () => {}))?.format;
    this.#index = existsSync(stored) ? Promise.resolve(stored) : this.#made();
    await this.#using(() => {});
  }

  async get(name: string): Promise<Item | undefined> {
    const [first, ...others] = await this.getAll(name);
    if (others.length > 0 && this.#format?.reader?.groupsRows) return this.#joinedRows(name);
    if (others.length > 0) {
      const message = `${others.length + 1} records are named ${name}, and get gives the first. getAll gives them all`;
      this.#notify({ type: 'input', warning: { code: 'REPEATED_NAME', message, source: this.#path } });
    }
    return first;
  }

  getAll(name: string): Promise<Item[]> {
    return this.#using((file) => {
      const found = file.find({ names: [name] });
      file.check(found);
      const format = this.#format;
      if (!format) return [];
      const notify: Notify = (notice) => void (notice.type === 'queries' || this.#notify(notice));
      const setup = { source: this.#path, format, options: this.#options, notify };
      return found.stretches
        .flatMap((stretch) => recordsIn(file.text, stretch, setup))
        .filter((record) =>
          ('query' in record ? [record.query.name] : namesOfAlignment(record)).includes(name),
        ) as Item[];
    });
  }

  async *names(): AsyncGenerator<string, void, void> {
    const isSearch = this.#format?.kind === 'search';
    await this.#using((file) => file.check({ stretches: [], lacksName: true }));
    for (let number = 0; ; number++) {
      const text = await this.#using(({ index }) => number < index.summary.stretches && index.names(number));
      if (!text) return;
      for (const line of text.toString().split('\n').slice(0, -1)) yield isSearch ? line : line.replace(/\t.*/s, '');
    }
  }

  /** The filters must judge the query as a whole, so it is read again, with its rows joined. */
  async #joinedRows(name: string): Promise<Item | undefined> {
    const options = { ...this.#options, query: [name], group: true, onWarning: undefined, strict: false };
    for await (const result of readResults(this.#path, options)) return result as Item;
    return undefined;
  }

  /** Does some work with the index. If that proves unusable, it is done again with a new one. */
  async #using<T>(work: (file: IndexedFile) => T): Promise<T> {
    const used = this.#index;
    try {
      return this.#with(await used, work);
    } catch (error) {
      const warning = unusedIndexWarning(error, this.#path);
      if (this.#index === used) {
        this.#notify({ type: 'input', warning });
        this.#index = this.#made();
      }
      return this.#with(await this.#index, work);
    }
  }

  #with<T>(index: string | Buffer | undefined, work: (file: IndexedFile) => T): T {
    this.#options.signal?.throwIfAborted();
    const file = new IndexedFile(this.#path, index as string | Buffer, readingOf(this.format ?? '', this.#options));
    try {
      this.count = file.index.summary.records;
      return work(file);
    } finally {
      file.close();
    }
  }

  async #made(): Promise<Buffer> {
    this.#format = (await topOf(this.#path, this.#options, () => {}))?.format;
    const pages: Buffer[][] = [];
    for await (const batch of indexBytes(this.#path, this.#options, this.#notify)) pages.push(batch);
    return Buffer.concat(pages.flat());
  }
}
