import { setImmediate } from 'node:timers/promises';

/** Lets timers, sockets and signals have their turn now and then, during work that never waits. */
export class Turns {
  readonly #signal: AbortSignal | undefined;
  readonly #length: number;
  #ends = 0;

  /** The work goes on for `length` milliseconds at a time. */
  constructor(signal: AbortSignal | undefined, length = 5) {
    this.#length = length;
    this.#signal = signal;
  }

  /** Whether the others have waited long enough. */
  get isOver(): boolean {
    return Date.now() >= this.#ends;
  }

  /** Lets the others go on if they have. It throws if the work is to stop. */
  async take(): Promise<void> {
    if (this.isOver) {
      await setImmediate();
      this.#ends = Date.now() + this.#length;
    }
    this.#signal?.throwIfAborted();
  }
}
