import { closeSync, openSync, readSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { loadDependency } from '../formats/kit/dependency.js';
import { removeAtExit } from './traces.js';

/** Work that fails is dropped without a word to its file, which is then closed when it is collected. */
const abandoned = new FinalizationRegistry<number>(closeSync);

/** A file without a name, so that it is gone however the process ends. It is made at the first write. */
export class TempFile {
  #folder: string | undefined;
  #descriptor: number | undefined;

  /** By default it is in the system's folder for such files. */
  constructor(folder?: string) {
    this.#folder = folder;
  }

  write(bytes: Uint8Array, position: number): void {
    this.#folder ??= loadDependency<typeof import('node:os')>('node:os').tmpdir();
    const folder = this.#folder;
    try {
      this.#descriptor ??= this.#open(folder);
      for (let done = 0; done < bytes.length; )
        done += writeSync(this.#descriptor, bytes, done, bytes.length - done, position + done);
    } catch (cause) {
      const { code, message } = cause as NodeJS.ErrnoException;
      const reason = message.replace(/^\w+: |, \w+(?: '.*')?$/g, '');
      const text = `cannot write a temporary file in ${folder}: ${reason}. --temp-dir names another folder`;
      throw Object.assign(new Error(text, { cause }), { code });
    }
  }

  /** Fills some memory with what was written from a position on. */
  read(into: Uint8Array, position: number): void {
    for (let done = 0; done < into.length; ) {
      const size = readSync(this.#descriptor as number, into, done, into.length - done, position + done);
      if (size === 0) throw new Error('a temporary file has lost its end');
      done += size;
    }
  }

  close(): void {
    abandoned.unregister(this);
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }

  #open(folder: string): number {
    const path = join(folder, `alignstream-${crypto.randomUUID()}`);
    const remove = removeAtExit(path);
    try {
      const descriptor = openSync(path, 'wx+', 0o600);
      abandoned.register(this, descriptor, this);
      return descriptor;
    } finally {
      remove();
    }
  }
}
