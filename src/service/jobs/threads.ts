import { Worker } from 'node:worker_threads';

/** A thread that has had no job for this many milliseconds gives its memory back. */
const REST_LIMIT = 15_000;
/** V8's default of 48 MB would be most of a thread's memory, and parsing is hardly faster with it. */
const YOUNG_GENERATION_MB = 12;
const INPUT_MEMORY = 2 << 20;

/** A worker, and the memory through which it gets its input. */
export interface Thread {
  worker: Worker;
  memory: SharedArrayBuffer;
}

/**
 * The threads of the jobs. Each job has one to itself, so that no record, however large or slow, can stall
 * another request or take the server's heap, and so that its work can be stopped at any point.
 */
export class Threads {
  readonly #heapMb: number;
  readonly #all = new Set<Thread>();
  readonly #resting = new Map<Thread, NodeJS.Timeout>();

  constructor(heapSize: number) {
    this.#heapMb = Math.floor(heapSize / 2 ** 20);
  }

  /** The thread that worked last, whose code is the warmest, or a new one. */
  take(): Thread {
    const thread = [...this.#resting.keys()].at(-1) ?? this.#start();
    this.#wake(thread);
    return thread;
  }

  /** Takes back a thread whose job has come to its end. */
  release(thread: Thread): void {
    this.#resting.set(thread, setTimeout(() => this.stop(thread), REST_LIMIT).unref());
  }

  /** Ends a thread, whatever it is doing. */
  async stop(thread: Thread): Promise<void> {
    this.#wake(thread);
    this.#all.delete(thread);
    await thread.worker.terminate();
  }

  async close(): Promise<void> {
    await Promise.all([...this.#all].map((thread) => this.stop(thread)));
  }

  #wake(thread: Thread): void {
    clearTimeout(this.#resting.get(thread));
    this.#resting.delete(thread);
  }

  #start(): Thread {
    // The bundle puts service-worker.mjs beside this code. The host program's own flags are not for it.
    const worker = new Worker(new URL('./service-worker.mjs', import.meta.url), {
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: this.#heapMb, maxYoungGenerationSizeMb: YOUNG_GENERATION_MB },
    });
    const thread = { worker, memory: new SharedArrayBuffer(INPUT_MEMORY) };
    worker.on('error', () => this.stop(thread)).unref();
    this.#all.add(thread);
    return thread;
  }
}
