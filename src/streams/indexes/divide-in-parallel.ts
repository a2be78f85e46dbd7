import { setImmediate } from 'node:timers/promises';
import { FileCuts } from '../threads/file-cuts.js';
import type { ThreadPlan } from '../threads/plan.js';
import { WorkerPool } from '../threads/pool.js';
import type { Divider, Division } from './divider.js';
import type { SeekableText } from './seekable-text.js';
import { type Span, spanDivider } from './span.js';

const SPANS_PER_THREAD = 4;

/** A span on its way. */
interface Entry {
  span: Span;
  /** Present while a worker has it. */
  pending?: Promise<void>;
  divisions?: Division[];
}

/**
 * Shares a plain file among threads, from an offset at which the divider rests. It yields how far the divider has
 * come, and leaves the last records to the caller. The stretches read the same whatever the threads did.
 */
export async function* divideInParallel(
  text: SeekableText,
  offset: number,
  divider: Divider,
  { job, threads, splitting, pieceSize }: ThreadPlan,
): AsyncGenerator<number, void, void> {
  const { descriptor } = text;
  const cuts = new FileCuts({ descriptor, start: offset }, (bytes, from) =>
    splitting.nextRecord(bytes, from, JSON.parse(divider.carry)),
  );
  const pool = new WorkerPool<Span, Division[]>({ ...job, isIndexing: true }, threads - 1);
  const divideHere = spanDivider(job);
  const queue: Entry[] = [];

  function add(span: Span): void {
    const entry: Entry = { span };
    entry.pending = pool.offer(span)?.then((divisions) => void Object.assign(entry, { divisions, pending: undefined }));
    if (!entry.pending && queue.length > 0) entry.divisions = divideHere(span);
    queue.push(entry);
  }

  async function* commitDownTo(length: number): AsyncGenerator<number, void, void> {
    for (let entry = queue[0]; entry && (!entry.pending || queue.length > length); entry = queue[0]) {
      await entry.pending;
      if (pool.failure) throw pool.failure;
      queue.shift();
      const { span, divisions } = entry;
      if (divisions && divider.resting?.carry === span.carry) divider.adopt(divisions);
      else {
        for (let at = span.start; at < span.end; ) at = divider.read(text, at, span.end);
        divider.pause();
      }
      yield span.end;
    }
  }

  try {
    for (let start = offset, end = cuts.after(start + pieceSize); end; start = end, end = cuts.after(end + pieceSize)) {
      add({ descriptor, start, end, carry: divider.carry });
      // The workers' answers come in between two turns of the event loop.
      await setImmediate();
      yield* commitDownTo(threads * SPANS_PER_THREAD);
    }
    yield* commitDownTo(0);
  } finally {
    await pool.close();
  }
}
