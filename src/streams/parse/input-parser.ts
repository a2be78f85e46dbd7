import { OptionError, ParseError } from '../../model/errors.js';
import type { Notice, Notify } from '../../model/notices.js';
import { isLate } from '../abort.js';
import type { Input, Resume } from '../input/input.js';
import type { PlainFile } from '../input/plain-file.js';
import { FileRange } from '../input/plain-file.js';
import type { InputOptions } from '../options/types.js';
import { type EventSink, type ParserSetup, readerOf, StretchParser, type Tally } from './stretch-parser.js';

/** How long the kernel waits for the rest of a record from a slow pipe, in milliseconds. */
export const KERNEL_PATIENCE = 25;

/** An input whose index may tell where the wanted records are. */
export interface NarrowedInput extends Input {
  /** Reads only there, in place of `chunks`, unless it gives nothing. It tells of each parser that it starts. */
  readChosen?(setup: ParserSetup, onParser: (parser: StretchParser) => void): AsyncIterable<void> | undefined;
}

/** The reading of one input from its first byte to its last, in order. Threads can do stretches of it. */
export class InputParser {
  readonly #input: NarrowedInput;
  readonly #setup: ParserSetup;
  /** A tokenizer at work, or the place between two records where the last one stopped. */
  #state: StretchParser | Resume;
  #lostData = false;
  #range: FileRange | undefined;

