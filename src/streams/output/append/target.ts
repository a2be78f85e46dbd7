import { createReadStream, fstatSync, ftruncateSync, type Stats } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';
import type { Format } from '../../../formats/format.js';
import { OptionError } from '../../../model/errors.js';
import { undoAtExit } from '../../traces.js';
import { writeWhole } from '../descriptor.js';
import { Draft, syncToDisk } from '../draft.js';
import { gzipped } from '../gzip.js';
import { checkAppendable } from '../opening.js';
import type { Batches, Opening, Target, TargetOptions } from '../target.js';
import { misfit } from './columns.js';
import { HEAD_LENGTH, readEarlier } from './earlier.js';
import { withLock } from './lock.js';

const LINE_END = Buffer.from('\n');

/** What is added to a file. Whether it needs its header is settled last, since another run may get there first. */
class Addition {
  readonly #path: string;
  readonly #options: TargetOptions;
  readonly #continues: boolean;
  #format: Format | undefined;
  #header: Buffer = Buffer.alloc(0);
  /** The first bytes after the header. */
  #start: Buffer = Buffer.alloc(0);

  constructor(path: string, existing: Stats | undefined, options: TargetOptions) {
    this.#path = path;
    this.#options = options;
    // A gzip file of any size can be empty.
    this.#continues = Boolean(existing?.size) && !options.gzip;
  }

  readonly opening: Opening = (format, writeHeader, out) => {
    this.#format = format;
    if (this.#continues) checkAppendable(format);
    // A table's header is wanted in any case, to be compared.
    if (!this.#continues || format.writer?.takes?.includes('fields')) writeHeader();
    this.#header = Buffer.concat(out.take());
  };

  /** Notes how the output begins. */
  see(batch: readonly Buffer[]): void {
    if (this.#start.length >= HEAD_LENGTH) return;
    this.#start = Buffer.concat([this.#start, ...batch.map((chunk) => chunk.subarray(0, HEAD_LENGTH))]);
  }

  /** Checks the file as it is now, and returns what must come before the records: the header, a line end or nothing. */
  async lead(): Promise<Buffer[]> {
    const earlier = await readEarlier(this.#path, this.#options.gzip ?? false);
    if (!earlier) return this.packed([this.#header]);
    const format = this.#format;
    if (format) {
      checkAppendable(format);
      const fault = misfit(earlier.head, Buffer.concat([this.#header, this.#start]), format, this.#options);
      if (fault) throw new OptionError(`--append cannot add to ${this.#path}: ${fault}`);
    }
    return earlier.lacksLineEnd ? this.packed([LINE_END]) : [];
  }

  /** Bytes that can stand on their own in the file. */
  packed(batch: Buffer[]): Buffer[] {
    return this.#options.gzip && batch.some(({ length }) => length > 0) ? [gzipSync(Buffer.concat(batch))] : batch;
  }
}

/** Adds to a file: all at once on success, or with `flush` as the records come. Runs at once take turns. */
export async function appendingTarget(
  path: string,
  existing: Stats | undefined,
  options: TargetOptions,
): Promise<Target> {
  const addition = new Addition(path, existing, options);
  if (options.flush) return flushingTarget(path, addition, options);

  const draft = new Draft(path, existing, false);
  async function* watched(batches: Batches): Batches {
    let isChecked = !existing || options.gzip;
    for await (const batch of batches) {
      addition.see(batch);
      // A run of hours should not learn only at its end that its columns are wrong.
      if (!isChecked) await addition.lead();
      isChecked = true;
      yield batch;
    }
  }
  const commit = async (): Promise<void> => {
    await draft.finish();
    await withLock(path, options.signal, async () => {
      const file = await open(path, 'a');
      await addWhole(file, addition, draft.path, options.signal).finally(() => file.close());
    });
  };
  return {
    opening: addition.opening,
    encode: (batches) => (options.gzip ? gzipped(watched(batches)) : watched(batches)),
    sink: (batch) => draft.write(batch),
    commit,
    close: () => draft.discard(),
  };
}

/** Each batch is one write to the file's end, so the records of other runs come between batches, never into one. */
async function flushingTarget(path: string, addition: Addition, { signal }: TargetOptions): Promise<Target> {
  const file = await open(path, 'a');
  let isBegun = false;
  const begin = (first: Buffer[]): Promise<void> => {
    isBegun = true;
    addition.see(first);
    return withLock(path, signal, async () => writeWhole(file.fd, await addition.lead()));
  };
  async function* encode(batches: Batches): Batches {
    for await (const batch of batches) {
      if (!isBegun) await begin(batch);
      yield addition.packed([Buffer.concat(batch)]);
    }
    if (!isBegun) await begin([]);
  }
  return { opening: addition.opening, encode, sink: (batch) => writeWhole(file.fd, batch), close: () => file.close() };
}

/** Adds all of a draft, or nothing. The writes are synchronous, so that none is under way at an undoing. */
async function addWhole({ fd }: FileHandle, addition: Addition, draft: string, signal?: AbortSignal): Promise<void> {
  const lead = await addition.lead();
  const { size } = fstatSync(fd);
  const undo = (): void => ftruncateSync(fd, size);
  const forget = undoAtExit({ undo });
  try {
    writeWhole(fd, lead);
    for await (const chunk of createReadStream(draft, { highWaterMark: 1 << 20, signal })) writeWhole(fd, [chunk]);
    await syncToDisk(fd);
  } catch (error) {
    undo();
    throw error;
  } finally {
    forget();
  }
}
