import { setImmediate } from 'node:timers/promises';
import { isLate } from '../abort.js';
import type { Input } from '../input/input.js';
import type { PlainFile } from '../input/plain-file.js';
import type { OutputEncoder } from '../output/encoder.js';
import { type InputParser, KERNEL_PATIENCE, nextChunk } from '../parse/input-parser.js';
import type { GatheredPiece } from './cutter.js';
import { Cutter, LARGEST_PIECE } from './cutter.js';
import { FileCuts } from './file-cuts.js';
import type { Pace } from './pace.js';
import { type Piece, Pieces, type Steps } from './pieces.js';
import { SIZES, type ThreadPlan } from './plan.js';

/** How long bytes from a slow pipe may wait for their piece to fill, in milliseconds. */
const PATIENCE = 250;

/** As `InputParser.run`, but once the job proves long, threads share it and their output goes to the encoder. */
export function readInParallel(input: Input, parser: InputParser, encoder: OutputEncoder, plan: ThreadPlan): Steps {
  return input.file ? readFile(input.file, parser, encoder, plan) : readChunks(input, parser, encoder, plan);
}

function recordFinder(parser: InputParser, { splitting }: ThreadPlan): (bytes: Buffer, from: number) => number {
  return (bytes, from) => splitting.nextRecord(bytes, from, JSON.parse(parser.carry));
}

/** Each thread reads its own pieces. */
async function* readFile(file: PlainFile, parser: InputParser, encoder: OutputEncoder, plan: ThreadPlan): Steps {
  // The first stretch is always read in order, since it tells what a record's start looks like.
  let start = file.start;
  for (let size = SIZES.smallestPiece; start === file.start || !plan.pace.wantsThreads; size = SIZES.piece) {
    if (start + size >= file.size) return yield* readRest(file, parser, start);
    yield* timed(parser.readRange(file, start, start + size), size, plan.pace);
    start += size;
  }
  const pieces = new Pieces(parser, encoder, plan);
  const cuts = new FileCuts(file, recordFinder(parser, plan));
  try {
    for (let isAtRecord = false; start < file.size; ) {
      const size = Math.max(
        SIZES.smallestPiece,
        Math.min(pieces.bestSize, (file.size - start) / (2 * plan.threads)) | 0,
      );
      const offset: number = isAtRecord ? start + size : start;
      const cut = cuts.after(offset);
      if (cut === undefined && offset + LARGEST_PIECE >= file.size) break;
      const [from, to] = [start, cut ?? offset + LARGEST_PIECE];
      const isWhole = isAtRecord && cut !== undefined;
      pieces.add({
        content: isWhole ? { descriptor: file.descriptor, start: from, end: to } : undefined,
        async *read(): Steps {
          yield* parser.readRange(file, from, to);
          if (cut !== undefined) yield parser.pause();
        },
      });
      [start, isAtRecord] = [to, cut !== undefined];
      // The workers' answers come in between two turns of the event loop.
      await setImmediate();
      await file.reached(start);
      yield* pieces.commit();
    }
    yield* pieces.drain();
    yield* readRest(file, parser, start);
  } finally {
    await pieces.close();
  }
}

async function* readRest(file: PlainFile, parser: InputParser, start: number): Steps {
  yield* parser.readRange(file, start, Infinity);
  parser.end();
}

/** Tells the pace of some steps, without the time in which the output is passed on. */
async function* timed(steps: Steps, bytes: number, pace: Pace): Steps {
  let seconds = -process.uptime();
  for await (const _ of steps) {
    seconds += process.uptime();
    yield;
    seconds -= process.uptime();
  }
  pace.add(bytes, seconds + process.uptime());
}

/** This thread gathers the pieces, from a pipe or from what it unpacks. */
async function* readChunks(input: Input, parser: InputParser, encoder: OutputEncoder, plan: ThreadPlan): Steps {
  const cutter = new Cutter(plan.pieceSize, recordFinder(parser, plan));
  const pieceOf = ({ bytes, startsAtRecord, endsAtRecord }: GatheredPiece): Piece => ({
    content: startsAtRecord && endsAtRecord ? { memory: bytes.buffer, length: bytes.length } : undefined,
    async *read(): Steps {
      parser.write(bytes);
      yield endsAtRecord ? parser.pause() : undefined;
    },
    done: () => cutter.recycle(bytes),
  });
  let pieces: Pieces | undefined;
  /** When the oldest byte came that has not been committed. */
  let waitingSince: number | undefined;
  async function* drain(): Steps {
    waitingSince = undefined;
    pieces?.add(pieceOf(cutter.flush()));
    if (pieces) yield* pieces.drain();
  }

  try {
    for (;;) {
      const coming = nextChunk(input);
      const patience = waitingSince === undefined ? KERNEL_PATIENCE : waitingSince + PATIENCE - performance.now();
      if ((waitingSince !== undefined || parser.isWaiting) && (await isLate(coming, Math.max(patience, 1)))) {
        yield* drain();
        yield parser.drain();
      }
      const { chunk, failure } = await coming;
      if (!chunk) {
        yield* drain();
        return parser.end(failure);
      }
      if (plan.pace.wantsThreads) pieces ??= new Pieces(parser, encoder, plan);
      if (!pieces) {
        const began = process.uptime();
        parser.write(chunk);
        yield plan.pace.add(chunk.length, process.uptime() - began);
        continue;
      }
      const piece = cutter.add(chunk);
      if (piece) pieces.add(pieceOf(piece));
      if (piece || waitingSince === undefined) waitingSince = performance.now();
      yield* pieces.commit();
    }
  } finally {
    await pieces?.close();
  }
}
