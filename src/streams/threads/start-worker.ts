import type { Worker } from 'node:worker_threads';
import { loadDependency } from '../../formats/kit/dependency.js';
import type { Job } from './plan.js';

/** The first message to a worker. */
export interface WorkerSetup {
  job: Job;
  /** The main thread's, compiled, if it can run. */
  kernel: object | undefined;
}

/** A spare worker that no job has asked for in this many milliseconds gives its memory back. */
const SPARE_LIFE = 500;

let spare: Worker | undefined;

/** Starts a worker thread, or takes the spare one, and sends it its first message. */
export function startWorker(setup: WorkerSetup): Worker {
  const worker = spare ?? newWorker();
  spare = undefined;
  try {
    worker.postMessage(setup);
  } catch (error) {
    void worker.terminate();
    throw error;
  }
  worker.ref();
  return worker;
}

/** Starts a worker ahead of its job. If that fails, a job that needs one will try again and report it. */
export function startSpareWorker(): void {
  try {
    const worker = newWorker();
    const dismiss = (): void => {
      if (spare !== worker) return;
      spare = undefined;
      void worker.terminate();
    };
    worker.on('error', dismiss).on('exit', dismiss).unref();
    setTimeout(dismiss, SPARE_LIFE).unref();
    spare = worker;
  } catch {
    // Node's permission model can forbid workers.
  }
}

function newWorker(): Worker {
  const { Worker } = loadDependency<typeof import('node:worker_threads')>('node:worker_threads');
  // The bundle puts worker.js beside this code. The program's own flags, such as --input-type, are not for it.
  return new Worker(new URL('./worker.js', import.meta.url), { execArgv: [] });
}
