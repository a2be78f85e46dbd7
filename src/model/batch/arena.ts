/**
 * Memory for the arrays that are made while one batch is worked on. Taking it costs no allocation and leaves no
 * garbage. An array is not cleared, and must not be kept after the `during` that it was taken in.
 */
export class Arena {
  #memory: ArrayBufferLike | undefined;
  #next = 0;
  #end = 0;
  #depth = 0;

  /** Gives it a stretch of memory. Without one, or when that is used up, arrays come from the heap. */
  use(memory: ArrayBufferLike, start: number, size: number): void {
    this.#memory = memory;
    this.#next = start;
    this.#end = start + size;
  }

  /** Does some work, and takes back all the arrays that it took. */
  during<T>(work: () => T): T {
    const [memory, next] = [this.#memory, this.#next];
    this.#depth++;
    try {
      return work();
    } finally {
      this.#depth--;
      if (memory === this.#memory) this.#next = next;
    }
  }

  numbers(length: number): Float64Array {
    const at = this.#take(8 * length);
    return this.#memory && at >= 0 ? new Float64Array(this.#memory, at, length) : new Float64Array(length);
  }

  indices(length: number): Int32Array {
    const at = this.#take(4 * length);
    return this.#memory && at >= 0 ? new Int32Array(this.#memory, at, length) : new Int32Array(length);
  }

  bytes(length: number): Uint8Array {
    const at = this.#take(length);
    return this.#memory && at >= 0 ? new Uint8Array(this.#memory, at, length) : new Uint8Array(length);
  }

  #take(size: number): number {
    const at = this.#next;
    if (this.#depth === 0 || at + size > this.#end) return -1;
    this.#next = (at + size + 15) & ~15;
    return at;
  }
}

/** This thread's arena. All work on a batch is synchronous, so one serves every input. */
export const arena = new Arena();
