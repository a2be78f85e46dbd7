import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadDependency } from '../../formats/kit/dependency.js';
import { Output } from '../../formats/output.js';

const BATCH = 1 << 20;

/** An output that fails is dropped without a word to its encoder, so the file is closed when that is collected. */
const abandoned = new FinalizationRegistry<number>(closeSync);

/** Text that has to wait for the end of an output: a megabyte in memory, and the rest in a file without a name. */
export class DeferredText {
  readonly #recent = new Output();
  #size = 0;
  #file: number | undefined;

  add(text: string): void {
    this.#recent.text(text);
    this.#size += text.length;
    if (this.#size < BATCH) return;
    this.#file ??= this.#open();
    for (const chunk of this.#recent.take()) writeFileSync(this.#file, chunk);
    this.#size = 0;
  }

  /** All the text, in batches. It can be taken once. */
  *take(): Generator<Buffer[], void, void> {
    if (this.#file !== undefined) yield* this.#readBack(this.#file);
    yield this.#recent.take();
  }

  #open(): number {
    const { tmpdir } = loadDependency<typeof import('node:os')>('node:os');
    const path = join(tmpdir(), `alignstream-${crypto.randomUUID()}`);
    const file = openSync(path, 'wx+', 0o600);
    abandoned.register(this, file, this);
    unlinkSync(path);
    return file;
  }

  *#readBack(file: number): Generator<Buffer[], void, void> {
    try {
      for (let position = 0; ; ) {
        const chunk = Buffer.allocUnsafeSlow(BATCH);
        const size = readSync(file, chunk, 0, BATCH, position);
        if (size === 0) return;
        position += size;
        yield [chunk.subarray(0, size)];
      }
    } finally {
      abandoned.unregister(this);
      closeSync(file);
    }
  }
}
