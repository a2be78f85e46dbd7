import { isLate } from '../abort.js';
import type { Input } from '../input/input.js';
import type { PlainFile } from '../input/plain-file.js';
import type { OutputEncoder } from '../output/encoder.js';
import { type InputParser, KERNEL_PATIENCE, nextChunk } from '../parse/input-parser.js';
import type { GatheredPiece } from './cutter.js';
import { Cutter } from './cutter.js';
import { FileCuts, type Stretch } from './file-cuts.js';
import { type Piece, Pieces, type Steps } from './pieces.js';
import type { ThreadPlan } from './plan.js';
import { SIZES } from './sizes.js';

/** How long bytes from a slow pipe may wait for their piece to fill, in milliseconds. */
const PATIENCE = 250;

/** As `InputParser.run`, but once the job proves long, threads share it and their output goes to the encoder. */
export function readInParallel(input: Input, parser: InputParser, encoder: OutputEncoder, plan: ThreadPlan): Steps {
  return input.file ? readFile(input.file, parser, encoder, plan) : readChunks(input, parser, encoder, plan);
}

function recordFinder(parser: InputParser, { splitting }: ThreadPlan): (bytes: Buffer, from: number) => number {
  return (bytes, from) => splitting.nextRecord(bytes, from, JSON.parse(parser.carry));
}

/** Reads a file just as one thread does, until the job proves long. */
async function* readFile(file: PlainFile, parser: InputParser, encoder: OutputEncoder, plan: ThreadPlan): Steps {
  const range = parser.rangeOf(file, file.start, Infinity);
  while (!plan.pace.wantsThreads) {
    const [start, began] = [range.position, process.uptime()];
    if (!parser.readSome(range)) return parser.end();
    yield plan.pace.add(range.position - start, process.uptime() - began);
    await file.reached(range.position);
  }
  yield* shareFile(file, range.position, parser, encoder, plan);
}

/** Each thread reads its own pieces, from an offset on. */
async function* shareFile(
  file: PlainFile,
  from: number,
  parser: InputParser,
  encoder: OutputEncoder,
  plan: ThreadPlan,
): Steps {
  let start = from;
  const pieces = new Pieces(parser, encoder, plan);
  const cuts = new FileCuts(file, recordFinder(parser, plan));
  try {
    // While the threads start, the file is read in order. Its first stretch tells what a record's start looks like.
    do {
      const end = Math.min(start + (start === file.start ? SIZES.smallestPiece : SIZES.piece), file.size);
      yield* parser.readRange(file, start, end);
      // A file that is still being written may have been read beyond its size.
      start = Math.max(start, end);
    } while (pieces.isStarting && start < file.size);
    for (const stretch of cuts.stretches(start, file.size, (offset) => pieces.bestSize(file.size - offset))) {
      pieces.add(pieceOfFile(file, stretch, parser));
      start = stretch.end;
      await file.reached(start);
      yield* pieces.makeRoom();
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
