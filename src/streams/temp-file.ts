import { closeSync, ftruncateSync, openSync, readSync, write, writeSync } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { join } from 'node:path';
import { loadDependency } from '../formats/kit/dependency.js';
import { removeAtExit } from './traces.js';

/** Work that fails is dropped without a word to its file, which is then closed when it is collected. */
const abandoned = new FinalizationRegistry<number>(closeSync);

/** Node refuses to read 2 GB at once. */
const LARGEST_READ = 1 << 30;
/** The flags and mode of a new file that no one else may open. */
const PRIVATE = ['wx+', 0o600] as const;

/** A path for a file to have while it is being opened. */
function passingName(folder: string): { path: string; remove(): void } {
  const path = join(folder, `alignstream-${crypto.randomUUID()}`);
  return { path, remove: removeAtExit(path) };
}

/** As `TempFile`, for a server, which cannot wait for the disk. */
export function openNameless(folder: string): Promise<FileHandle> {
  const { open } = loadDependency<typeof import('node:fs/promises')>('node:fs/promises');
  const { path, remove } = passingName(folder);
  return open(path, ...PRIVATE).finally(remove);
}

/** Where some bytes are in a temporary file. */
export interface Extent {
  position: number;
  length: number;
}

/** A file without a name, so that it is gone however the process ends. It is made at the first write. */
export class TempFile {
  /** The offset after the last byte. */
  size = 0;
  #folder: string | undefined;
  #descriptor: number | undefined;

  /** By default it is in the system's folder for such files. */
  constructor(folder?: string) {
    this.#folder = folder;
  }

  /** By default it writes at the end. */
  write(bytes: Uint8Array, position = this.size): Extent {
    this.#folder ??= loadDependency<typeof import('node:os')>('node:os').tmpdir();
    const folder = this.#folder;
    try {
      this.#descriptor ??= this.#open(folder);
      for (let done = 0; done < bytes.length; )
        done += writeSync(this.#descriptor, bytes, done, bytes.length - done, position + done);
      this.size = Math.max(this.size, position + bytes.length);
      return { position, length: bytes.length };
    } catch (cause) {
      const { code, message } = cause as NodeJS.ErrnoException;
      const reason = message.replace(/^\w+: |, \w+(?: '.*')?$/g, '');
      const text = `cannot write a temporary file in ${folder}: ${reason}. --temp-dir names another folder`;
      throw Object.assign(new Error(text, { cause }), { code });
    }
  }

  /** The same on another thread. What that leaves undone is written here, which gives the error if there is one. */
  async writeInBackground(bytes: Uint8Array, position: number): Promise<void> {
    // Writing nothing opens the file.
    this.write(bytes.subarray(0, 0), position);
    const done = await new Promise<number>((resolve) =>
      write(this.#descriptor as number, bytes, 0, bytes.length, position, (error, size) => resolve(error ? 0 : size)),
    );
    this.write(bytes.subarray(done), position + done);
  }

  /** Fills some memory with what was written from a position on. */
  read(into: Uint8Array, position: number): void {
    for (let done = 0; done < into.length; ) {
      const size = readSync(this.#descriptor as number, into.subarray(done, done + LARGEST_READ), {
        position: position + done,
      });
      if (size === 0) throw new Error('a temporary file has lost its end');
      done += size;
    }
  }

  /** What was written from a position on, up to a length. */
  bytesAt(position: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, this.size - position)));
    this.read(bytes, position);
    return bytes;
  }

  /** Drops all from a position on. */
  truncate(size: number): void {
    ftruncateSync(this.#descriptor as number, size);
    this.size = size;
  }

  close(): void {
    abandoned.unregister(this);
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }

  #open(folder: string): number {
    const { path, remove } = passingName(folder);
    try {
      const descriptor = openSync(path, ...PRIVATE);
      abandoned.register(this, descriptor, this);
      return descriptor;
    } finally {
      remove();
    }
  }
}
