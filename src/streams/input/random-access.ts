// Reading at any offset, for what has its directory at the end and for what is read twice.
import { fstatSync, read } from 'node:fs';
import { type FileHandle, open, stat } from 'node:fs/promises';
import { promisify } from 'node:util';
import { ParseError } from '../../model/errors.js';
import { TempFile } from '../temp-file.js';
import { isBlob } from './blob.js';
import type { Chunks } from './chunks.js';
import { CHUNK_SIZE, pathOf, type Source } from './source.js';

/** A stream that is longer waits on disk. */
const MOST_IN_MEMORY = 16 << 20;
const FIRST_CHUNK_SIZE = 1 << 16;

/** Bytes that can be read in any order. */
export interface RandomAccess {
  size: number;
  /** Gives fewer bytes only at the end. They are the caller's to keep, but not to change. */
  read(offset: number, length: number): Promise<Buffer>;
  close?(): Promise<void>;
}

/** The bytes between two offsets. The first chunks are small, since many readers want only a few. */
export async function* rangeOf(file: RandomAccess, from = 0, to = file.size): Chunks {
  for (let at = from, step = FIRST_CHUNK_SIZE; at < to; step = Math.min(2 * step, CHUNK_SIZE)) {
    const chunk = await file.read(at, Math.min(step, to - at));
    if (chunk.length === 0) throw new ParseError('TRUNCATED', 'the file became shorter while it was read');
    at += chunk.length;
    yield chunk;
  }
}

/** Opens a source anew, unless it is a pipe or a stream. `start` is how it began when it was read in order. */
export async function reopen(source: Source, start: Buffer): Promise<RandomAccess | undefined> {
  if (source instanceof Uint8Array) return inMemory(Buffer.from(source.buffer, source.byteOffset, source.length));
  if (source instanceof ArrayBuffer) return inMemory(Buffer.from(source));
  if (isBlob(source)) {
    return {
      size: source.size,
      read: async (at, length) => Buffer.from(await source.slice(at, at + length).arrayBuffer()),
    };
  }
  const path = pathOf(source);
  if (path !== undefined) {
    const stats = await stat(path);
    return stats.isFile() ? inFile(await open(path), stats.size) : undefined;
  }
  const stats = (source as { fd?: unknown }).fd === 0 ? fstatSync(0) : undefined;
  if (!stats?.isFile()) return undefined;
  // Another program may have read a part of a redirected file.
  const file = atDescriptor(0, stats.size);
  return start.equals(await file.read(0, start.length)) ? file : undefined;
}

/** Keeps all of a stream as it comes: a short one in memory, a long one in a temporary file in `folder`. */
export async function spool(chunks: Chunks, folder: string | undefined): Promise<RandomAccess> {
  const held: Buffer[] = [];
  const file = new TempFile(folder);
  let size = 0;
  try {
    for await (const chunk of chunks) {
      size += chunk.length;
      if (size <= MOST_IN_MEMORY) held.push(Buffer.from(chunk));
      else for (const bytes of [...held.splice(0), chunk]) file.write(bytes);
    }
  } catch (error) {
    file.close();
    throw error;
  }
  return file.size > 0 ? inTempFile(file) : inMemory(Buffer.concat(held));
}

function inTempFile(file: TempFile): RandomAccess {
  return {
    size: file.size,
    async read(offset, length) {
      await new Promise(setImmediate);
      return file.bytesAt(offset, length);
    },
    close: async () => file.close(),
  };
}

function inMemory(bytes: Buffer): RandomAccess {
  return {
    size: bytes.length,
    async read(offset, length) {
      // Lets timers and sockets have their turn, as reading a file would.
      if (length >= CHUNK_SIZE) await new Promise(setImmediate);
      return bytes.subarray(offset, offset + length);
    },
  };
}

function inFile(file: FileHandle, size: number): RandomAccess {
  return {
    size,
    read: (offset, length) => filled(size - offset, length, (into, at) => file.read(into, 0, into.length, offset + at)),
    close: () => file.close(),
  };
}

function atDescriptor(descriptor: number, size: number): RandomAccess {
  const readAt = promisify(read);
  return {
    size,
    read: (offset, length) =>
      filled(size - offset, length, (into, at) => readAt(descriptor, into, 0, into.length, offset + at)),
  };
}

async function filled(
  left: number,
  length: number,
  readPart: (into: Buffer, at: number) => Promise<{ bytesRead: number }>,
): Promise<Buffer> {
  const bytes = Buffer.allocUnsafeSlow(Math.max(0, Math.min(length, left)));
  for (let at = 0; at < bytes.length; ) {
    const { bytesRead } = await readPart(bytes.subarray(at, at + (1 << 30)), at);
    if (bytesRead === 0) return bytes.subarray(0, at);
    at += bytesRead;
  }
  return bytes;
}
