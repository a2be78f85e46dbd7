import type { TempFile } from '../temp-file.js';

/** Fills a file from its start, in large steps. While one step is gathered, Node's own threads write the one before. */
export class Appender {
  readonly #file: TempFile;
  readonly #step: number;
  /** It holds the file's bytes from `#start` to `#end`. */
  #buffer: Uint8Array;
  #start = 0;
  #end = 0;
  /** The other buffer, unless it is being written. */
  #spare: Uint8Array | undefined;
  #writing: Promise<void> | undefined;
  #failure: Error | undefined;

  constructor(file: TempFile, step: number) {
    this.#file = file;
    this.#step = step;
    this.#buffer = new Uint8Array(step);
    this.#spare = new Uint8Array(step);
  }

  /** Writes bytes at a position behind all earlier ones. */
  write(bytes: Uint8Array, position: number): void {
    if (position + bytes.length > this.#start + this.#step) this.#beginStep(position);
    if (bytes.length > this.#step) this.#file.write(bytes, position);
    else {
      this.#buffer.set(bytes, position - this.#start);
      this.#end = position + bytes.length;
    }
  }

  /** Waits until all is in the file. */
  async finish(): Promise<void> {
    await this.#writing;
    if (this.#failure) throw this.#failure;
    this.#file.write(this.#gathered(), this.#start);
  }

  /** Waits until the file may be closed. */
  async abandon(): Promise<void> {
    await this.#writing;
  }

  #beginStep(position: number): void {
    if (this.#failure) throw this.#failure;
    if (this.#spare) {
      this.#writing = this.#writeBehind(this.#buffer, this.#gathered(), this.#start);
      [this.#buffer, this.#spare] = [this.#spare, undefined];
    } else this.#file.write(this.#gathered(), this.#start);
    this.#start = this.#end = position;
  }

  async #writeBehind(buffer: Uint8Array, bytes: Uint8Array, position: number): Promise<void> {
    try {
      await this.#file.writeInBackground(bytes, position);
      this.#spare = buffer;
    } catch (error) {
      this.#failure = error as Error;
    }
  }

  #gathered(): Uint8Array {
    return this.#buffer.subarray(0, this.#end - this.#start);
  }
}
