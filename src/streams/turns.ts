import { setImmediate } from 'node:timers/promises';

/** In milliseconds. */
const TURN = 5;

/** Lets timers, sockets and signals have their turn now and then, during work that never waits. */
export class Turns {
  readonly #signal: AbortSignal | undefined;
  #ends = 0;

  constructor(signal: AbortSignal | undefined) {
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
      this.#ends = Date.now() + TURN;
    }
    this.#signal?.throwIfAborted();
  }
}
