import type { Writable } from 'node:stream';
import { MessageChannel, type MessagePort } from 'node:worker_threads';
import { type Problem, problemOf } from '../problem.js';
import type { CountedWarning } from '../warnings.js';
import { Feed } from './feed.js';
import type { Assignment, Detected, FromJob, Task, ToJob } from './protocol.js';
import type { Thread, Threads } from './threads.js';

/** Who hears how a job goes. After `done` or `failed` nothing more is called. */
export interface JobListener {
  /** The job got further, in whatever way. */
  progressed(): void;
  detected(format: Detected): void;
  /** This many bytes were written to the output. */
  wrote(size: number): void;
  done(warnings: CountedWarning[]): void;
  failed(problem: Problem): void;
}

/** One task at work in a thread. Its body is written to `input`. */
export class Job {
  readonly input: Feed;
  readonly #threads: Threads;
  readonly #port: MessagePort;
  readonly #output: Writable;
  readonly #listener: JobListener;
  #thread: Thread | undefined;

  constructor(task: Task, threads: Threads, output: Writable, listener: JobListener) {
    const { port1, port2: port } = new MessageChannel();
    const thread = threads.take();
    this.input = new Feed(thread.memory, (bytes) => this.#post({ type: 'input', bytes }));
    this.#threads = threads;
    this.#thread = thread;
    this.#output = output;
    this.#listener = listener;
    this.#port = port1.on('message', (message: FromJob) => this.#receive(message));
    thread.worker.on('error', this.#died).postMessage({ ...task, port } satisfies Assignment, [port]);
  }

  /** Whether it is busy itself, rather than over or waiting for its input. */
  get isWorking(): boolean {
    return this.#thread !== undefined && !this.input.isStarved;
  }

  /** Ends the work at once, if it is not over. */
  stop(): void {
    this.#leave('stop');
  }

  #receive(message: FromJob): void {
    if (!this.#thread) return;
    this.#listener.progressed();
    if (message.type === 'hungry') this.input.ask();
    else if (message.type === 'detected') this.#listener.detected(message.format);
    else if (message.type === 'output') {
      const size = message.bytes.length;
      this.#output.write(message.bytes, () => this.#post({ type: 'taken', size }));
      this.#listener.wrote(size);
    } else {
      this.#leave('release');
      if (message.type === 'done') this.#listener.done(message.warnings);
      else this.#listener.failed(message.problem);
    }
  }

  #post(message: ToJob): void {
    this.#port.postMessage(message);
  }

  readonly #died = (error: Error): void => {
    this.stop();
    this.#listener.failed(problemOf(error));
  };

  #leave(fate: 'release' | 'stop'): void {
    const thread = this.#thread;
    if (!thread) return;
    this.#thread = undefined;
    this.input.destroy();
    this.#port.close();
    thread.worker.off('error', this.#died);
    this.#threads[fate](thread);
  }
}
