import { copyInto } from '../../formats/kit/scan/copy-into.js';
import { batchesOf, type Output } from '../../formats/output.js';

/** The output of a piece, in memory that threads share. What the kernel prints gets there without a stop in between. */
export class SharedOutput {
  memory: SharedArrayBuffer;
  length = 0;
  readonly #out: Output;
  #view: Buffer;

  constructor(memory: SharedArrayBuffer, out: Output) {
    this.memory = memory;
    this.#out = out;
    this.#view = Buffer.from(memory);
    out.takeLargeCopies((bytes) => {
      this.collect();
      this.#add(bytes);
    });
  }

  /** Takes what has been written. */
  collect(): void {
    if (this.#out.isEmpty) return;
    for (const batch of batchesOf(this.#out.takeLent())) for (const bytes of batch) this.#add(bytes);
  }

  #add(bytes: Uint8Array): void {
    if (this.length + bytes.length > this.#view.length) {
      const filled = this.#view.subarray(0, this.length);
      this.memory = new SharedArrayBuffer(2 * (this.length + bytes.length));
      this.#view = Buffer.from(this.memory);
      copyInto(this.#view, 0, filled);
    }
    this.length = copyInto(this.#view, this.length, bytes);
  }
}
