import { formatsNamed } from '../../formats/lookup.js';
import type { Notice } from '../../model/notices.js';
import { STATISTICS } from '../../operations/stats/search-tally.js';
import type { Resume } from '../input/input.js';
import { FileRange, type RangeParser } from '../input/plain-file.js';
import { OutputEncoder } from '../output/encoder.js';
import { StretchParser } from '../parse/stretch-parser.js';
import { KeptNotices } from './kept-notices.js';
import type { Job } from './plan.js';
import { SharedOutput } from './shared-output.js';

/** Whole records of an input, in a file or in memory that threads share. */
export type Content = { descriptor: number; start: number; end: number } | { memory: ArrayBufferLike; length: number };

/** A piece to convert, assuming the reader's `carry` at its start. */
export interface Task {
  content: Content;
  carry: string;
  /** Where its output goes, as long as it fits. */
  memory: SharedArrayBuffer;
}

/** What came of converting a piece on its own. Lines are counted from 1 at its start. */
export interface Outcome {
  /** The output is the first `length` bytes of this memory. */
  memory: SharedArrayBuffer;
  length: number;
  /** What the serializer gave besides bytes. */
  part: unknown;
  end: Resume;
  records: number;
  notices: Notice[];
}

/**
 * Converts whole records from the middle of an input. Anything out of the ordinary gives nothing: the piece is then
 * read again in order, so errors and recovery are as on one thread.
 */
export type PieceConverter = (task: Task) => Outcome | undefined;

/** The output of this much of a piece is still in the processor's cache when it is put away. */
const STEP = 1 << 19;

/** Sets up a job for converting pieces. */
export function pieceConverter({ source, kind, from, to, options }: Job): PieceConverter {
  const [format] = formatsNamed(from, 'read', kind);
  const notices = new KeptNotices();
  const notify = (notice: Notice): void => notices.add(notice);
  const setUp = (): OutputEncoder =>
    new OutputEncoder(to === undefined ? STATISTICS : formatsNamed(to, 'write', kind)[0], options, notify, {
      isInPieces: true,
    });
  const intolerant = { ...options, lenient: false };
  // Kept from piece to piece, since V8 optimizes for the functions that it has seen called.
  let encoder = setUp();
  let sink = encoder.sinkFor(format, options);
  let parser: StretchParser | undefined;
  const tally = { records: 0, damaged: 0 };

  return ({ content, carry, memory }) => {
    const start = { line: 1, carry };
    const output = new SharedOutput(memory, encoder.out);
    tally.records = 0;
    notices.take();
    try {
      if (!parser?.jumpTo(start))
        parser = new StretchParser({ source, format, options: intolerant, sink, notify, tally }, start);
      for (const _ of steps(content, parser)) output.collect();
      const end = parser.pause();
      const kept = notices.take();
      if (end && !(options.strict && kept.some(({ type }) => type !== 'found' && type !== 'aligned'))) {
        const part = encoder.takePart();
        output.collect();
        return { memory: output.memory, length: output.length, part, end, records: tally.records, notices: kept };
      }
    } catch {
      // The second reading meets the same error, and knows its line.
    }
    encoder = setUp();
    sink = encoder.sinkFor(format, options);
    parser = undefined;
    return undefined;
  };
}

function* steps(content: Content, parser: StretchParser): Generator<void, void, void> {
  if ('descriptor' in content) {
    const range = new FileRange(content.descriptor, content.start, content.end);
    const target: RangeParser = {
      room: (size) => parser.room(size),
      write: (chunk) => parser.write(chunk, range.position === content.end),
    };
    while (range.readInto(target)) yield;
  } else {
    const bytes = Buffer.from(content.memory, 0, content.length);
    for (let at = 0; at < bytes.length; at += STEP)
      yield parser.write(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
  }
}
