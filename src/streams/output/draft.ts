import { accessSync, closeSync, constants, fchmodSync, fchownSync, fdatasync, openSync, type Stats } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { removeAtExit } from '../traces.js';
import { writeWhole } from './descriptor.js';

/** The disk is told to catch up after this many bytes, so that little is left to wait for at the end. */
const SYNC_STEP = 32 << 20;
/** What file systems answer that cannot sync. */
const NO_SYNC = ['EINVAL', 'ENOTSUP', 'ENOSYS'];

/** The name of a hidden file beside another. */
export function hiddenBeside(path: string, suffix: string): string {
  return join(dirname(path), `.${basename(path).slice(0, 64)}.${suffix}`);
}

/** Waits until what was written is on the disk. A quota or a file server may only now refuse it. */
export function syncToDisk(descriptor: number): Promise<void> {
  return new Promise((resolve, reject) =>
    fdatasync(descriptor, (error) => (error && !NO_SYNC.includes(error.code ?? '') ? reject(error) : resolve())),
  );
}

/** The temporary file that an output grows in. It is made at the first byte, so a run that ends sooner leaves nothing. */
export class Draft {
  readonly path: string;
  readonly #replaced: Stats | undefined;
  readonly #isKept: boolean;
  #descriptor: number | undefined;
  #remove: (() => void) | undefined;
  #unsynced = 0;
  #syncing: Promise<void> | undefined;

  /** One that `isKept` will be renamed to `final`, and so has to reach the disk. */
  constructor(final: string, replaced: Stats | undefined, isKept: boolean) {
    accessSync(dirname(final), constants.W_OK);
    this.path = hiddenBeside(final, `${process.pid}-${Math.random().toString(36).slice(2, 10)}.tmp`);
    this.#replaced = replaced;
    this.#isKept = isKept;
  }

  write(batch: readonly Buffer[]): void {
    for (const chunk of batch) this.#unsynced += chunk.length;
    writeWhole(this.#opened(), batch);
    if (!this.#isKept || this.#unsynced < SYNC_STEP || this.#syncing) return;
    this.#unsynced = 0;
    // The system tells of a failure only once, so a failed sync stays here for `finish`.
    this.#syncing = syncToDisk(this.#opened()).then(() => {
      this.#syncing = undefined;
    });
    this.#syncing.catch(() => {});
  }

  /** Makes the file whole on disk, also if it is empty. */
  async finish(): Promise<void> {
    const descriptor = this.#opened();
    await this.#syncing;
    if (this.#isKept) await syncToDisk(descriptor);
    this.#descriptor = undefined;
    closeSync(descriptor);
  }

  /** Removes the file, unless it was renamed. */
  async discard(): Promise<void> {
    this.#remove?.();
    await this.#syncing?.catch(() => {});
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
  }

  #opened(): number {
    if (this.#descriptor !== undefined) return this.#descriptor;
    const like = this.#replaced;
    this.#remove = removeAtExit(this.path);
    const descriptor = openSync(this.path, 'wx', like?.mode);
    this.#descriptor = descriptor;
    if (like) {
      ifAllowed(() => fchownSync(descriptor, like.uid, like.gid));
      ifAllowed(() => fchmodSync(descriptor, like.mode));
    }
    return descriptor;
  }
}

function ifAllowed(change: () => void): void {
  try {
    change();
  } catch {
    // Only root may give a file away, and some file systems have no modes.
  }
}
