import type { Kernel, Tally } from '../kernel/kernel.js';
import type { Scan } from '../model/batch/scan.js';
import type { ParseErrorCode } from '../model/errors.js';
import type { FormatReadOptions, Outline } from './options.js';

/** The beginning of an input, without leading blank lines or a tool's captured warnings. */
export interface Head {
  text: string;
  /** The same text as lines, without trailing blanks. A line of over 4 KB may be cut. */
  lines: readonly string[];
  options: FormatReadOptions;
}

/**
 * A format's opinion of a head. It is asked about ever longer heads, from one line up to 64 KB, and the first
 * `sure` wins, so that a pipe is read as soon as it can be. `maybe` counts only for the longest head, where the
 * suffix and then the registry's order decide.
 */
export type Verdict = 'sure' | 'maybe' | 'no';

/** What a reader is given to do its work. */
export interface ReadContext<Event, Carry extends object = object> {
  readonly options: FormatReadOptions & { readonly maxDepth: number; readonly lenient?: boolean };
  /**
   * All that the reader remembers from one record to the next, such as the report's header, as plain JSON data.
   * It starts empty at the top of a file. A thread or shard that starts in the middle is handed a copy and the
   * work is done again if it changes, so it must hold no counter nor anything else that differs by record.
   */
  readonly carry: Partial<Carry>;
  /** Reports an event. The receiver may keep and change its objects, so none is used twice. */
  emit(event: Event): void;
  /** Reports an oddity that reading survives. `code` names its kind, in upper case. */
  warn(code: string, message: string, line?: number): void;
  /** Throws the `ParseError`, by default for the line being read. */
  fail(code: ParseErrorCode, reason: string, line?: number): never;
}

/** The part of a reader's context that checking a value needs. */
export type Failing = Pick<ReadContext<never>, 'fail'>;

/** How a reader that catches its own errors goes on after them. */
export interface Recovery {
  /**
   * Takes an error that was caught while reading a record. It throws it on, unless `lenient` is set: then it ends
   * the open record, and the reader goes on at the next one. Errors before that are not counted, unless the reader
   * knows one to be in a record of its own and says so with `isAnother`.
   */
  damaged(error: unknown, isAnother?: boolean): void;
}

/** A cursor on the lines of an input. A bare `yield` moves it to the next line. */
export interface LineInput<Event, Carry extends object = object> extends ReadContext<Event, Carry>, Recovery {
  /** The current line, decoded, without its end or trailing blanks. Empty once `done`. */
  readonly line: string;
  readonly lineNumber: number;
  /** Whether the cursor is past the last line. Yielding then is a `TRUNCATED` error, so no loop runs for ever. */
  readonly done: boolean;
  /** Whether the current line is a piece of a longer one that goes on. Only a reader with `longLines` sees that. */
  readonly continued: boolean;
}

/** A stretch of reading: it starts on the current line and leaves the cursor on the first that it did not use. */
export type Reading<T = void> = Generator<void, T, void>;

/** How an input is cut for threads and shards. Both functions get bytes with LF line ends. */
export interface Splitting<Carry extends object = object> {
  /**
   * The offset of the first record that starts at or after `from`, or -1. The bytes begin and end anywhere, so a
   * start that they cannot prove is passed over. Looking back before `from` is allowed.
   */
  nextRecord(bytes: Buffer, from: number, carry: Partial<Carry>): number;
  /** The offset of the last report header in the bytes, or -1. It lets a shard read reports joined with `cat`. */
  lastHeader?(bytes: Buffer): number;
}

interface ReaderBase<Carry extends object> {
  detect(head: Head): Verdict;
  splitting?: Splitting<Carry>;
  /** @internal Its tokenizer has a `kernelScanner`. */
  hasKernel?: boolean;
  /** @internal Is asked about ever more whole lines from the top, until it answers or they are all. */
  outline?(top: Buffer, options: FormatReadOptions, isAll: boolean): Outline | undefined;
  /** Rows are grouped into results by their query, so a query that returns later is worth a warning. */
  groupsRows?: boolean;
  /** A file with no record, only a header or comments, is what the program writes when it finds nothing. */
  mayBeEmpty?: boolean;
}

