import { setImmediate } from 'node:timers/promises';
import { isLate } from '../abort.js';
import type { Input } from '../input/input.js';
import type { PlainFile } from '../input/plain-file.js';
import type { OutputEncoder } from '../output/encoder.js';
import { type InputParser, KERNEL_PATIENCE, nextChunk } from '../parse/input-parser.js';
import type { GatheredPiece } from './cutter.js';
import { Cutter } from './cutter.js';
import { FileCuts, type Stretch } from './file-cuts.js';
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
  let start = file.start;
  for (let size = SIZES.smallestPiece; !plan.pace.wantsThreads; size = SIZES.piece) {
    if (start + size >= file.size) return yield* readRest(file, parser, start);
    yield* timed(parser.readRange(file, start, start + size), size, plan.pace);
    start += size;
  }
  const pieces = new Pieces(parser, encoder, plan);
  const cuts = new FileCuts(file, recordFinder(parser, plan));
  try {
    // While the threads start, the file is read in order. Its first stretch tells what a record's start looks like.
    do {
      const end = Math.min(start + (start === file.start ? SIZES.smallestPiece : SIZES.piece), file.size);
      yield* parser.readRange(file, start, end);
      start = end;
    } while (pieces.isStarting && start < file.size);
    for (const stretch of cuts.stretches(start, file.size, (from) => pieces.bestSize(file.size - from))) {
      pieces.add(pieceOfFile(file, stretch, parser));
      start = stretch.end;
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

function pieceOfFile(
  file: PlainFile,
  { start, end, startsAtRecord, endsAtRecord }: Stretch,
  parser: InputParser,
): Piece {
  return {
    content: startsAtRecord && endsAtRecord ? { descriptor: file.descriptor, start, end } : undefined,
    async *read(): Steps {
      yield* parser.readRange(file, start, end);
      if (endsAtRecord) yield parser.pause();
    },
  };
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
