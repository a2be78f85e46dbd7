import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';
import { type Account, accountOf } from './account.js';
import { Job, type JobListener } from './jobs/job.js';
import type { Detected, Task } from './jobs/protocol.js';
import type { Threads } from './jobs/threads.js';
import { mediaTypeOf } from './media-type.js';
import { type Problem, problemOf } from './problem.js';
import { sendProblem } from './problem-reply.js';
import { BODY_BROKEN, bodyTooLarge, idle, replyTooLarge } from './refusals.js';
import type { Settings } from './settings.js';
import { SPOOL_MEMORY, Spool } from './spool.js';
import { type CountedWarning, warningsHeader } from './warnings.js';

/** The first output waits this many milliseconds for the rest of the body: until it is sent, an error can be told. */
const HOLD = 500;

/** What an exchange is to do, and with what. */
export interface ExchangeSetup {
  task: Task;
  /** Sends nothing before the job is done. */
  whole: boolean;
  settings: Settings;
  threads: Threads;
}

/** One request from its body, through a job and a spool, to its reply. */
export class Exchange implements JobListener {
  readonly #reply: FastifyReply;
  readonly #setup: ExchangeSetup;
  readonly #account: Account;
  readonly #body: Readable;
  readonly #spool: Spool;
  readonly #job: Job;
  readonly #idleTimer: NodeJS.Timeout;
  #holdTimer: NodeJS.Timeout | undefined;
  #state: 'holding' | 'sending' | 'over' = 'holding';
  #kind: Detected['kind'] | undefined;
  #outputSize = 0;

  constructor(reply: FastifyReply, setup: ExchangeSetup) {
    const { task, settings, threads } = setup;
    this.#reply = reply;
    this.#setup = setup;
    this.#account = accountOf(reply.request);
    this.#body = (reply.request.body as Readable | undefined) ?? Readable.from([]);
    this.#spool = new Spool(settings.spoolDir, settings.maxSpoolSize);
    this.#job = new Job(task, threads, this.#spool, this);
    this.#idleTimer = setTimeout(() => this.#checkIdle(), settings.idleTimeout * 1000);

    this.#spool.on('error', (error) => this.failed(problemOf(error)));
    reply.raw.on('drain', () => this.progressed()).once('close', () => this.#close());
    this.#body.on('error', () => this.failed(BODY_BROKEN));
    this.#body.on('data', this.#received).pipe(this.#job.input);
  }

  progressed(): void {
    if (this.#state !== 'over') this.#idleTimer.refresh();
  }

  detected({ name, kind }: Detected): void {
    this.#kind = kind;
    this.#account.from = name;
    this.#reply.headers({ 'alignstream-format': name, 'alignstream-kind': kind });
  }

  wrote(size: number): void {
    this.#outputSize += size;
    const { whole, settings } = this.#setup;
    if (this.#state === 'sending') this.#account.bytesOut = this.#outputSize;
    else if (whole) {
      if (this.#outputSize > settings.maxSpoolSize) this.failed(replyTooLarge(settings));
    } else if (this.#outputSize >= SPOOL_MEMORY) this.#stream();
    else this.#holdTimer ??= setTimeout(() => this.#body.readableEnded || this.#stream(), HOLD);
  }

  done(warnings: CountedWarning[]): void {
    const told = warnings.length > 0 ? { 'alignstream-warnings': warningsHeader(warnings) } : {};
    this.#account.warnings = warnings.reduce((total, { count }) => total + count, 0);
    if (this.#state === 'sending') this.#reply.raw.addTrailers(told);
    else this.#send({ ...told, 'content-length': this.#outputSize });
    this.#spool.end();
  }

  failed(problem: Problem): void {
    const state = this.#state;
    if (state === 'over') return;
    this.#account.problem = problem;
    // Without its last chunk, or with less than its length, no client takes the reply for whole.
    if (state === 'sending') this.#reply.raw.destroy(new Error(problem.code));
    this.#close();
    if (state === 'holding') sendProblem(this.#reply, problem, this.#setup.settings.idleTimeout);
  }

  readonly #received = (chunk: Buffer): void => {
    const { settings } = this.#setup;
    this.#account.bytesIn += chunk.length;
    this.progressed();
    if (this.#account.bytesIn > settings.maxBodySize) this.failed(bodyTooLarge(settings));
  };

  #stream(): void {
    if (this.#state === 'holding') this.#send({ trailer: 'Alignstream-Warnings' });
  }

  #send(headers: Record<string, string | number | undefined>): void {
    this.#state = 'sending';
    this.#account.bytesOut = this.#outputSize;
    this.#reply.type(mediaTypeOf(this.#setup.task, this.#kind)).headers(headers).send(this.#spool);
  }

  #checkIdle(): void {
    if (this.#spool.isFull) this.failed(replyTooLarge(this.#setup.settings));
    else if (this.#job.isWorking) this.progressed();
    else this.failed(idle(this.#setup.settings));
  }

  #close(): void {
    this.#state = 'over';
    clearTimeout(this.#idleTimer);
    clearTimeout(this.#holdTimer);
    this.#body.off('data', this.#received).unpipe(this.#job.input);
    this.#job.stop();
    this.#spool.destroy();
  }
}
