import { Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { OptionError } from '../../model/errors.js';
import { unlessAborted } from '../abort.js';
import { pathOf } from '../input/source.js';
import type { CommonOptions, DestinationOptions } from '../options/types.js';
import { redirectedDescriptor, writeWhole } from './descriptor.js';
import { openFileTarget, type Target } from './file.js';
import { gzipped } from './gzip.js';

/** A path, or a Node or web stream. A stream is ended on success and destroyed on failure, unless it is standard output. */
export type Destination = string | URL | NodeJS.WritableStream | WritableStream<Uint8Array>;

/**
 * Makes an output's bytes, in batches. A batch is only lent: it may be overwritten once the next is asked for. The
 * producer is told whether its bytes go on from earlier data, and when no more are wanted.
 */
export type Producer = (continues: boolean, stop: AbortSignal) => AsyncIterable<Buffer[]>;

const OTHER_COMPRESSORS: Record<string, string | undefined> = { bz2: 'bzip2', xz: 'xz', zst: 'zstd', bgz: 'bgzip' };

/** Writes an output with backpressure. A file is replaced only if all went well. */
export async function deliver(
  produce: Producer,
  destination: Destination,
  options: DestinationOptions & CommonOptions,
): Promise<void> {
  const path = pathOf(destination);
  const suffix = path?.slice(path.lastIndexOf('.') + 1).toLowerCase() ?? '';
  const compressor = Object.hasOwn(OTHER_COMPRESSORS, suffix) && path?.includes('.') && OTHER_COMPRESSORS[suffix];
  if (compressor) throw new OptionError(`only gzip is written. For .${suffix}, pipe the output into ${compressor}`);

  const encode = (options.gzip ?? suffix === 'gz') ? gzipped : (batches: AsyncIterable<Buffer[]>) => batches;
  const target = path === undefined ? streamTarget(destination, options) : await openFileTarget(path, options);
  try {
    const batches = (stop: AbortSignal): AsyncIterable<Buffer[]> => encode(produce(target.continues, stop));
    if (typeof target.sink === 'number') await fill(batches, target.sink, options);
    else await pump(batches, target.sink, options);
    await target.commit?.();
  } catch (error) {
    await target.discard?.();
    if (path !== undefined && error instanceof Error && 'syscall' in error && /^write/.test(`${error.syscall}`)) {
      Object.assign(error, { path });
    }
    throw error;
  }
}

function streamTarget(destination: Destination, { append = false }: DestinationOptions): Target {
  const isWeb = typeof (destination as Partial<WritableStream>)?.getWriter === 'function';
  const stream = isWeb ? Writable.fromWeb(destination as WritableStream) : (destination as Writable);
  if (typeof stream?.write !== 'function') throw new TypeError('a destination is a path or a writable stream');
  return { sink: redirectedDescriptor(stream) ?? stream, continues: append };
}

/** Writes a file synchronously: the system copies a batch in less time than it takes to hand it to another thread. */
async function fill(
  produce: (stop: AbortSignal) => AsyncIterable<Buffer[]>,
  descriptor: number,
  { signal = new AbortController().signal }: CommonOptions,
): Promise<void> {
  for await (const batch of produce(signal)) {
    signal.throwIfAborted();
    writeWhole(descriptor, batch);
  }
}

async function pump(
  produce: (stop: AbortSignal) => AsyncIterable<Buffer[]>,
  stream: Writable,
  { signal, flush }: DestinationOptions & CommonOptions,
): Promise<void> {
  const isStandard = stream === process.stdout || stream === process.stderr;
  // Another stream may hold on to a chunk after its write is done, so it gets copies.
  const keepsChunks = stream !== process.stdout;
  const broken = new AbortController();
  const stop = signal ? AbortSignal.any([signal, broken.signal]) : broken.signal;
  const onError = (error: unknown): void => broken.abort(error);
  const done = isStandard ? undefined : finished(stream, { readable: false });
  done?.catch(onError);
  stream.on('error', onError);

  /** Settles once the stream has taken the last batch. */
  let written: Promise<void> = Promise.resolve();
  const flushed = (): Promise<void> => unlessAborted(() => written, stop);
  try {
    for await (const batch of produce(stop)) {
      stop.throwIfAborted();
      if (batch.length === 0) continue;
      let hasRoom = true;
      written = new Promise((resolve) => {
        const last = (error?: Error | null): void => (error ? onError(error) : resolve());
        for (const chunk of batch)
          hasRoom = stream.write(keepsChunks ? Buffer.from(chunk) : chunk, chunk === batch.at(-1) ? last : undefined);
      });
      if (!hasRoom || flush || !keepsChunks) await flushed();
    }
    await flushed();
    if (done) {
      stream.end();
      await unlessAborted(() => done, signal);
    }
  } catch (error) {
    // The records before an error are delivered, but the stream must not end as if they were all.
    await flushed().catch(() => {});
    if (!isStandard) stream.destroy(error as Error);
    throw error;
  } finally {
    if (isStandard && !broken.signal.aborted) stream.off('error', onError);
  }
}
