/** Bytes on their way in. A chunk is only lent: it may be overwritten once the next is asked for. */
export type Chunks = AsyncGenerator<Buffer, void, void>;

/** Reads at least `size` bytes if there are as many, and returns them with chunks that begin at the start again. */
export async function peek(chunks: Chunks, size: number): Promise<[start: Buffer, all: Chunks]> {
  let start: Buffer = Buffer.alloc(0);
  while (start.length < size) {
    const next = await chunks.next();
    if (next.done) break;
    start = start.length === 0 && next.value.length >= size ? next.value : Buffer.concat([start, next.value]);
  }
  return [start, prepend(start, chunks)];
}

/** Puts bytes before the rest. */
export async function* prepend(first: Buffer, rest: Chunks): Chunks {
  if (first.length > 0) yield first;
  yield* rest;
}

/** Whether bytes begin with a signature, given as one character per byte. */
export function startsWith(bytes: Buffer, signature: string): boolean {
  return bytes.toString('latin1', 0, signature.length) === signature;
}
