import { Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { OptionError } from '../../model/errors.js';
import { unlessAborted } from '../abort.js';
import { pathOf } from '../input/source.js';
import type { CommonOptions, DestinationOptions } from '../options/types.js';
import { reporter } from '../reporter.js';
import { redirectedSink, STANDARD_OUTPUT, standardFileSink } from './descriptor.js';
import { openFileTarget } from './file.js';
import { gzipped } from './gzip.js';
import { checkAppendable, suffixWarning } from './opening.js';
import type { Batches, Opening, Sink, Target, TargetOptions } from './target.js';

/** A path, or a Node or web stream. A stream is ended on success and destroyed on failure, unless it is standard output. */
export type Destination = string | URL | NodeJS.WritableStream | WritableStream<Uint8Array>;

/** Makes an output's bytes. One that writes a format hands it to `opening` first. `stop` says that no more are wanted. */
export type Producer = (opening: Opening, stop: AbortSignal) => Batches;

const OTHER_COMPRESSORS: Record<string, string | undefined> = { bz2: 'bzip2', xz: 'xz', zst: 'zstd', bgz: 'bgzip' };
/** Signals and timers get their turn at least this often, in milliseconds. */
const LONGEST_TURN = 50;

/** Writes an output with backpressure. A file is replaced only if all went well. */
export async function deliver(
  produce: Producer,
  destination: Destination,
  options: TargetOptions & { format?: string; writer?: object },
): Promise<void> {
  const path = pathOf(destination);
  const suffix = path?.slice(path.lastIndexOf('.') + 1).toLowerCase() ?? '';
  const compressor = Object.hasOwn(OTHER_COMPRESSORS, suffix) && path?.includes('.') && OTHER_COMPRESSORS[suffix];
  if (compressor) throw new OptionError(`only gzip is written. For .${suffix}, pipe the output into ${compressor}`);

  const gzip = options.gzip ?? suffix === 'gz';
  let target: Target | undefined;
  try {
    target = path === undefined ? streamTarget(destination, options) : await openFileTarget(path, { ...options, gzip });
    const { sink, encode = gzip ? gzipped : (batches: Batches) => batches, opening: begin } = target;
    const opening: Opening = (format, writeHeader, out) => {
      const isChosen = (options.to ?? options.format ?? options.writer) !== undefined;
      const warning = path === undefined || isChosen ? undefined : suffixWarning(path, format);
      if (warning) reporter(options)({ type: 'once', warning });
      if (begin) begin(format, writeHeader, out);
      else writeHeader();
    };
    const batches = (stop: AbortSignal): Batches => encode(produce(opening, stop));
    await (typeof sink === 'function' ? fill(batches, sink, options) : pump(batches, sink, options));
    await target.commit?.();
  } catch (error) {
    throw path === undefined ? error : aboutOutput(error, path, target !== undefined);
  } finally {
    await target?.close?.();
  }
}

/** Names the output in a system error that has no path, or that of a temporary file or a folder. */
function aboutOutput(error: unknown, path: string, isOpen: boolean): unknown {
  if (!(error instanceof Error && 'syscall' in error)) return error;
  const { syscall, path: named } = error as NodeJS.ErrnoException;
  const isOwn = !isOpen || /^(?:write|fdatasync|rename)/.test(`${syscall}`) || named?.includes(`.${process.pid}-`);
  return isOwn
    ? Object.assign(error, { path, message: named ? error.message.replace(named, path) : error.message })
    : error;
}

function streamTarget(destination: Destination, { append }: DestinationOptions): Target {
  return { sink: sinkOf(destination), opening: append ? checkAppendable : undefined };
}

function sinkOf(destination: Destination): Target['sink'] {
  if (destination === STANDARD_OUTPUT) return standardFileSink() ?? sinkOf(process.stdout);
  const isWeb = typeof (destination as Partial<WritableStream>)?.getWriter === 'function';
  const stream = isWeb ? Writable.fromWeb(destination as WritableStream) : (destination as Writable);
  if (typeof stream?.write !== 'function') throw new TypeError('a destination is a path or a writable stream');
  return redirectedSink(stream) ?? stream;
}

/** Writes a file synchronously: the system copies a batch in less time than it takes to hand it to another thread. */
async function fill(
  produce: (stop: AbortSignal) => Batches,
  sink: Sink,
  { signal = new AbortController().signal }: CommonOptions,
): Promise<void> {
  let turnEnds = Date.now() + LONGEST_TURN;
  for await (const batch of produce(signal)) {
    signal.throwIfAborted();
    if (batch.length > 0) sink(batch);
    if (Date.now() < turnEnds) continue;
    await new Promise(setImmediate);
    turnEnds = Date.now() + LONGEST_TURN;
  }
}

async function pump(
  produce: (stop: AbortSignal) => Batches,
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
