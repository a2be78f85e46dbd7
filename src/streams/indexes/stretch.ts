import { crc32 } from 'node:zlib';
import { ParseError } from '../../model/errors.js';
import type { Resume } from '../input/input.js';
import { LineEnds } from '../input/line-ends.js';
import { type ParserSetup, StretchParser } from '../parse/stretch-parser.js';
import type { Place, SeekableText } from './seekable-text.js';

/** Whole records that follow each other in a file, with all that it takes to read them on their own. */
export interface Stretch extends Place, Resume {
  /** The bytes of its text, and their CRC-32. */
  length: number;
  checksum: number;
  /** The number of records before it, and in it. */
  before: number;
  count: number;
  /** It runs to the end of the file. */
  isLast: boolean;
}

/** Whether a file still has the text that a stretch was made of. */
export function isIntact(text: SeekableText, stretch: Stretch): boolean {
  let [checksum, length] = [0, 0];
  try {
    for (const chunk of text.read(stretch, stretch.length)) {
      checksum = crc32(chunk, checksum);
      length += chunk.length;
    }
  } catch (error) {
    // What was a bgzip block there is none any more.
    if (!(error instanceof Error && 'syscall' in error)) return false;
    throw error;
  }
  return checksum === stretch.checksum && length === stretch.length;
}

/** Reads the records of a stretch into a sink, yielding after each chunk. It fails if the text has changed. */
export function* readStretch(
  text: SeekableText,
  stretch: Stretch,
  setup: ParserSetup,
  onParser?: (parser: StretchParser) => void,
): Generator<void, void, void> {
  const parser = new StretchParser(setup, stretch);
  onParser?.(parser);
  const lineEnds = new LineEnds();
  let checksum = 0;
  for (const chunk of text.read(stretch, stretch.length)) {
    checksum = crc32(chunk, checksum);
    yield parser.write(lineEnds.convert(chunk));
  }
  if (checksum !== stretch.checksum) throw changedError(setup.source);
  if (stretch.isLast) parser.end();
  else if (!parser.pause()) throw changedError(setup.source);
}

/** The error for a file that another program wrote to in the meantime. */
export function changedError(source: string): ParseError {
  return new ParseError('MALFORMED', 'the file has changed while it was read', { source });
}
