import type { Worker } from 'node:worker_threads';
import { loadKernel } from '../../kernel/load.js';
import type { Job } from './plan.js';
import { startWorker } from './start-worker.js';

/** A worker has the next pieces at hand, so that it need not wait while the main thread converts one itself. */
const QUEUE_LENGTH = 3;

interface Member<Outcome> {
  worker: Worker;
  ready: boolean;
  /** A worker answers in the order in which it was asked. */
  waiting: ((outcome: Outcome | undefined) => void)[];
}

function hasRoom<Outcome>({ ready, waiting }: Member<Outcome>): boolean {
  return ready && waiting.length < QUEUE_LENGTH;
}

/** Worker threads for one job. It declines work when they are busy, which is how the main thread gets its share. */
export class WorkerPool<Task, Outcome> {
  /** Set once a worker has died. All that was asked of it is then answered with nothing. */
  failure: Error | undefined;
  readonly #members: Member<Outcome>[];

  constructor(job: Job, size: number) {
    this.#members = Array.from({ length: size }, () => this.#start(job));
  }

  /** Whether no worker can take a task yet, and none has failed. */
  get isStarting(): boolean {
    return !this.failure && !this.#members.some(({ ready }) => ready);
  }

  /** Whether a worker would take a task. */
  get hasRoom(): boolean {
    return this.#members.some(hasRoom);
  }

  /** Gives a task to the least busy worker, unless all have enough to do. */
  offer(task: Task): Promise<Outcome | undefined> | undefined {
    const [member] = this.#members.filter(hasRoom).sort((a, b) => a.waiting.length - b.waiting.length);
    if (!member) return undefined;
    member.worker.ref();
    member.worker.postMessage(task);
    return new Promise((resolve) => member.waiting.push(resolve));
  }

  async close(): Promise<void> {
    // A late answer would let go of its worker, and Node would exit before that has ended.
    await Promise.all(this.#members.map(({ worker }) => worker.removeAllListeners('message').terminate()));
  }

  #start(job: Job): Member<Outcome> {
    const worker = startWorker({ job, kernel: loadKernel().module });
    const member: Member<Outcome> = { worker, ready: false, waiting: [] };
    const died = (cause: string): void => {
      this.failure ??= Object.assign(new Error(`a worker thread died: ${cause}. Try --threads 1`), {
        code: 'WORKER_DIED',
      });
      member.ready = false;
      for (const answer of member.waiting.splice(0)) answer(undefined);
    };
    worker.on('message', (message: Outcome | undefined | 'ready') => {
      if (message === 'ready') member.ready = true;
      else member.waiting.shift()?.(message);
      if (member.waiting.length === 0) worker.unref();
    });
    worker.on('error', (error) => died(error.message));
    worker.on('messageerror', (error) => died(error.message));
    worker.on('exit', (code) => died(`exit code ${code}`));
    return member;
  }
}
