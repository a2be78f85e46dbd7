import type { Format } from '../../formats/format.js';
import { NUL_BYTES } from '../../formats/kit/text.js';
import type { BlockContext, Reader, Scanned } from '../../formats/reader.js';
import type { AlignmentEvent } from '../../model/alignment/events.js';
import { arena } from '../../model/batch/arena.js';
import { firstIndices } from '../../model/batch/indices.js';
import type { Scan } from '../../model/batch/scan.js';
import { firstResultsOf, replay } from '../../model/batch/scan.js';
import type { Warning } from '../../model/errors.js';
import { type InputPosition, ParseError, placed } from '../../model/errors.js';
import type { Notify, QueriesNotice } from '../../model/notices.js';
import type { SearchEvent } from '../../model/search/events.js';
import type { SearchFilters } from '../../operations/search/options.js';
import { needsQueriesTogether } from '../../operations/search/pipeline.js';
import { parseExpression } from '../../operations/search/where/syntax.js';
import type { Resume } from '../input/input.js';
import { LF } from '../input/line-ends.js';
import type { InputOptions, ParserOptions } from '../options/types.js';
import { canHoldHits, checkEventCount } from './heap.js';
import type { FeedTarget } from './kernel-feed.js';
import { KernelFeed, SHARING } from './kernel-feed.js';
import { kernelFor, queryNamesOf } from './kernel-use.js';
import { checkLineLength, checkRecordSize, DEFAULT_MAX_DEPTH } from './limits.js';
import { LineBlocks } from './line-blocks.js';
import { LineReaderAdapter } from './line-reader-adapter.js';
import { blockReaderAdapter, type ReaderAdapter } from './reader-adapter.js';
import { SpillingQueue } from './spilling-queue.js';

const EVENTS_PER_CHECK = 1 << 12;
/** Fewer than these part the entries of HH-suite's databases. */
const ZEROS = Buffer.alloc(4);
const ON_THIS_LINE = Int32Array.of(0);

/** An event of either kind. */
export type AnyEvent = SearchEvent | AlignmentEvent;

/** Who takes the events of an input. */
export interface EventSink {
  handle(event: AnyEvent): void;
  /** Takes the records that the kernel has read. Without it, they come as events. */
  scanned?(scan: Scan): void;
  /** Deals with the events so far, since no more come for now, or a message is to follow them. */
  flush?(): void;
  /** It makes no objects of a scan, so large ones suit it. */
  readonly isColumnar?: boolean;
  /** Whether the rows of one subject must be one hit, even if a table's rows then leave the file's order. */
  readonly joinsHits?: boolean;
  /** What it keeps in memory until it is complete, which is what `maxRecordSize` applies to. */
  readonly holds: 'hit' | 'row' | 'record';
  /** Where it chooses records by their numbers: how many it has had, and a way to count those that are not read. */
  readonly numbering?: { readonly count: number; skip(count: number): void };
  /** What the reader may leave undone. */
  readonly hints?: object;
  /** Is called by the read functions after a source's last input, unless reading failed. */
  end?(): void;
}

/** What has been read of one input so far, in however many stretches. */
export interface Tally {
  records: number;
  damaged: number;
  firstDamage?: ParseError;
}

/** The surroundings of a stretch of reading. */
export interface ParserSetup {
  source: string;
  format: Format;
  options: InputOptions;
  sink: EventSink;
  notify: Notify;
  tally: Tally;
}

/** The reader behind a format. */
export function readerOf(format: Format): Reader<AnyEvent> {
  const reader = format.reader ?? (format.kind === 'alignment' ? format.readAs?.reader : undefined);
  if (!reader) throw new TypeError(`${format.name} has no reader`);
  return reader;
}

/** Whether a query that returns is worth a warning. */
export function notesQueries({ groupsRows = false }: Reader<AnyEvent>, options: InputOptions & SearchFilters): boolean {
  return !options.group && !options.swap && (groupsRows || needsQueriesTogether(options));
}

