import type { Output } from '../../formats/output.js';
import type { Input } from '../input/input.js';
import { type InputParser, nextChunk } from '../parse/input-parser.js';
import { Cutter, type Piece } from './cutter.js';
import { type Outcome, type PieceConverter, pieceConverter } from './piece.js';
import { SMALL_INPUT, type ThreadPlan } from './plan.js';
import { WorkerPool } from './pool.js';

/** How long bytes from a slow pipe may wait for their piece to fill, in milliseconds. */
const PATIENCE = 250;
const PIECES_PER_THREAD = 5;

type Steps = AsyncGenerator<void, void, void>;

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
 * holds an error, it is read again in order, so the output does not depend on the threads.
 */
class Pieces {
  readonly #parser: InputParser;
  readonly #out: Output;
  readonly #pool: WorkerPool;
  readonly #cutter: Cutter;
  readonly #convertHere: PieceConverter;
  readonly #mostQueued: number;
  readonly #queue: Entry[] = [];

  constructor(parser: InputParser, out: Output, { job, threads, splitting }: ThreadPlan) {
    this.#parser = parser;
    this.#out = out;
    this.#pool = new WorkerPool(job, threads - 1);
    this.#cutter = new Cutter((bytes, from) => splitting.nextRecord(bytes, from, JSON.parse(parser.carry)));
    this.#convertHere = pieceConverter(job);
    this.#mostQueued = threads * PIECES_PER_THREAD;
  }

  /** Takes a chunk, and returns whether it completed a piece. */
  add(chunk: Buffer): boolean {
    const piece = this.#cutter.add(chunk);
    if (piece) this.#start(piece);
    return piece !== undefined;
  }

  /** Commits the pieces that are done, and waits for more only while too many are on their way. */
  commit(): Steps {
    return this.#commitDownTo(this.#mostQueued);
  }

  /** Commits every byte that was added. */
  drain(): Steps {
    this.#start(this.#cutter.flush());
    return this.#commitDownTo(0);
  }

  close(): Promise<void> {
    return this.#pool.close();
  }

  #start(piece: Piece): void {
    const { bytes, startsAtRecord, endsAtRecord } = piece;
    const entry: Entry = { piece, carry: this.#parser.carry };
    if (startsAtRecord && endsAtRecord) {
      entry.pending = this.#pool
        .offer({ memory: bytes.buffer, length: bytes.length, carry: entry.carry })
        ?.then((outcome) => {
          entry.outcome = outcome;
          entry.pending = undefined;
        });
      if (!entry.pending) entry.outcome = this.#convertHere(bytes, entry.carry);
    }
    this.#queue.push(entry);
  }

  async *#commitDownTo(length: number): Steps {
    for (let entry = this.#queue[0]; entry && (!entry.pending || this.#queue.length > length); entry = this.#queue[0]) {
      await entry.pending;
      if (this.#pool.failure) throw this.#pool.failure;
      this.#queue.shift();
      this.#commit(entry);
      this.#cutter.recycle(entry.piece);
      yield;
    }
  }

  #commit({ piece, carry, outcome }: Entry): void {
    const { resting } = this.#parser;
    if (outcome && resting?.carry === carry) {
      this.#parser.skip(resting, outcome);
      for (const bytes of outcome.output) this.#out.bytes(bytes);
    } else {
      this.#parser.write(piece.bytes);
      if (piece.endsAtRecord) this.#parser.pause();
    }
  }
}

/** A timer that can be raced. */
class Deadline {
  readonly passed: Promise<'late'>;
  #timer: NodeJS.Timeout | undefined;

  constructor() {
    this.passed = new Promise((resolve) => {
      this.#timer = setTimeout(resolve, PATIENCE, 'late');
    });
  }

  cancel(): void {
    clearTimeout(this.#timer);
  }
}

/** As `InputParser.run`, but once the input proves large, threads share it and their output goes to `out`. */
export async function* readInParallel(input: Input, parser: InputParser, out: Output, plan: ThreadPlan): Steps {
  let pieces: Pieces | undefined;
  let deadline: Deadline | undefined;
  let seen = 0;
  try {
    for (;;) {
      const coming = nextChunk(input);
      if (pieces && deadline && (await Promise.race([coming, deadline.passed])) === 'late') {
        deadline = undefined;
        yield* pieces.drain();
      }
      const { chunk, failure } = await coming;
      if (!chunk) {
        if (pieces) yield* pieces.drain();
        return parser.end(failure);
      }

      seen += chunk.length;
      if (!pieces && Math.max(seen, input.size ?? 0) > SMALL_INPUT) {
        plan.logger?.debug({ source: input.source, threads: plan.threads }, 'starting threads');
        pieces = new Pieces(parser, out, plan);
      }
      if (!pieces) {
        parser.write(chunk);
        yield;
      } else if (pieces.add(chunk) || !deadline) {
        yield* pieces.commit();
        deadline?.cancel();
        deadline = new Deadline();
      }
    }
  } finally {
    deadline?.cancel();
    await pieces?.close();
  }
}
