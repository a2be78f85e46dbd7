import type { SimpleAlign } from '../model/alignment/simple-align.js';
import type { Batch } from '../model/batch/batch.js';
import type { Hit } from '../model/search/hit.js';
import type { Result } from '../model/search/result.js';
import type { FormatWriteOptions } from './options.js';
import type { Output } from './output.js';

/** What a writer is given to do its work. */
export interface WriteContext {
  readonly options: FormatWriteOptions;
  readonly out: Output;
  /** @internal Writes text that is to follow all of `out`, for a format whose header is known only at the end. */
  defer(text: string): void;
  /** @internal The output's file, if it is one. */
  readonly path?: string;
  /** @internal It writes pieces in a thread, so `takePart` is called and `end` is not. */
  readonly isInPieces?: boolean;
  /** Reports what the format cannot hold. Only the first warning of each `code` is passed on. */
  warn(code: string, message: string): void;
}

/** The two ends of an output. */
export interface Serializer {
  /** Called once before the first record, also if there is none, unless the output goes on from earlier data. */
  begin?(): void;
  /** Called once after the last record. It is not called after an error, so a cut output never looks whole. */
  end?(): void;
  /** @internal In a thread: hands over what the last piece gave besides bytes, as plain data. */
  takePart?(): unknown;
  /** @internal Takes such a part, in the order of the pieces. */
  addPart?(part: unknown): void;
}

/** Writes search results to its context's `out`. */
export interface SearchSerializer extends Serializer {
  /** With this method a serializer gets each hit as soon as it is read, and must not rely on `result.hits`. */
  hit?(hit: Hit, result: Result): void;
  /** Called at the end of each result. Without a `hit` method, the result has all its hits. */
  result?(result: Result): void;
  /** @internal Takes batches in place of hits. Beside `result` it gets only the kernel's whole results, and that gets the others. */
  batch?(batch: Batch): void;
  /** @internal What it writes of an HSP does not depend on the other HSPs of its hit, so a table's rows keep their order. */
  isRowByRow?: boolean;
}

/** Writes alignments to its context's `out`. */
export interface AlignmentSerializer extends Serializer {
  alignment(alignment: SimpleAlign): void;
}

/** How a format is written. */
export interface Writer<S extends Serializer> {
  /** Throws an `OptionError` for options that it cannot follow. */
  serializer(context: WriteContext): S;
  /** The options that it follows. The user is warned of any other. */
  takes?: readonly (keyof FormatWriteOptions)[];
  /** The media type, where it is not plain text. */
  mediaType?: string;
  /** Whether a record's bytes depend on that record alone and there is no ending, so that threads can share the work. */
  isStateless?(options: FormatWriteOptions): boolean;
  /** @internal The bytes of input that a thread should take at once, where it needs more than is usual. */
  pieceSize?: number;
  /** A file is one document, so nothing can be appended to it. */
  singleDocument?: boolean;
}
