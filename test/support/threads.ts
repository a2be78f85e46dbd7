import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import threads from 'node:worker_threads';
import { expect, onTestFinished } from 'vitest';
import { SIZES } from '../../src/streams/threads/sizes.js';
import { inChunks, outcomeOf } from './library.js';

/**
 * Makes threads share small inputs, until the test ends. The workers come from the bundle, and are given work at once.
 * Returns the list of those that start. Each counts the `pieces` that it has converted.
 */
export function useEagerThreads() {
  const workers = [];
  const [{ Worker }, usual] = [threads, { ...SIZES }];
  class EagerWorker extends Worker {
    pieces = 0;

    constructor(_, options) {
      super(new URL('../../dist/worker.js', import.meta.url), options);
      workers.push(this);
    }

    postMessage(message) {
      if (message.job) queueMicrotask(() => super.emit('message', 'ready'));
      super.postMessage(message);
    }

    emit(event, message) {
      if (event === 'message' && message?.end) this.pieces++;
      return message !== 'ready' && super.emit(event, message);
    }
  }
  const use = (kind, sizes) => {
    threads.Worker = kind;
    syncBuiltinESMExports();
    Object.assign(SIZES, sizes);
  };
  use(EagerWorker, {
    smallInput: 50_000,
    largeInput: 50_000,
    piece: 40_000,
    pieceForKernel: 80_000,
    smallestPiece: 10_000,
  });
  onTestFinished(() => use(Worker, usual));
  return workers;
}

/** Converts a text of over 1 MiB on one thread and on two, from a file and a pipe. All must give the outcome it returns. */
export async function sameOnAnyThreads(text, options, read = (output) => output) {
  const workers = useEagerThreads();
  const path = join(mkdtempSync(join(tmpdir(), 'alignstream-')), 'input');
  onTestFinished(() => rmSync(dirname(path), { recursive: true }));
  writeFileSync(path, text);
  const alone = await outcomeOf(path, { ...options, threads: 1 });
  for (const source of [path, inChunks(Buffer.from(text), 9000)]) {
    const shared = await outcomeOf(source, { ...options, sourceName: path, threads: 2 });
    expect(workers.splice(0).map(({ pieces }) => pieces > 0)).toEqual([true]);
    expect({ ...shared, output: read(shared.output) === read(alone.output) }).toEqual({ ...alone, output: true });
  }
  return alone;
}