/** Turns a stretch of an input into events, synchronously. It gives errors their place and keeps the limits. */
export class StretchParser {
  readonly #setup: ParserSetup;
  readonly #notesQueries: boolean;
  #linesBefore: number;
  readonly #carry: object;
  readonly #adapter: ReaderAdapter;
  readonly #blocks: LineBlocks;
  /** The readers of XML and JSON see to that themselves. */
  readonly #refusesZeros: boolean;
  /** Present once the input has proved large enough for the kernel, if its format has a scanner. */
  #feed: KernelFeed | undefined;
  #size = 0;
  #recordOpen = false;
  /** The last bytes that were dealt with are whole records that the kernel took. */
  #isAfterScan = false;
  /** After damage, until the next record starts. */
  #skipping = false;
  /** The open result has something that `lenient` would keep. */
  #hasWholePart = false;
  #ending = false;
  #heldBytes = 0;
  #heldEvents = 0;

  constructor(setup: ParserSetup, start: Resume) {
    const { options } = setup;
    const reader = readerOf(setup.format);
    this.#setup = setup;
    this.#notesQueries = notesQueries(reader, options);
    this.#linesBefore = start.line - 1;
    this.#carry = JSON.parse(start.carry);
    const context = this.#context();
    const adapter = 'read' in reader ? new LineReaderAdapter(reader, context) : blockReaderAdapter(reader, context);
    const { piece } = adapter;
    this.#adapter = adapter;
    this.#refusesZeros = setup.format.kind === 'search' && !('blocks' in reader && reader.blocks === 'anywhere');
    this.#blocks = new LineBlocks(
      {
        block: (bytes) => this.#toReader(this.#held(bytes)),
        piece: piece && ((bytes) => piece(this.#held(bytes))),
        checkLineLength: (length) => checkLineLength(length, options),
      },
      { eager: 'blocks' in reader && reader.blocks === 'anywhere', maxLineLength: options.maxLineLength },
    );
  }

  /** What the reader remembers between records, as JSON. */
  get carry(): string {
    return JSON.stringify(this.#carry);
  }

  /** Whether bytes are held back for the kernel, which `drain` would deal with. */
  get isWaiting(): boolean {
    return this.#feed?.isWaiting ?? false;
  }

  /** Where the kernel has ended a record, if it holds back all the bytes since, and how many those are. */
  get lastRecordEnd(): (Resume & { held: number }) | undefined {
    return this.#isAfterScan && this.#feed ? { ...this.#resume(), held: this.#feed.held } : undefined;
  }

  /** Memory to read about `size` more bytes into, from which `write` need not copy them. */
  room(size: number): Buffer | undefined {
    this.#expect(size);
    return this.#feed?.room(size);
  }

  /** The kernel saves a scan if it is told that a `pause` follows at once. */
  write(chunk: Buffer, isBeforePause = false): void {
    this.#expect(chunk.length);
    this.#size += chunk.length;
    this.#flushing(() => (this.#feed ? this.#feed.write(chunk, isBeforePause) : this.#blocks.write(chunk)));
  }

  /** Deals with all the bytes so far. */
  drain(): void {
    this.#flushing(() => this.#feed?.drain());
  }

  /** Ends this stretch if the next byte can begin a record, and returns where to resume. Else nothing changes. */
  pause(): Resume | undefined {
    const isPaused = this.#flushing(() => {
      this.#feed?.drain(true);
      const byLines = this.#adapter instanceof LineReaderAdapter;
      return !this.#skipping && !(byLines && (this.#recordOpen || this.#blocks.insideLine)) && this.#adapter.pause();
    });
    return isPaused ? this.#resume() : undefined;
  }

  /**
   * After a `pause`, goes on at some other record, and returns whether it can. That takes a last record that the
   * kernel has read, since the tokenizer then knows no more than its `carry`.
   */
  jumpTo({ line, carry }: Resume): boolean {
    if (!this.#isAfterScan || carry !== this.carry) return false;
    this.#linesBefore = line - this.#adapter.line;
    return true;
  }

  /** Ends the input. */
  end(): void {
    this.drain();
    this.#ending = true;
    this.#flushing(() => {
      try {
        this.#blocks.end();
        this.#adapter.end();
        if (this.#recordOpen) throw new ParseError('TRUNCATED', 'the input ends inside a record');
      } catch (error) {
        this.#damaged(error);
      }
    });
  }

