import { setImmediate } from 'node:timers/promises';
import type { OutputEncoder } from '../output/encoder.js';
import type { InputParser } from '../parse/input-parser.js';
import { type Content, type Outcome, type PieceConverter, pieceConverter, type Task } from './piece.js';
import type { ThreadPlan } from './plan.js';
import { WorkerPool } from './pool.js';
import { SIZES } from './sizes.js';

/** More would keep no thread busier, and fresh memory for their output is slow to get. */
const PIECES_PER_THREAD = 3;

/** Work that yields whenever the output has something to pass on. */
export type Steps = AsyncGenerator<void, void, void>;

/** A stretch of the input. */
export interface Piece {
  /** Absent unless it begins and ends at a record. */
  content: Content | undefined;
  /** Reads it in order, on this thread. */
  read(): Steps;
  done?(): void;
}

/** A piece on its way. */
interface Entry {
  piece: Piece;
  /** The reader's state that its conversion assumed. */
  carry: string;
  /** Present while a worker has it. */
  pending?: Promise<void>;
  outcome?: Outcome;
}

/**
 * Converts pieces of an input side by side, and commits them in order. A piece is converted on the assumption that
 * it begins a record and that the reader's state is the last one known. Where that proves wrong, or the piece
 * holds an error, it is read again in order, so the records and messages do not depend on the threads.
 */
export class Pieces {
  readonly #parser: InputParser;
  readonly #encoder: OutputEncoder;
  readonly #plan: ThreadPlan;
  readonly #pool: WorkerPool<Task, Outcome>;
  readonly #convertHere: PieceConverter;
  readonly #queue: Entry[] = [];
  readonly #spareMemory: SharedArrayBuffer[] = [];
  /** That of the last piece. */
  #outputPerByte: number | undefined;

  constructor(parser: InputParser, encoder: OutputEncoder, plan: ThreadPlan) {
    const { job, threads, logger } = plan;
    logger?.debug({ source: job.source, threads }, 'starting threads');
    this.#parser = parser;
    this.#encoder = encoder;
    this.#plan = plan;
    this.#pool = new WorkerPool(job, threads - 1);
    this.#convertHere = pieceConverter(job);
  }

  /** Whether no worker can take a piece yet. */
  get isStarting(): boolean {
    return this.#pool.isStarting;
  }

  /**
   * For the next piece of a file that has some bytes left. Each has a fixed cost, so it grows until its output has
   * the usual size of a piece. Towards the end it shrinks, so that all threads finish together.
   */
  bestSize(left: number): number {
    const { pieceSize, largestPiece, threads } = this.#plan;
    const size = Math.min(pieceSize / Math.min(this.#outputPerByte ?? 1, 1), largestPiece);
    return Math.floor(Math.max(SIZES.smallestPiece, Math.min(size, left / (threads * PIECES_PER_THREAD))));
  }

  /** Gives a piece to a worker. If all are busy it is converted here, unless it is next anyway. */
  add(piece: Piece): void {
    const { content } = piece;
    const entry: Entry = { piece, carry: this.#parser.carry };
    this.#queue.push(entry);
    if (!content) return;
    const size = 'start' in content ? content.end - content.start : content.length;
    const task = { content, carry: entry.carry, memory: this.#spareMemory.pop() ?? this.#newMemory(size) };
    const take = (outcome: Outcome | undefined): void => {
      entry.outcome = outcome;
      entry.pending = undefined;
      if (outcome) this.#outputPerByte = outcome.length / (size + 1);
    };
    entry.pending = this.#pool.offer(task)?.then(take);
    if (entry.pending) return;
    if (this.#queue.length > 1) take(this.#convertHere(task));
    else this.#spareMemory.push(task.memory);
  }

  /** Commits the pieces that are done, and waits for more only while too many are on their way. */
  async *commit(): Steps {
    while (this.#isCrowded || this.#isNextDone) yield* this.#commitNext();
  }

  /**
   * As `commit`, where more pieces are at hand. It stops as soon as a worker can take one, since the system may be
   * slow to take the output, and the workers must not run dry meanwhile.
   */
  async *makeRoom(): Steps {
    for (;;) {
      // The workers' answers come in between two turns of the event loop.
      await setImmediate();
      if (!this.#isCrowded && (this.#pool.hasRoom || !this.#isNextDone)) return;
      yield* this.#commitNext();
    }
  }

  /** Commits every piece. */
  async *drain(): Steps {
    while (this.#queue.length > 0) yield* this.#commitNext();
  }

  close(): Promise<void> {
    return this.#pool.close();
  }

  get #isCrowded(): boolean {
    return this.#queue.length > this.#plan.threads * PIECES_PER_THREAD;
  }

  get #isNextDone(): boolean {
    return this.#queue.length > 0 && !this.#queue[0]?.pending;
  }

  /** For the output of a piece. It grows as needed, and V8 answers much new memory by collecting all garbage. */
  #newMemory(input: number): SharedArrayBuffer {
    return new SharedArrayBuffer(2 * Math.min(Math.ceil(input * (this.#outputPerByte ?? 0)), this.#plan.pieceSize));
  }

  async *#commitNext(): Steps {
    const entry = this.#queue.shift() as Entry;
    await entry.pending;
    if (this.#pool.failure) throw this.#pool.failure;
    const { piece, carry, outcome } = entry;
    const { resting } = this.#parser;
    if (outcome && resting?.carry === carry) {
      this.#parser.skip(resting, outcome);
      this.#encoder.addPart(outcome.part);
      if (outcome.length > 0) this.#encoder.out.bytes(new Uint8Array(outcome.memory, 0, outcome.length));
      yield;
    } else yield* piece.read();
    if (outcome) this.#spareMemory.push(outcome.memory);
    piece.done?.();
  }
}
