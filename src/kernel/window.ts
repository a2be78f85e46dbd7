import type { Kernel } from './kernel.js';
import { PADDING, WINDOW, WINDOW_SIZE } from './layout.js';

/** The window that has its bytes in the kernel's memory now. */
let tenant: InputWindow | undefined;

/** The bytes of one input that wait for the kernel. They move out of its memory only while another input needs that. */
export class InputWindow {
  readonly kernel: Kernel;
  /** The addresses of the waiting bytes. They hold from one `add` to the next. */
  start = WINDOW;
  end = WINDOW;
  #movedOut: Buffer | undefined;

  constructor(kernel: Kernel) {
    this.kernel = kernel;
  }

  get length(): number {
    return this.end - this.start;
  }

  /** The waiting bytes. */
  get bytes(): Buffer {
    return this.#movedOut ?? this.kernel.bytes.subarray(this.start, this.end);
  }

  /** Room for up to `size` bytes behind those that wait. What is read into it need not be copied by `add`. */
  room(size: number): Buffer {
    const { bytes } = this.kernel;
    const { length } = this;
    if (tenant !== this) {
      if (tenant) tenant.#movedOut = Buffer.from(tenant.bytes);
      tenant = this;
    }
    if (this.#movedOut) bytes.set(this.#movedOut, WINDOW);
    else if (this.start > WINDOW) bytes.copyWithin(WINDOW, this.start, this.end);
    this.#movedOut = undefined;
    this.start = WINDOW;
    this.end = WINDOW + length;
    return bytes.subarray(this.end, Math.min(this.end + size, WINDOW + WINDOW_SIZE));
  }

  /** Adds as much of a chunk as fits, and returns how much that was. */
  add(chunk: Buffer): number {
    const isInPlace = tenant === this && this.kernel.reaches(chunk) && chunk.byteOffset === this.end;
    const size = isInPlace ? chunk.length : this.#copyIn(chunk);
    this.end += size;
    this.kernel.bytes.fill(0, this.end, this.end + PADDING);
    return size;
  }

  #copyIn(chunk: Buffer): number {
    const room = this.room(chunk.length);
    // Where threads share the chunk's memory, `copy` and `set` have a quarter of the speed of `fill`.
    return room.length === 0 ? 0 : room.fill(chunk.subarray(0, room.length)).length;
  }
}