/** The reader of a format that is read line by line. */
export interface LineReader<Event, Carry extends object = object> extends ReaderBase<Carry> {
  /**
   * Reads records from the current line to the end of the input. Under `lenient` it is started anew after damage,
   * on each following line until one begins a record. It emits a record's start on the record's first line or soon
   * after, and its end without waiting for a line of the next.
   */
  read(input: LineInput<Event, Carry>): Reading;
  /** Takes a line of many megabytes in pieces, untrimmed and marked `continued`, rather than whole. */
  longLines?: boolean;
}

/** What a block reader is given. */
export interface BlockContext<Event, Carry extends object = object> extends ReadContext<Event, Carry>, Recovery {
  /** @internal Whether a warning ends the reading. */
  readonly isStrict?: boolean;
  /** @internal Whether the rows of one subject must be one hit, even if the rows then leave the file's order. */
  readonly joinsHits?: boolean;
  /** @internal Whether a reader may hold this many hits for that. */
  canHold?(hits: number): boolean;
  /** @internal Gives a place for bytes that have to wait, and may be too many for the memory. */
  blockQueue?(): BlockQueue;
}

/** @internal Blocks of bytes that are taken out in the order in which they came. Both ways they are only lent. */
export interface BlockQueue {
  push(bytes: Buffer): void;
  shift(): Buffer | undefined;
}

/** @internal What the kernel made of the bytes that it was offered. */
export interface Scanned {
  tally: Tally;
  /** Absent if not one record was regular and whole. */
  scan?: Scan;
  /** Where rows are grouped by their query: the line of each result, counted from 0 at the first byte. */
  resultLines?: Int32Array;
  /** What the tokenizer would have said of these records, with lines counted in the same way. */
  warnings?: { code: string; message: string; line: number }[];
}

/** @internal Lets the kernel read the regular records of a format, in place of its tokenizer. */
export interface KernelScanner {
  /** The offset of the first record or hit that may start at or after `from`, or -1. */
  nextStart(bytes: Buffer, from: number): number;
  /**
   * Scans the bytes between two addresses, which come next in the input, if the tokenizer is where a record or hit
   * can start. If that gives a scan, the tokenizer ends what it has open there, and is ready for the bytes after it.
   * After whole records it is ready for any record with the same `carry`, even once it was paused.
   */
  scan(kernel: Kernel, start: number, end: number): Scanned | undefined;
  /** Bytes that begin a record, for a format in which only those show that the one before is whole. */
  readonly follower?: string;
  /** Moves the tokenizer's `line` on, once the scan has been dealt with. */
  skipLines(count: number): void;
}

/** The state machine of a block reader. */
export interface BlockTokenizer {
  /** The line being read, counted from 1 at the first block. Between calls, the line of the first unread byte. */
  readonly line: number;
  /** Takes the next bytes, with LF line ends. They are only lent, and are best read as Latin-1, a character per byte. */
  write(block: Buffer): void;
  /**
   * Says that the next byte begins a record. If that is so, it ends the open record, leaves `line` on the line of
   * that byte and returns true; it is not used after that. If not, it changes nothing and returns false.
   */
  pause?(): boolean;
  /** @internal */
  readonly kernelScanner?: KernelScanner;
  /** @internal Under `lenient`: reports what it has held back, since no more bytes can be read. */
  breakOff?(): void;
  end(): void;
}

/** The reader of a format that scans blocks of text itself, for speed or because it has no lines. */
export interface BlockReader<Event, Carry extends object = object> extends ReaderBase<Carry> {
  /** With `lines`, every block ends in LF, the input's last included. With `anywhere`, blocks end at any byte. */
  blocks: 'lines' | 'anywhere';
  tokenizer(context: BlockContext<Event, Carry>): BlockTokenizer;
}

/** How a format is recognised and turned into events. */
export type Reader<Event> = LineReader<Event> | BlockReader<Event>;
