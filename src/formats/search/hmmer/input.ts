import type { SearchEvent } from '../../../model/search/events.js';
import type { NamedValues } from '../../../model/search/records.js';
import { Lines } from '../../kit/scan/lines.js';
import { decodeText, quote } from '../../kit/text.js';
import { isToolMessage, warnOfToolMessage } from '../../kit/tool-messages.js';
import type { BlockContext } from '../../reader.js';

/** What a report says before its first query. */
export interface Header {
  algorithm: string;
  version: string;
  database?: string;
  parameters: NamedValues;
}

/** The header of the report that is being read, if it has one. */
export interface Carry {
  header: Header;
}

/** What the reader of a report is given. */
export type Context = BlockContext<SearchEvent, Carry>;

const SPACE = 32;

/**
 * A cursor on the lines of a report. As in a line reader, a bare `yield` moves it on. Nearly all of a report is
 * indented or blank, and such lines are loaded only together with the line that ends their run, so within a run
 * `step` can move on at once.
 */
export class Input extends Lines {
  readonly options: Context['options'];
  readonly carry: Context['carry'];
  readonly emit: Context['emit'];
  readonly warn: Context['warn'];
  readonly fail: Context['fail'];
  /** Whether the cursor is past the input's last line. It is then on a blank one. */
  done = false;
  /** Whether the reader is between queries. */
  resting = true;

  constructor({ options, carry, emit, warn, fail }: Context) {
    super();
    this.options = options;
    this.carry = carry;
    this.emit = emit;
    this.warn = warn;
    this.fail = fail;
  }

  /** The current line, decoded. */
  get line(): string {
    return decodeText(this.slice());
  }

  get indented(): boolean {
    return this.initial <= SPACE;
  }

  startsWith(prefix: string): boolean {
    return this.text.startsWith(prefix, this.start);
  }

  /** Moves to the next line that is not a tool's captured warning, and returns whether one is loaded. */
  override advance(): boolean {
    while (super.advance()) {
      if (this.indented) return true;
      this.skipByteOrderMark();
      if (this.startsWith('>> ') || !isToolMessage(this.slice())) return true;
      warnOfToolMessage(this, this.line);
    }
    return false;
  }

  /** Moves on from an indented or blank line. */
  step(): void {
    if (this.done || !this.indented) this.unexpected('an indented line');
    if (!this.advance()) this.finish();
  }

  skipBlankLines(): void {
    while (this.blank && !this.done) this.step();
  }

  /** Moves past the last line. */
  finish(): void {
    const lastLine = this.done ? this.number : Math.max(1, this.number - 1);
    this.load(Buffer.from('\n'));
    super.advance();
    this.number = lastLine;
    this.done = true;
  }

  /** Fails on the current line, which is not what the report must have there. */
  unexpected(expected: string): never {
    if (this.done) return this.fail('TRUNCATED', `the input ends before ${expected}`);
    return this.fail('MALFORMED', `expected ${expected}, not ${this.blank ? 'a blank line' : quote(this.line)}`);
  }
}
