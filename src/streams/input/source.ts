import { closeSync, open as openDescriptor, openSync, readSync, type Stats, statSync } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { isBlob, nameOfBlob } from './blob.js';
import type { Chunks } from './chunks.js';
import { withoutIndexes } from './report-index.js';
import { unopenedPathError } from './text-as-path.js';

/** A path, bytes, a `Blob`, a Node or web stream, or any async iterable of chunks. A string is always a path. */
export type Source = string | URL | Uint8Array | ArrayBuffer | Blob | AsyncIterable<Uint8Array | string>;

/** A source that is open. */
export interface OpenSource {
  chunks: Chunks;
  /** In bytes, where it is known. */
  size?: number;
  /** For a regular file. */
  descriptor?: number;
  /** Lets go of the source at once, also while a read is waiting. */
  close(): Promise<void>;
}

/** Each read has a fixed cost, so there should be few. */
export const CHUNK_SIZE = 1 << 20;
/** Enough to tell a format. A large file is then read anew, straight into the kernel. */
const FIRST_READ = 1 << 16;

/** The path of a source that is one. */
export function pathOf(source: unknown): string | undefined {
  return typeof source === 'string' ? source : source instanceof URL ? fileURLToPath(source) : undefined;
}

/** What messages call a source. */
export function nameOf(source: Source): string {
  if (source instanceof Uint8Array || source instanceof ArrayBuffer) return '<bytes>';
  if (isBlob(source)) return nameOfBlob(source);
  const { path, fd } = source as { path?: unknown; fd?: unknown };
  return pathOf(source) ?? (typeof path === 'string' ? path : fd === 0 ? '<stdin>' : '<stream>');
}

/** Keeps a Node stream that fails before its turn from ending the process. Reading it then throws the error. */
function deferErrors(source: Source): void {
  (source as Partial<Readable> | undefined)?.on?.('error', () => {});
}

/** One source or several as a list of those that wait for their turn. */
export function queued(source: Source | readonly Source[]): readonly Source[] {
  const sources: readonly Source[] = Array.isArray(source) ? source : [source];
  sources.forEach(deferErrors);
  return withoutIndexes(sources);
}

/** Closes a Node stream that will not be read to its end. */
export function abandon(source: Source): void {
  (source as Partial<Readable> | undefined)?.destroy?.();
}

/** Opens any kind of source as chunks of at most `CHUNK_SIZE` bytes. */
export async function openSource(source: Source): Promise<OpenSource> {
  if (typeof source === 'string' || source instanceof URL) return openFile(source);
  if (source instanceof Uint8Array || source instanceof ArrayBuffer) {
    const bytes = toBuffer(source instanceof ArrayBuffer ? new Uint8Array(source) : source);
    return { chunks: fromBytes(bytes), size: bytes.length, close: async () => {} };
  }
  if (isBlob(source)) return { ...openIterable(source.stream()), size: source.size };
  if (typeof source?.[Symbol.asyncIterator] !== 'function') {
    throw new TypeError('a source is a path, bytes, a Blob, a stream or an async iterable of chunks');
  }
  return openIterable(source);
}

async function openFile(path: string | URL): Promise<OpenSource> {
  const stats = statsOf(path);
  if (stats.isFile()) return openRegularFile(path, stats.size);
  // macOS does not tell a socket of the end of a named pipe.
  if (stats.isFIFO() && process.platform === 'linux') return openPipe(path);
  if (stats.isDirectory()) {
    throw Object.assign(new Error(`${pathOf(path)} is a directory`), { code: 'EISDIR', syscall: 'read' });
  }
  const file = await open(path);
  // Closing a pipe waits for its pending read, which may never return.
  return { chunks: readAhead(file), close: async () => void file.close().catch(() => {}) };
}

function statsOf(path: string | URL): Stats {
  try {
    return statSync(path);
  } catch (error) {
    throw unopenedPathError(error as NodeJS.ErrnoException, path);
  }
}

/** The reads are synchronous: from the page cache they take less time than waking another thread would. */
function openRegularFile(path: string | URL, size: number): OpenSource {
  const descriptor = openSync(path, 'r');
  let isOpen = true;

  async function* chunks(): Chunks {
    const buffer = Buffer.allocUnsafeSlow(CHUNK_SIZE);
    for (let position = 0; ; ) {
      // Timers, sockets and signals get their turn.
      await new Promise(setImmediate);
      if (!isOpen) throw new Error(`${pathOf(path)} was closed while it was read`);
      const length = readSync(
        descriptor,
        buffer,
        0,
        position ? CHUNK_SIZE - (position % CHUNK_SIZE) : FIRST_READ,
        null,
      );
      if (length === 0) return;
      position += length;
      yield buffer.subarray(0, length);
    }
  }

  const close = async (): Promise<void> => {
    if (isOpen) closeSync(descriptor);
    isOpen = false;
  };
  return { chunks: chunks(), size, descriptor, close };
}

/** Reads a pipe as Node reads standard input. A file's read cannot be called off, and would keep the process alive. */
async function openPipe(path: string | URL): Promise<OpenSource> {
  const [{ Socket }, { promisify }] = await Promise.all([import('node:net'), import('node:util')]);
  const pipe = new Socket({ fd: await promisify(openDescriptor)(path, 'r'), writable: false });
  return openIterable(pipe);
}

/** Fills one of two buffers while the other is parsed. Fresh buffers would cost a page fault every 4 KB. */
async function* readAhead(file: FileHandle): Chunks {
  let spare: Buffer = Buffer.allocUnsafeSlow(CHUNK_SIZE);
  let reading = file.read(Buffer.allocUnsafeSlow(CHUNK_SIZE) as Buffer, 0, CHUNK_SIZE, null);
  for (;;) {
    const { buffer, bytesRead } = await reading;
    if (bytesRead === 0) return;
    reading = file.read(spare, 0, CHUNK_SIZE, null);
    reading.catch(() => {}); // It is thrown above, unless the reader has left by then.
    spare = buffer;
    yield buffer.subarray(0, bytesRead);
  }
}

async function* fromBytes(bytes: Buffer): Chunks {
  for (let at = 0; at < bytes.length; at += CHUNK_SIZE) {
    // Lets timers and sockets have their turn, as reading a file would.
    if (at > 0) await new Promise(setImmediate);
    yield bytes.subarray(at, at + CHUNK_SIZE);
  }
}

function openIterable(source: AsyncIterable<Uint8Array | string>): OpenSource {
  const web = 'getReader' in source ? (source as ReadableStream<Uint8Array | string>).getReader() : undefined;
  const iterator = web ? undefined : source[Symbol.asyncIterator]();
  let ended = false;

  async function* chunks(): Chunks {
    for (;;) {
      const next = await (iterator ? iterator.next() : web?.read());
      if (!next || next.done) break;
      const bytes = toBuffer(next.value);
      if (bytes.length > CHUNK_SIZE) yield* fromBytes(bytes);
      else if (bytes.length > 0) yield bytes;
    }
    ended = true;
  }

  const close = async (): Promise<void> => {
    if (ended) return web?.releaseLock();
    abandon(source);
    // Not awaited: an iterator that waits for data answers only once some has come.
    Promise.resolve(web ? web.cancel() : iterator?.return?.()).catch(() => {});
  };
  return { chunks: chunks(), close };
}

function toBuffer(chunk: Uint8Array | string): Buffer {
  if (typeof chunk === 'string') return Buffer.from(chunk);
  if (!ArrayBuffer.isView(chunk)) throw new TypeError('the chunks of a source are bytes or strings');
  return Buffer.from(chunk.buffer, chunk.byteOffset, chunk.byteLength);
}
