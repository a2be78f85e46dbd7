import { once } from 'node:events';

/** Compresses an output. After an error the records so far are flushed, but the gzip data gets no ending. */
export async function* gzipped(batches: AsyncIterable<Buffer[]>): AsyncGenerator<Buffer[], void, void> {
  const { createGzip } = await import('node:zlib');
  const gzip = createGzip({ chunkSize: 1 << 16 });
  const compressed: Buffer[] = [];
  gzip.on('data', (chunk: Buffer) => compressed.push(chunk));
  try {
    // One batch is compressed on Node's thread pool while the next is made.
    let busy: Promise<unknown> | undefined;
    for await (const batch of batches) {
      const copy = Buffer.concat(batch);
      await busy;
      busy = new Promise((done) => gzip.write(copy, done));
      if (compressed.length > 0) yield compressed.splice(0);
    }
    await once(gzip.end(), 'end');
    yield compressed;
  } catch (error) {
    await new Promise<void>((done) => gzip.flush(done));
    yield compressed;
    throw error;
  } finally {
    gzip.destroy();
  }
}