  /** Ends the input at an error of the bytes themselves, such as a cut gzip. It is thrown on unless `lenient`. */
  breakOff(error: unknown): void {
    this.drain();
    this.#flushing(() => {
      if (this.#setup.options.lenient) this.#adapter.breakOff?.();
      this.#damaged(error, true);
    });
  }

  #resume(): Resume {
    return { line: this.#linesBefore + this.#adapter.line, carry: this.carry };
  }

  /** Does some reading. What it has reported is dealt with afterwards, also before an error of its own is thrown on. */
  #flushing<T>(read: () => T): T {
    try {
      return read();
    } catch (error) {
      throw placed(error, this.#position());
    } finally {
      this.#setup.sink.flush?.();
    }
  }

  /** Starts the kernel once the input proves large. It also does lesser jobs for the formats that it does not scan. */
  #expect(size: number): void {
    const { options, format } = this.#setup;
    if (this.#feed || this.#size + size < SHARING.smallInput) return;
    const scanner = this.#adapter.kernelScanner;
    const isAlignment = format.kind === 'alignment' && !format.readAs;
    if (isAlignment && this.#size + size < SHARING.smallAlignments) return;
    const kernel = kernelFor(options);
    if (!kernel || !scanner) return;
    const target: FeedTarget = {
      toReader: (bytes) => {
        this.#isAfterScan = false;
        this.#blocks.write(bytes);
      },
      scanned: (scanned, length) => this.#takeScan(scanned, length),
    };
    this.#feed = new KernelFeed(kernel, scanner, target, this.#size === 0);
  }

  #takeScan({ scan, tally: found, resultLines, warnings = [] }: Scanned & { scan: Scan }, size: number): void {
    const { sink, tally } = this.#setup;
    const deliver = (part: Scan): void =>
      sink.scanned ? sink.scanned(part) : replay(part, (event) => sink.handle(event));
    this.#isAfterScan = !scan.isInsideResult;
    for (const { line, ...warning } of warnings)
      this.#tell({ ...warning, ...this.#position(this.#adapter.line + line) });
    if (scan.isInsideResult) {
      deliver(scan);
      this.#hasWholePart = true;
      if (sink.holds === 'hit') this.#letGo();
      else {
        this.#heldEvents += found.hsps + 2 * found.hits;
        this.#heldBytes += size;
        checkRecordSize(this.#heldBytes, this.#setup.options);
        checkEventCount(this.#heldEvents);
      }
    } else {
      if (this.#notesQueries) this.#noteScannedQueries(scan, resultLines ?? firstIndices(found.results), deliver);
      deliver(scan);
      this.#skipping = false;
      this.#letGo();
      tally.records += found.results;
    }
    this.#adapter.kernelScanner?.skipLines(found.lines);
  }

  /** If a query that returns is an error, those before it are still delivered. */
  #noteScannedQueries(scan: Scan, lines: Int32Array, deliver: (part: Scan) => void): void {
    arena.during(() => {
      const notice = this.#queriesNotice(queryNamesOf(scan), lines);
      try {
        this.#setup.notify(notice);
      } catch (error) {
        if (notice.done > 0) deliver(firstResultsOf(scan, notice.done));
        throw error;
      }
    });
  }

  #queriesNotice({ bytes, spans }: Pick<QueriesNotice, 'bytes' | 'spans'>, lines: Int32Array): QueriesNotice {
    const { source, format } = this.#setup;
    const line = readerOf(format).groupsRows ? this.#position().line : undefined;
    return { type: 'queries', source, format: format.name, bytes, spans, lines, line, done: 0 };
  }

  /** A message follows the records before it. */
  #tell(warning: Warning): void {
    this.#setup.sink.flush?.();
    this.#setup.notify({ type: 'input', warning });
  }

  #context(): BlockContext<AnyEvent> {
    const { options, sink } = this.#setup;
    const { where } = options as SearchFilters;
    return {
      joinsHits: sink.joinsHits,
      isStrict: options.strict,
      canHold: canHoldHits,
      blockQueue: () => new SpillingQueue(options.tempDir),
      options: {
        ...(options as ParserOptions),
        ...sink.hints,
        whereFields: where === undefined ? undefined : parseExpression(where).fields,
        maxDepth: options.maxDepth ?? DEFAULT_MAX_DEPTH,
      },
      carry: this.#carry,
      emit: (event) => this.#emit(event),
      warn: (code, message, line) => this.#tell({ code, message, ...this.#position(line) }),
      fail: (code, reason, line) => {
        // What is wrong with a last line that has no end, or after it, is most likely that the rest is missing.
        const cut = code === 'MALFORMED' && this.#ending && line === undefined;
        throw new ParseError(
          cut ? 'TRUNCATED' : code,
          cut ? `the input ends early: ${reason}` : reason,
          this.#position(line),
        );
      },
      damaged: (error, isAnother) => this.#damaged(error, isAnother),
    };
  }

  #emit(event: AnyEvent): void {
    const { sink, tally, notify } = this.#setup;
    const { type } = event;
    if (type === 'hsp') this.#hasWholePart = true;
    else if (type === 'row') {
      if (sink.holds === 'row') this.#letGo();
    } else if (type === 'hitEnd') {
      this.#hasWholePart = true;
      if (sink.holds === 'hit') this.#letGo();
    } else if (type === 'resultStart' || type === 'alignmentStart') {
      this.#recordOpen = true;
      this.#skipping = false;
      this.#hasWholePart = false;
      if (type === 'resultStart' && this.#notesQueries) {
        const bytes = Buffer.from(event.result.query.name);
        notify(this.#queriesNotice({ bytes, spans: Int32Array.of(0, bytes.length) }, ON_THIS_LINE));
      }
    } else if (type === 'resultEnd' || type === 'alignmentEnd') {
      this.#recordOpen = false;
      this.#letGo();
      tally.records++;
    }
    sink.handle(event);
    if (++this.#heldEvents % EVENTS_PER_CHECK === 0) checkEventCount(this.#heldEvents);
  }

  #letGo(): void {
    this.#heldBytes = 0;
    this.#heldEvents = 0;
  }

  #held(bytes: Buffer): Buffer {
    checkRecordSize(this.#heldBytes, this.#setup.options);
    this.#heldBytes = this.#skipping ? 0 : this.#heldBytes + bytes.length;
    return bytes;
  }

  #damaged(thrown: unknown, isAnother = false): void {
    const { options, sink, tally } = this.#setup;
    const error = placed(thrown, this.#position());
    const skippable = error instanceof ParseError && (error.code === 'MALFORMED' || error.code === 'TRUNCATED');
    if (!skippable) throw error;
    if (!options.lenient) throw this.#withAdvice(error);
    if (this.#skipping && !isAnother) return;
    this.#skipping = true;
    tally.damaged++;
    tally.firstDamage ??= error;
    const { reason, source, format, line } = error;
    this.#tell({ code: 'DAMAGED_RECORD', message: reason, source, format, line });
    if (this.#recordOpen && this.#hasWholePart) tally.records++;
    if (this.#recordOpen) sink.handle({ type: 'damage' });
    this.#recordOpen = false;
  }

  /** An input that ends before anything is whole has nothing for `lenient` to keep. */
  #withAdvice(error: ParseError): ParseError {
    const isEmpty = error.code === 'TRUNCATED' && this.#setup.tally.records === 0 && !this.#recordOpen;
    if (isEmpty || error.advice || error.reason.includes('--lenient')) return error;
    return new ParseError(error.code, error.reason, error, '--lenient skips what is damaged and keeps the rest');
  }

  /** Zeros in a title or a comment would otherwise hide all that they have overwritten. */
  #toReader(bytes: Buffer): void {
    const zeros = this.#refusesZeros ? bytes.indexOf(ZEROS) : -1;
    const line = zeros < 0 ? 0 : bytes.lastIndexOf(LF, zeros) + 1;
    if (line > 0) this.#adapter.block(bytes.subarray(0, line));
    if (zeros >= 0 && !this.#setup.options.lenient)
      throw this.#withAdvice(new ParseError('MALFORMED', NUL_BYTES, this.#position()));
    if (zeros >= 0) this.#tell({ code: 'NUL_BYTES', message: NUL_BYTES, ...this.#position() });
    this.#adapter.block(line > 0 ? bytes.subarray(line) : bytes);
  }

  #position(line: number = this.#adapter?.line ?? 1): InputPosition {
    return { source: this.#setup.source, format: this.#setup.format.name, line: this.#linesBefore + line };
  }
}
