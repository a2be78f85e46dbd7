// A job has one input, so the two files of `reciprocal` reach it one after the other. A list of them follows as JSON,
// and then the size of that list.

import type { Source } from '../../streams/input/source.js';
import type { TempFile } from '../../streams/temp-file.js';

const SIZE_BYTES = 4;
const CHUNK_SIZE = 1 << 20;

/** One of the files. Its name is never opened. */
export interface JoinedFile {
  name: string;
  size: number;
}

/** The bytes that follow the files. */
export function listOf(files: readonly JoinedFile[]): Buffer {
  const list = Buffer.concat([Buffer.from(JSON.stringify(files)), Buffer.alloc(SIZE_BYTES)]);
  list.writeUInt32LE(list.length - SIZE_BYTES, list.length - SIZE_BYTES);
  return list;
}

/** Puts an input into a temporary file, since the second file is needed first. Gives each file as a source. */
export async function takeApart(input: AsyncIterable<Uint8Array>, store: TempFile): Promise<Source[]> {
  for await (const chunk of input) store.write(chunk);
  const end = store.size - SIZE_BYTES;
  const size = store.bytesAt(end, SIZE_BYTES).readUInt32LE();
  const files: JoinedFile[] = JSON.parse(store.bytesAt(end - size, size).toString());
  let start = 0;
  return files.map((file) => {
    start += file.size;
    return Object.assign(chunksOf(store, start - file.size, start), { path: file.name });
  });
}

async function* chunksOf(store: TempFile, start: number, end: number): AsyncGenerator<Buffer, void, void> {
  for (let at = start; at < end; at += CHUNK_SIZE) yield store.bytesAt(at, Math.min(CHUNK_SIZE, end - at));
}
