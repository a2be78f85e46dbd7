import { Output } from '../../formats/output.js';
import { TempFile } from '../temp-file.js';

const BATCH = 1 << 20;

/** Text that has to wait for the end of an output: a megabyte in memory, and the rest in a temporary file. */
export class DeferredText {
  readonly #recent = new Output();
  readonly #file: TempFile;
  #recentSize = 0;

  constructor(folder: string | undefined) {
    this.#file = new TempFile(folder);
  }

  add(text: string): void {
    this.#recent.text(text);
    this.#recentSize += text.length;
    if (this.#recentSize < BATCH) return;
    for (const chunk of this.#recent.take()) this.#file.write(chunk);
    this.#recentSize = 0;
  }

  /** All the text, in batches. It can be taken once. */
  *take(): Generator<Buffer[], void, void> {
    try {
      for (let position = 0; position < this.#file.size; position += BATCH) yield [this.#file.bytesAt(position, BATCH)];
    } finally {
      this.#file.close();
    }
    yield this.#recent.take();
  }
}
