import { formatsNamed } from '../../formats/lookup.js';
import type { Notice } from '../../model/notices.js';
import type { Resume } from '../input/input.js';
import { OutputEncoder } from '../output/encoder.js';
import { StretchParser } from '../parse/stretch-parser.js';
import type { Job } from './plan.js';

/** What came of converting a piece on its own. Lines are counted from 1 at its start. */
export interface Outcome {
  output: Uint8Array[];
  end: Resume;
  records: number;
  notices: Notice[];
}

/**
 * Converts whole records from the middle of an input, assuming the reader's `carry` at that point. Anything out of
 * the ordinary gives nothing: the piece is then read again in order, so errors and recovery are as on one thread.
 */
export type PieceConverter = (bytes: Buffer, carry: string) => Outcome | undefined;

/** Sets up a job for converting pieces. */
export function pieceConverter({ source, from, to, options }: Job): PieceConverter {
  const [format] = formatsNamed(from, 'read', 'search');
  const notices: Notice[] = [];
  const notify = (notice: Notice): void => {
    const told =
      notice.type === 'once' &&
      notices.some((other) => other.type === 'once' && other.warning.code === notice.warning.code);
    if (!told) notices.push(notice);
  };
  const setUp = (): OutputEncoder => new OutputEncoder(formatsNamed(to, 'write', 'search')[0], options, notify);
  const intolerant = { ...options, lenient: false };
  // Kept from piece to piece, since V8 optimizes for the functions that it has seen called.
  let encoder = setUp();
  let sink = encoder.sinkFor(format, options);

  return (bytes, carry) => {
    const tally = { records: 0, damaged: 0 };
    notices.length = 0;
    try {
      const parser = new StretchParser(
        { source, format, options: intolerant, sink, notify, tally },
        { line: 1, carry },
      );
      parser.write(bytes);
      const end = parser.pause();
      if (end && !(options.strict && notices.length > 0)) {
        return { output: encoder.out.take(), end, records: tally.records, notices: [...notices] };
      }
    } catch {
      // The second reading meets the same error, and knows its line.
    }
    encoder = setUp();
    sink = encoder.sinkFor(format, options);
    return undefined;
  };
}
