import type { FileHandle } from 'node:fs/promises';
import { Duplex } from 'node:stream';
import { openNameless } from '../streams/temp-file.js';

/** This much waits in memory before the disk is used. */
export const SPOOL_MEMORY = 1 << 20;
const READ_SIZE = 1 << 18;

type Done = (error?: Error | null) => void;

/**
 * A pipe with room on disk, so that a reply can run ahead of a client that does not read. The file is a ring of
 * `capacity` bytes. While that is full, writing waits.
 */
export class Spool extends Duplex {
  readonly #folder: string;
  readonly #capacity: number;
  #file: Promise<FileHandle> | undefined;
  /** The bytes that ever went into the file, and that came out again. */
  #stored = 0;
  #restored = 0;
  #wanted = false;
  #restoring = false;
  #ended = false;
  #onRoom: (() => void) | undefined;

  constructor(folder: string, capacity: number) {
    super({ readableHighWaterMark: SPOOL_MEMORY });
    this.#folder = folder;
    this.#capacity = capacity;
  }

  get isFull(): boolean {
    return this.#onRoom !== undefined;
  }

  override _write(chunk: Buffer, _encoding: string, done: Done): void {
    if (this.#stored === this.#restored && this.readableLength < SPOOL_MEMORY) {
      this.#give(chunk);
      done();
    } else this.#store(chunk).then(() => done(), done);
  }

  override _final(done: Done): void {
    this.#ended = true;
    this.#restore();
    done();
  }

  override _read(): void {
    this.#wanted = true;
    this.#restore();
  }

  override _destroy(error: Error | null, done: Done): void {
    const closed = this.#file?.then((file) => file.close()) ?? Promise.resolve();
    closed.then(() => done(error), done);
  }

  #give(chunk: Buffer): void {
    this.#wanted = false;
    this.push(chunk);
  }

  async #store(chunk: Buffer): Promise<void> {
    this.#file ??= openNameless(this.#folder);
    const file = await this.#file;
    // Starting over keeps the file as small as the largest backlog.
    if (this.#stored === this.#restored) this.#stored = this.#restored = 0;
    for (let at = 0; at < chunk.length; ) {
      if (this.#stored - this.#restored === this.#capacity) await this.#room();
      const position = this.#stored % this.#capacity;
      const free = this.#capacity - (this.#stored - this.#restored);
      const length = Math.min(chunk.length - at, free, this.#capacity - position);
      const { bytesWritten } = await file.write(chunk, at, length, position);
      at += bytesWritten;
      this.#stored += bytesWritten;
      this.#restore();
    }
  }

  #room(): Promise<void> {
    return new Promise((resolve) => {
      this.#onRoom = resolve;
    });
  }

  #restore(): void {
    if (this.#restoring) return;
    if (this.#stored === this.#restored) {
      if (this.#ended) this.push(null);
    } else if (this.#wanted) {
      this.#restoring = true;
      this.#file?.then((file) => this.#restoreFrom(file)).catch((error: Error) => this.destroy(error));
    }
  }

  async #restoreFrom(file: FileHandle): Promise<void> {
    const position = this.#restored % this.#capacity;
    const length = Math.min(READ_SIZE, this.#stored - this.#restored, this.#capacity - position);
    const { buffer, bytesRead } = await file.read(Buffer.allocUnsafeSlow(length), 0, length, position);
    this.#restored += bytesRead;
    this.#restoring = false;
    this.#onRoom?.();
    this.#onRoom = undefined;
    this.#give(buffer.subarray(0, bytesRead));
    this.#restore();
  }
}
