import { isAscii } from 'node:buffer';
import { BYTE_ORDER_MARK, decodeText } from '../text.js';

const LF = 10;
const SPACE = 32;

/** A cursor on the lines of a block. It makes no string of a line unless it is asked to. */
export class Lines {
  /** The block, which ends in LF. */
  text = '';
  /** Where the current line starts in the block. */
  start = 0;
  /** Where the current line ends, before any trailing blanks. */
  end = 0;
  /** Where the next line starts. */
  next = 0;
  /** The number of the current line, or after a block that of the first line to come. */
  number = 1;
  /** The same block. V8 reads a byte of it several times as fast as a character of a string. */
  bytes: Buffer = Buffer.alloc(0);
  /** Whether all blocks so far were ASCII, which is far quicker to ask of a block than of each name. */
  #onlyAscii = true;

  /** Starts on a block, which is only read until the next is loaded. */
  load(block: Buffer, text: string = block.toString('latin1')): void {
    this.bytes = block;
    this.#onlyAscii &&= isAscii(block);
    this.text = text;
    this.next = 0;
    this.number--;
  }

  /** Whether the block goes on after the current line. */
  get hasNext(): boolean {
    return this.next < this.text.length;
  }

  /** Moves to the next line, and returns whether the block has one. */
  advance(): boolean {
    const start = this.next;
    this.number++;
    if (!this.hasNext) return false;
    let end = this.codeAt(start) === LF ? start : this.text.indexOf('\n', start);
    this.start = start;
    this.next = end + 1;
    while (end > start && this.codeAt(end - 1) <= SPACE) end--;
    this.end = end;
    return true;
  }

  /** The code of the character at an offset of the block. */
  codeAt(at: number): number {
    return this.bytes[at] as number;
  }

  get blank(): boolean {
    return this.end === this.start;
  }

  /** The code of the line's first character. */
  get initial(): number {
    return this.codeAt(this.start);
  }

  /** The first column, from the given one on, that is not a space. */
  indent(from = 0): number {
    let column = from;
    while (this.codeAt(this.start + column) === SPACE) column++;
    return column;
  }

  /** The line without its trailing blanks, from a column on. */
  slice(column = 0): string {
    return this.text.slice(this.start + column, this.end);
  }

  /** As `decodeText`, for text from this block or an earlier one. */
  decode(raw: string): string {
    return this.#onlyAscii ? raw : decodeText(raw);
  }

  /** Tries a sticky pattern at the start of the line, or at another offset of the block. */
  test(pattern: RegExp, at: number = this.start): boolean {
    pattern.lastIndex = at;
    return pattern.test(this.text);
  }

  /** As `test`, but gives the groups. */
  match(pattern: RegExp, at: number = this.start): RegExpExecArray | null {
    pattern.lastIndex = at;
    return pattern.exec(this.text);
  }

  /** Passes over the byte-order mark that `cat` leaves in the middle of joined files. */
  skipByteOrderMark(): void {
    if (this.initial === BYTE_ORDER_MARK.charCodeAt(0) && this.text.startsWith(BYTE_ORDER_MARK, this.start)) {
      this.start += BYTE_ORDER_MARK.length;
    }
  }
}
