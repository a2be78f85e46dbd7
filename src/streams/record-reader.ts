/** The records of one source, to be iterated once. Nothing is opened before the first is asked for. */
export interface RecordReader<T> extends AsyncIterableIterator<T> {
  /** The name of the input's format, once reading has begun. An empty input has none. */
  readonly format: string | undefined;
  /** The number of records delivered so far. */
  readonly count: number;
}

/** Hands out batches one record at a time, at less cost than an async generator's `yield`. */
export class BufferedRecordReader<T> implements RecordReader<T> {
  format: string | undefined;
  count = 0;
  readonly #batches: AsyncGenerator<T[], void, void>;
  readonly #closing = new AbortController();
  readonly #signal: AbortSignal | undefined;
  #batch: T[] = [];
  #at = 0;
  #loading: Promise<boolean> | undefined;

  /** `read` is given a signal that also aborts when the caller leaves, and a way to tell the format. */
  constructor(
    read: (signal: AbortSignal, onFormat: (name: string) => void) => AsyncGenerator<T[], void, void>,
    signal: AbortSignal | undefined,
  ) {
    this.#signal = signal;
    this.#batches = read(signal ? AbortSignal.any([signal, this.#closing.signal]) : this.#closing.signal, (name) => {
      this.format = name;
    });
  }

  next(): Promise<IteratorResult<T, undefined>> {
    if (this.#signal?.aborted) return this.return().then(() => Promise.reject(this.#signal?.reason));
    if (this.#at < this.#batch.length) {
      this.count++;
      return Promise.resolve({ done: false, value: this.#batch[this.#at++] as T });
    }
    this.#loading ??= this.#load();
    return this.#loading.then((more) => (more ? this.next() : { done: true, value: undefined }));
  }

  async return(): Promise<IteratorResult<T, undefined>> {
    this.#batch = [];
    this.#closing.abort();
    await this.#batches.return();
    return { done: true, value: undefined };
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async #load(): Promise<boolean> {
    try {
      const next = await this.#batches.next();
      this.#batch = next.value ?? [];
      this.#at = 0;
      return !next.done;
    } catch (error) {
      if (error === this.#closing.signal.reason) return false;
      throw error;
    } finally {
      this.#loading = undefined;
    }
  }
}
