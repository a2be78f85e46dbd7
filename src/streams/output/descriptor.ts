import { fstatSync, writevSync } from 'node:fs';
import type { Sink } from './target.js';

/** Stands for `process.stdout` as a destination. Node takes milliseconds to make that, and a file needs no stream. */
export const STANDARD_OUTPUT = {} as NodeJS.WritableStream;

/** Writes all of some chunks. A disk that is nearly full takes a part without an error, and only the next write fails. */
export function writeWhole(descriptor: number, chunks: readonly Buffer[]): void {
  let left = chunks;
  while (left.length > 0) left = after(left, writevSync(descriptor, left));
}

function after(chunks: readonly Buffer[], bytes: number): Buffer[] {
  let skip = bytes;
  for (const [index, chunk] of chunks.entries()) {
    if (skip < chunk.length) return [chunk.subarray(skip), ...chunks.slice(index + 1)];
    skip -= chunk.length;
  }
  return [];
}

/** Writes standard output, if it goes to a file. */
export function standardFileSink(): Sink | undefined {
  return fstatSync(1).isFile() ? (batch) => writeWhole(1, batch) : undefined;
}

/** Writes a standard stream, if it goes to a file or a device. Node's own stream for those ignores short writes. */
export function redirectedSink(stream: unknown): Sink | undefined {
  if (stream !== process.stdout && stream !== process.stderr) return undefined;
  // In a worker thread there is no descriptor.
  const { fd, isTTY } = stream as { fd?: number; isTTY?: boolean };
  if (fd === undefined || isTTY) return undefined;
  const stats = fstatSync(fd);
  return stats.isFile() || stats.isCharacterDevice() ? (batch) => writeWhole(fd, batch) : undefined;
}
