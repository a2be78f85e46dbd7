import type { BlockQueue } from '../../formats/reader.js';
import { type Extent, TempFile } from '../temp-file.js';

/** In bytes. */
const IN_MEMORY = 2 << 20;

/** A queue whose first megabytes wait in memory, and the rest in a temporary file if one can be written. */
export class SpillingQueue implements BlockQueue {
  readonly #file: TempFile;
  readonly #blocks: (Buffer | Extent | undefined)[] = [];
  #taken = 0;
  #room = IN_MEMORY;
  #lent = Buffer.alloc(0);

  constructor(folder: string | undefined) {
    this.#file = new TempFile(folder);
  }

  push(bytes: Buffer): void {
    this.#room -= bytes.length;
    this.#blocks.push((this.#room < 0 && this.#spill(bytes)) || Buffer.from(bytes));
  }

  shift(): Buffer | undefined {
    const block = this.#blocks[this.#taken];
    if (!block) return undefined;
    this.#blocks[this.#taken++] = undefined;
    const bytes = Buffer.isBuffer(block) ? block : this.#read(block);
    if (this.#taken === this.#blocks.length) this.#file.close();
    return bytes;
  }

  #spill(bytes: Buffer): Extent | undefined {
    try {
      return this.#file.write(bytes);
    } catch {
      // Plain reading must work where nothing may be written.
      this.#room = Infinity;
      return undefined;
    }
  }

  #read({ position, length }: Extent): Buffer {
    if (this.#lent.length < length) this.#lent = Buffer.allocUnsafeSlow(2 * length);
    const bytes = this.#lent.subarray(0, length);
    this.#file.read(bytes, position);
    return bytes;
  }
}