  constructor(input: Input, options: InputOptions, sink: EventSink, notify: Notify) {
    const { source, format, share } = input;
    const tally: Tally = { records: 0, damaged: 0 };
    this.#input = input;
    this.#setup = {
      source,
      format,
      options,
      sink,
      tally,
      notify: share && !share.first ? withoutLines(notify) : notify,
    };
    this.#state = input.start;
  }

  /** What the reader remembers between records at this point, as JSON. */
  get carry(): string {
    return this.#state.carry;
  }

  /** Where reading rests between two records, if it does. */
  get resting(): Resume | undefined {
    return this.#state instanceof StretchParser ? undefined : this.#state;
  }

  /** Reads the whole input, yielding after each chunk, or each `step` bytes of one, so that the caller can pass on what the sink got. */
  async *run(step = Infinity): AsyncGenerator<void, void, void> {
    const chosen = this.#input.readChosen?.(this.#setup, (parser) => {
      this.#state = parser;
    });
    if (chosen) return yield* chosen;
    const { file } = this.#input;
    if (file) {
      yield* this.readRange(file, file.start, Infinity, step);
      return this.end();
    }
    for (;;) {
      const coming = nextChunk(this.#input);
      if (this.isWaiting && (await isLate(coming, KERNEL_PATIENCE))) yield this.drain();
      const { chunk, failure } = await coming;
      if (!chunk && this.#resumeAfter(failure)) continue;
      if (!chunk) return this.end(failure);
      for (let at = 0; at < chunk.length; at += step) {
        this.write(chunk.subarray(at, at + step));
        yield;
      }
    }
  }

  /** As `run`, for the bytes of the input's file between two offsets. */
  async *readRange(file: PlainFile, from: number, to: number, step = Infinity): AsyncGenerator<void, void, void> {
    const range = this.rangeOf(file, from, to);
    while (this.readSome(range, step)) {
      yield;
      await file.reached(range.position);
    }
  }

  /** The bytes of the input's file between two offsets, which are to be read next. */
  rangeOf(file: PlainFile, from: number, to: number): FileRange {
    this.#range = new FileRange(file.descriptor, from, to, from === this.#range?.position ? this.#range : undefined);
    return this.#range;
  }

  /** Reads up to `step` more bytes of such a range, and returns whether it had any. */
  readSome(range: FileRange, step = Infinity): boolean {
    return range.readInto(this.#stretch(), step);
  }

  /** Whether bytes are held back for the kernel. */
  get isWaiting(): boolean {
    return this.#state instanceof StretchParser && this.#state.isWaiting;
  }

  /** Deals with all the bytes so far, rather than wait for the end of their record. */
  drain(): void {
    if (this.#state instanceof StretchParser) this.#state.drain();
  }

  write(chunk: Buffer): void {
    this.#stretch().write(chunk);
  }

  /** Comes to rest, if the next byte can begin a record. */
  pause(): void {
    if (this.#state instanceof StretchParser) this.#state = this.#state.pause() ?? this.#state;
  }

  /** Takes over a stretch that a thread read from where reading rests, with its lines counted from 1. */
  skip(from: Resume, stretch: { end: Resume; records: number; notices: Notice[] }): void {
    for (const notice of stretch.notices) this.#setup.notify(withLine(notice, (line) => line + from.line - 1));
    this.#setup.tally.records += stretch.records;
    this.#state = { line: from.line + stretch.end.line - 1, carry: stretch.end.carry };
  }

  /** Ends the input, at its last byte or at the `failure` that reading its bytes met. */
  end(failure?: unknown): void {
    const { source, format, share, start } = this.#input;
    const { tally, notify } = this.#setup;
    if (failure) this.#stretch().breakOff(failure);
    else if (share?.nextCarry !== undefined) this.#endShare(share.nextCarry);
    else this.#stretch().end();

    if (tally.records === 0 && !share) {
      if (tally.firstDamage) throw tally.firstDamage;
      if (!readerOf(format).mayBeEmpty) {
        const position = { source, format: format.name, line: start.line };
        throw new ParseError('MALFORMED', `the input holds no ${format.name} record`, position);
      }
    }
    if (tally.damaged > 0) {
      const besides = failure || this.#lostData ? ', besides all in the part of the input that is lost' : '';
      const message = `${tally.damaged} damaged ${tally.damaged === 1 ? 'record was' : 'records were'} skipped, wholly or in part${besides}`;
      notify({ type: 'input', warning: { code: 'DAMAGE_COUNT', message, source, format: format.name } });
    }
  }

  /** Under `lenient`, goes on behind a stretch of the input that was lost, if the input can. */
  #resumeAfter(failure: unknown): boolean {
    const resume = this.#input.resume?.(failure, this.carry);
    if (!resume) return false;
    this.#stretch().breakOff(failure);
    this.#state = resume;
    this.#lostData = true;
    return true;
  }

  /** Each shard checks the state that the next one assumes, so shards that all succeed are all right. */
  #endShare(nextCarry: string): void {
    this.pause();
    if (!this.resting)
      this.#stretch().breakOff(
        new ParseError('MALFORMED', 'the last record of this shard does not end where the next begins'),
      );
    else if (this.carry !== nextCarry) {
      const reason = 'reports with different headers are joined in this file. Shard each on its own, or read it whole';
      const { source, format } = this.#input;
      throw new ParseError('UNSUPPORTED', reason, { source, format: format.name, line: this.resting.line });
    }
  }

  #stretch(): StretchParser {
    if (!(this.#state instanceof StretchParser)) this.#state = new StretchParser(this.#setup, this.#state);
    return this.#state;
  }
}

/** An input's next chunk. At its end there is none, and a `failure` if an error ended it. */
export function nextChunk({ chunks }: Input): Promise<{ chunk?: Buffer; failure?: unknown }> {
  return chunks.next().then(
    (next) => (next.done ? {} : { chunk: next.value }),
    (failure: unknown) => ({ failure }),
  );
}

function withLine(notice: Notice, map: (line: number) => number | undefined): Notice {
  if (notice.type === 'found' || notice.type === 'aligned' || notice.type === 'end') return notice;
  if (notice.type === 'queries') return { ...notice, line: notice.line && map(notice.line) };
  return { ...notice, warning: { ...notice.warning, line: notice.warning.line && map(notice.warning.line) } };
}

/** A shard knows its lines only from its own start, and a warning is not worth reading the file up to there. */
function withoutLines(notify: Notify): Notify {
  return (notice) =>
    notify(notice.type === 'queries' ? Object.assign(notice, { line: undefined }) : withLine(notice, () => undefined));
}

/**
 * Runs the steps of reading an input and yields what `take` has after each. What was whole before an error is
 * yielded before the error is thrown.
 */
export async function* yieldAfterSteps<T>(
  input: Input,
  steps: AsyncIterable<void>,
  take: () => T[],
): AsyncGenerator<T[], void, void> {
  let failure: { error: unknown } | undefined;
  try {
    for await (const _ of steps) {
      const batch = take();
      if (batch.length > 0) yield batch;
    }
  } catch (error) {
    // Wrong usage that only the first record shows, such as a mistyped field, should not leave a header behind.
    if (error instanceof OptionError) throw error;
    failure = { error: await withFileLine(error, input) };
  }
  const last = take();
  if (last.length > 0) yield last;
  if (failure) throw failure.error;
}

async function withFileLine(error: unknown, { share }: Input): Promise<unknown> {
  if (!(error instanceof ParseError) || !share || share.first || error.line === undefined) return error;
  const { code, reason, source, format, line, advice } = error;
  return new ParseError(code, reason, { source, format, line: line + (await share.countLinesBefore()) }, advice);
}
