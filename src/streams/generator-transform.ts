import { Transform, type TransformCallback, Writable } from 'node:stream';

/**
 * A Transform whose work is an async generator over its input, with backpressure on both sides. What the generator
 * yields before it throws is read before the stream fails; an ordinary Transform would throw its buffer away.
 */
export class GeneratorTransform<In, Out> extends Transform {
  /** The written chunk that the generator has not taken yet, or `null` once the input has ended. */
  #offered: { chunk: In } | null | undefined;
  #flushed: TransformCallback | undefined;
  /** Asks for the next chunk, once the generator is done with the one that it has. */
  #taken: TransformCallback | undefined;
  /** The generator has returned. */
  #finished = false;
  /** Those who wait for the stream's state to change. */
  readonly #waiting: (() => void)[] = [];
  #wanted = false;
  readonly #downstream: Writable[] = [];

  /** @internal Sets the work. It begins with the first chunk, or at the end of an empty input. */
  protected start(work: (input: AsyncIterable<In>) => AsyncIterable<Out>): void {
    void this.#until(() => this.#offered !== undefined).then(() => this.#run(work(this.#input())));
  }

  override _transform(chunk: In, _encoding: BufferEncoding, taken: TransformCallback): void {
    this.#offered = { chunk };
    this.#taken = taken;
    if (this.#finished) this.#release();
    this.#wake();
  }

  override _flush(flushed: TransformCallback): void {
    this.#offered = null;
    this.#flushed = flushed;
    if (this.#finished) flushed();
    this.#wake();
  }

  override _read(size: number): void {
    this.#wanted = true;
    this.#wake();
    super._read(size);
  }

  override read(size?: number): ReturnType<Transform['read']> {
    const chunk = super.read(size);
    this.#wake();
    return chunk;
  }

  override _destroy(error: Error | null, destroyed: (error: Error | null) => void): void {
    this.#wake();
    destroyed(error);
  }

  async *#input(): AsyncGenerator<In, void, void> {
    for (;;) {
      await this.#until(() => this.#offered !== undefined);
      if (this.destroyed) throw new Error('the stream was destroyed');
      if (!this.#offered) return;
      const { chunk } = this.#offered;
      this.#offered = undefined;
      yield chunk;
      this.#release();
    }
  }

  #release(): void {
    const taken = this.#taken;
    this.#taken = undefined;
    taken?.();
  }

  async #run(output: AsyncIterable<Out>): Promise<void> {
    try {
      for await (const item of output) {
        this.#wanted = false;
        if (!this.push(item)) await this.#until(() => this.#wanted);
        if (this.destroyed) return;
      }
      // The work can end before its input does, as `lenient` does at damaged gzip. The rest is then dropped.
      this.#finished = true;
      if (this.#flushed) this.#flushed();
      else this.#release();
    } catch (error) {
      await this.#delivered();
      this.destroy(error as Error);
    }
  }

  /** Waits until the output so far has been read, also by the streams that this one is piped into. */
  async #delivered(): Promise<void> {
    // A stream that nobody has begun to read would wait for ever.
    await new Promise(setImmediate);
    await this.#until(() => this.readableLength === 0 || this.readableFlowing === null);
    for (const next of this.#downstream) {
      await new Promise(setImmediate);
      while (next.writableLength > 0 && !next.destroyed && !this.destroyed)
        await new Promise((wake) => setTimeout(wake, 1));
      if (next instanceof GeneratorTransform) await next.#delivered();
    }
    await new Promise(setImmediate);
  }

  override pipe<T extends NodeJS.WritableStream>(destination: T, options?: { end?: boolean }): T {
    if (destination instanceof Writable) this.#downstream.push(destination);
    return super.pipe(destination, options);
  }

  async #until(isDone: () => boolean): Promise<void> {
    while (!isDone() && !this.destroyed) await new Promise<void>((wake) => this.#waiting.push(wake));
  }

  #wake(): void {
    for (const wake of this.#waiting.splice(0)) wake();
  }
}
