import { isUtf8 } from 'node:buffer';
import type { Transform } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
import { loadDependency } from '../../formats/kit/dependency.js';
import { decodeText, quote } from '../../formats/kit/text.js';
import { isToolMessage, warnOfToolMessage } from '../../formats/kit/tool-messages.js';
import type { BlockContext, LineInput, LineReader, Reading } from '../../formats/reader.js';
import { LF } from '../input/line-ends.js';
import type { ReaderAdapter } from './reader-adapter.js';

const BYTE_ORDER_MARK = 0xfeff;

type Cursor<Event> = { -readonly [Key in keyof LineInput<Event>]: LineInput<Event>[Key] };

/** Runs a line reader: split2 frames the lines, and each resumes the reader's generator. */
export class LineReaderAdapter<Event> implements ReaderAdapter {
  readonly piece: ((bytes: Buffer) => void) | undefined;
  readonly #reader: LineReader<Event>;
  readonly #context: BlockContext<Event>;
  readonly #cursor: Cursor<Event>;
  readonly #lines: Transform;
  #reading: Reading | undefined;
  #line = 1;
  /** Decodes the line that is coming in pieces. */
  #longLine: StringDecoder | undefined;
  /** split2 would turn an error into an event of a later tick, so it waits here for `block` to throw it. */
  #failure: { error: unknown } | undefined;

  constructor(reader: LineReader<Event>, context: BlockContext<Event>) {
    this.#reader = reader;
    this.#context = context;
    this.#cursor = { ...context, line: '', lineNumber: 1, done: false, continued: false };
    this.#lines = loadDependency<typeof import('split2')>('split2')('\n', (line: string) => {
      try {
        if (!this.#failure) this.#take(line);
      } catch (error) {
        this.#failure = { error };
      }
    });
    if (reader.longLines) this.piece = (bytes) => this.#takePiece(bytes, true);
  }

  get line(): number {
    return this.#line;
  }

  block(bytes: Buffer): void {
    const rest = this.#longLine ? this.#endLongLine(bytes) : bytes;
    this.#lines.write(isUtf8(rest) ? rest : rest.toString('latin1').split('\n').map(decodeText).join('\n'));
    if (this.#failure) throw this.#failure.error;
  }

  /** A line reader ends each record on its own last line, so there is nothing to flush. */
  pause(): boolean {
    return true;
  }

  end(): void {
    this.#line = Math.max(1, this.#line - 1);
    this.#cursor.done = true;
    this.#advance('', false);
  }

  #take(raw: string): void {
    // Files joined with `cat` keep their byte-order marks.
    const line = (raw.charCodeAt(0) === BYTE_ORDER_MARK ? raw.slice(1) : raw).trimEnd();
    if (isToolMessage(line)) {
      warnOfToolMessage(this.#context, line);
    } else this.#advance(line, false);
    this.#line++;
  }

  #takePiece(bytes: Buffer, continued: boolean): void {
    this.#longLine ??= new StringDecoder();
    this.#advance(continued ? this.#longLine.write(bytes) : this.#longLine.end(bytes), continued);
  }

  #endLongLine(bytes: Buffer): Buffer {
    const end = bytes.indexOf(LF);
    this.#takePiece(bytes.subarray(0, end), false);
    this.#longLine = undefined;
    this.#line++;
    return bytes.subarray(end + 1);
  }

  #advance(line: string, continued: boolean): void {
    const cursor = this.#cursor;
    cursor.line = line;
    cursor.lineNumber = this.#line;
    cursor.continued = continued;
    // The line that shows one record to be damaged may be the first of the next, so a new start sees it again.
    const started = this.#reading !== undefined;
    if (!this.#step() && started && !cursor.done) this.#step();
  }

  #step(): boolean {
    const cursor = this.#cursor;
    try {
      this.#reading ??= this.#reader.read(cursor);
      const returned = this.#reading.next().done;
      if (cursor.done && !returned) cursor.fail('TRUNCATED', 'the input ends inside a record');
      if (returned) this.#reading = undefined;
      if (returned && cursor.line !== '') cursor.fail('MALFORMED', `unexpected text: ${quote(cursor.line)}`);
      return true;
    } catch (error) {
      this.#reading = undefined;
      this.#context.damaged(error);
      return false;
    }
  }
}
