import { Readable, type Writable } from 'node:stream';
import type { FastifyReply } from 'fastify';
import { type Account, accountOf } from './account.js';
import { type FormListener, formReader, isForm, type Upload } from './form.js';
import { Job, type JobListener } from './jobs/job.js';
import type { Detected, Task } from './jobs/protocol.js';
import type { Threads } from './jobs/threads.js';
import { LostLineEnds } from './lost-line-ends.js';
import { mediaTypeOf } from './media-type.js';
import { type Problem, problemOf } from './problem.js';
import { sendProblem } from './problem-reply.js';
import { BODY_BROKEN, bodyTooLarge, idle, replyTooLarge } from './refusals.js';
import type { Settings } from './settings.js';
import { SPOOL_MEMORY, Spool } from './spool.js';
import { type CountedWarning, warningsHeader } from './warnings.js';

/** The first output waits this many milliseconds for the rest of the body: until it is sent, an error can be told. */
const HOLD = 500;

/** What a request asks for. */
export interface Order {
  task: Task;
  /** Sends nothing before the job is done. */
  whole: boolean;
}

/** What an exchange is to do, and with what. */
export interface ExchangeSetup {
  contentType: string;
  /** How many files a form must have. */
  files: 1 | 2;
  /** Is called when the file begins, since the fields of a form are parameters too. */
  orderFor(upload: Upload): Order;
  settings: Settings;
  threads: Threads;
}

/** One request from its body, through a job and a spool, to its reply. */
export class Exchange implements FormListener, JobListener {
  readonly #reply: FastifyReply;
  readonly #setup: ExchangeSetup;
  readonly #account: Account;
  readonly #body: Readable;
  readonly #form: Writable | undefined;
  readonly #lostLineEnds: LostLineEnds;
  readonly #spool: Spool;
  readonly #idleTimer: NodeJS.Timeout;
  #work: (Order & { file: Readable; job: Job }) | undefined;
  #holdTimer: NodeJS.Timeout | undefined;
  #state: 'holding' | 'sending' | 'over' = 'holding';
  #kind: Detected['kind'] | undefined;
  #outputSize = 0;

  constructor(reply: FastifyReply, setup: ExchangeSetup) {
    const { contentType, settings } = setup;
    this.#reply = reply;
    this.#setup = setup;
    this.#account = accountOf(reply.request);
    this.#body = (reply.request.body as Readable | undefined) ?? Readable.from([]);
    this.#form = isForm(contentType) ? formReader(contentType, this, setup.files) : undefined;
    this.#lostLineEnds = new LostLineEnds(contentType, reply.request.headers);
    this.#spool = new Spool(settings.spoolDir, settings.maxSpoolSize);
    this.#idleTimer = setTimeout(() => this.#checkIdle(), settings.idleTimeout * 1000);

    this.#spool.on('error', (error) => this.failed(problemOf(error)));
    reply.raw.on('drain', () => this.progressed()).once('close', () => this.#close());
    this.#body.on('error', () => this.failed(BODY_BROKEN)).on('data', this.#received);
    if (this.#form) this.#body.pipe(this.#form);
    else this.opened({ file: this.#body });
  }

  opened(upload: Upload): void {
    if (this.#state === 'over') return;
    try {
      const order = this.#setup.orderFor(upload);
      const job = new Job(order.task, this.#setup.threads, this.#spool, this);
      this.#work = { ...order, file: upload.file, job };
      upload.file.pipe(job.input);
    } catch (error) {
      this.failed(problemOf(error));
    }
  }

  progressed(): void {
    if (this.#state !== 'over') this.#idleTimer.refresh();
  }

  detected({ name, kind }: Detected): void {
    this.#kind = kind;
    this.#account.from = name;
    this.#lostLineEnds.format = name;
    this.#reply.headers({ 'alignstream-format': name, 'alignstream-kind': kind });
  }

  wrote(size: number): void {
    this.#outputSize += size;
    const { settings } = this.#setup;
    if (this.#state === 'sending') this.#account.bytesOut = this.#outputSize;
    else if (this.#work?.whole || this.#lostLineEnds.isSuspected) {
      if (this.#outputSize > settings.maxSpoolSize) this.failed(replyTooLarge(settings));
    } else if (this.#outputSize >= SPOOL_MEMORY) this.#stream();
    else this.#holdTimer ??= setTimeout(() => this.#body.readableEnded || this.#stream(), HOLD);
  }

  done(warnings: CountedWarning[]): void {
    const { file, job, task } = this.#work ?? {};
    // A job can have its answer before the end of the body, which may yet show the request to be wrong.
    if (file?.readableEnded === false) {
      file.unpipe(job?.input).once('end', () => this.#state === 'over' || this.done(warnings));
      file.resume();
      return;
    }
    const problem = this.#lostLineEnds.problemOfRead(task?.options.lenient === true && warnings.length > 0);
    if (problem) this.failed(problem);
    else this.#finish(warnings);
  }

  failed(problem: Problem): void {
    const state = this.#state;
    if (state === 'over') return;
    this.#account.problem = problem;
    // Without its last chunk, or with less than its length, no client takes the reply for whole.
    if (state === 'sending') this.#reply.raw.destroy(new Error(problem.code));
    this.#close();
    if (state === 'holding')
      sendProblem(this.#reply, this.#lostLineEnds.explain(problem), this.#setup.settings.idleTimeout);
  }

  readonly #received = (chunk: Buffer): void => {
    const { settings } = this.#setup;
    this.#account.bytesIn += chunk.length;
    this.#lostLineEnds.see(chunk);
    this.progressed();
    if (this.#account.bytesIn > settings.maxBodySize) this.failed(bodyTooLarge(settings));
  };

  #finish(warnings: CountedWarning[]): void {
    const told = warnings.length > 0 ? { 'alignstream-warnings': warningsHeader(warnings) } : {};
    this.#account.warnings = warnings.reduce((total, { count }) => total + count, 0);
    if (this.#state === 'sending') this.#reply.raw.addTrailers(told);
    else this.#send({ ...told, 'content-length': this.#outputSize });
    this.#spool.end();
  }

  #stream(): void {
    if (this.#state === 'holding') this.#send({ trailer: 'Alignstream-Warnings' });
  }

  #send(headers: Record<string, string | number | undefined>): void {
    this.#state = 'sending';
    this.#account.bytesOut = this.#outputSize;
    if (this.#work) this.#reply.type(mediaTypeOf(this.#work.task, this.#kind));
    this.#reply.headers(headers).send(this.#spool);
  }

  #checkIdle(): void {
    if (this.#spool.isFull) this.failed(replyTooLarge(this.#setup.settings));
    else if (this.#work?.job.isWorking) this.progressed();
    else this.failed(idle(this.#setup.settings));
  }

  #close(): void {
    this.#state = 'over';
    clearTimeout(this.#idleTimer);
    clearTimeout(this.#holdTimer);
    this.#body.off('data', this.#received).unpipe(this.#form ?? this.#work?.job.input);
    this.#work?.job.stop();
    this.#spool.destroy();
  }
}
