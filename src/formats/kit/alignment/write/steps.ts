import { Output } from '../../../output.js';

/** More bytes than this are not made at once. */
const BATCH_SIZE = 1 << 19;
const LARGEST_WRITE = 1 << 20;

/**
 * Writes `count` items of `size` bytes in all. If that is much, they are made as the output takes them, so that an
 * alignment is never in memory a second time. So `write` must not fail or warn.
 */
export function writeInSteps(
  out: Output,
  count: number,
  size: number,
  write: (out: Output, index: number) => void,
): void {
  if (size > BATCH_SIZE) out.later(batches(count, Math.ceil((count * BATCH_SIZE) / size), write));
  else for (let index = 0; index < count; index++) write(out, index);
}

function* batches(count: number, perBatch: number, write: (out: Output, index: number) => void): Generator<Buffer[]> {
  const out = new Output();
  for (let first = 0; first < count; first += perBatch) {
    yield* lentBatches(out, () => {
      const end = Math.min(count, first + perBatch);
      for (let index = first; index < end; index++) write(out, index);
    });
  }
}

/** What `write` writes to an output of its own, in the memory of the batch before. Linux takes small writes faster. */
export function* lentBatches(out: Output, write: () => void): Generator<Buffer[]> {
  out.reuse();
  out.lend(2 * BATCH_SIZE);
  write();
  for (const bytes of out.take()) {
    for (let at = 0; at < bytes.length; at += LARGEST_WRITE) yield [bytes.subarray(at, at + LARGEST_WRITE)];
  }
}
