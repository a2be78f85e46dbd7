import type { Format } from '../../formats/format.js';
import type { BlockContext, Reader } from '../../formats/reader.js';
import type { AlignmentEvent } from '../../model/alignment/events.js';
import { type InputPosition, ParseError, placed } from '../../model/errors.js';
import type { Notify } from '../../model/notices.js';
import type { SearchEvent } from '../../model/search/events.js';
import type { Resume } from '../input/input.js';
import type { InputOptions, ParserOptions } from '../options/types.js';
import { checkEventCount, checkLineLength, checkRecordSize, DEFAULT_MAX_DEPTH } from './limits.js';
import { LineBlocks } from './line-blocks.js';
import { LineReaderAdapter } from './line-reader-adapter.js';
import { blockReaderAdapter, type ReaderAdapter } from './reader-adapter.js';

const EVENTS_PER_CHECK = 1 << 12;

/** An event of either kind. */
export type AnyEvent = SearchEvent | AlignmentEvent;

/** Who takes the events of an input. */
export interface EventSink {
  handle(event: AnyEvent): void;
  /** What it keeps in memory until it is complete, which is what `maxRecordSize` applies to. */
  readonly holds: 'hit' | 'row' | 'record';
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

/** Turns a stretch of an input into events, synchronously. It gives errors their place and keeps the limits. */
export class StretchParser {
  readonly #setup: ParserSetup;
  readonly #groupsRows: boolean;
  readonly #linesBefore: number;
  readonly #carry: object;
  readonly #adapter: ReaderAdapter;
  readonly #blocks: LineBlocks;
  #recordOpen = false;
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
    this.#groupsRows = reader.groupsRows ?? false;
    this.#linesBefore = start.line - 1;
    this.#carry = JSON.parse(start.carry);
    const context = this.#context();
    const adapter = 'read' in reader ? new LineReaderAdapter(reader, context) : blockReaderAdapter(reader, context);
    const { piece } = adapter;
    this.#adapter = adapter;
    this.#blocks = new LineBlocks(
      {
        block: (bytes) => adapter.block(this.#held(bytes)),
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

  write(chunk: Buffer): void {
    try {
      this.#blocks.write(chunk);
    } catch (error) {
      throw placed(error, this.#position());
    }
  }

  /** Ends this stretch if the next byte can begin a record, and returns where to resume. Else nothing changes. */
  pause(): Resume | undefined {
    const byLines = this.#adapter instanceof LineReaderAdapter;
    if (this.#skipping || (byLines && (this.#recordOpen || this.#blocks.insideLine))) return undefined;
    return this.#adapter.pause() ? { line: this.#linesBefore + this.#adapter.line, carry: this.carry } : undefined;
  }

  /** Ends the input. */
  end(): void {
    this.#ending = true;
    try {
      this.#blocks.end();
      this.#adapter.end();
      if (this.#recordOpen) throw new ParseError('TRUNCATED', 'the input ends inside a record');
    } catch (error) {
      this.#damaged(error);
    }
  }

  /** Ends the input at an error of the bytes themselves, such as a cut gzip. It is thrown on unless `lenient`. */
  breakOff(error: unknown): void {
    this.#damaged(error, true);
  }

  #context(): BlockContext<AnyEvent> {
    const { options, notify } = this.#setup;
    return {
      options: {
        ...(options as ParserOptions),
        ...this.#setup.sink.hints,
        maxDepth: options.maxDepth ?? DEFAULT_MAX_DEPTH,
      },
      carry: this.#carry,
      emit: (event) => this.#emit(event),
      warn: (code, message, line) => notify({ type: 'input', warning: { code, message, ...this.#position(line) } }),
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
    const { sink, tally, notify, source, format } = this.#setup;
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
      if (type === 'resultStart' && this.#groupsRows) {
        notify({
          type: 'query',
          name: event.result.query.name,
          source,
          format: format.name,
          line: this.#position().line,
        });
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
    const { options, sink, tally, notify } = this.#setup;
    const error = placed(thrown, this.#position());
    const skippable = error instanceof ParseError && (error.code === 'MALFORMED' || error.code === 'TRUNCATED');
    if (!skippable || !options.lenient) throw error;
    if (this.#skipping && !isAnother) return;
    this.#skipping = true;
    tally.damaged++;
    tally.firstDamage ??= error;
    const { reason, source, format, line } = error;
    notify({ type: 'input', warning: { code: 'DAMAGED_RECORD', message: reason, source, format, line } });
    if (this.#recordOpen && this.#hasWholePart) tally.records++;
    if (this.#recordOpen) sink.handle({ type: 'damage' });
    this.#recordOpen = false;
  }

  #position(line: number = this.#adapter?.line ?? 1): InputPosition {
    return { source: this.#setup.source, format: this.#setup.format.name, line: this.#linesBefore + line };
  }
}
