import { isAscii } from 'node:buffer';
import { viewOf } from '../../../../model/batch/bytes.js';
import { BYTE_ORDER_MARK, decodeText } from '../../text.js';

const [TAB, LF, SPACE, ZERO, GREATER_THAN, TILDE] = [9, 10, 32, 48, 62, 126];
const MOST_DIGITS = 15;
const ASCII_LIMIT = 128;

/** Takes words off the lines of a block that ends in LF. */
export class WordScanner {
  #bytes: Buffer = Buffer.alloc(0);
  #words = viewOf(this.#bytes);
  #isAscii = true;
  #text = '';
  #lineStart = 0;
  #at = 0;

  /** Puts the cursor on the first line of a block. */
  load(block: Buffer): void {
    this.#bytes = block;
    this.#words = viewOf(block);
    this.#isAscii = isAscii(block);
    this.#text = block.toString('latin1');
    this.#startLine(0);
  }

  /** Whether the cursor is on a line, rather than past the last. */
  get hasLine(): boolean {
    return this.#lineStart < this.#text.length;
  }

  /** Whether the rest of the line is blank. */
  get atLineEnd(): boolean {
    this.#skipBlanks();
    return this.#codeAt(this.#at) === LF;
  }

  nextLine(): void {
    const at = this.#at;
    this.#startLine((this.#codeAt(at) === LF ? at : this.#text.indexOf('\n', at)) + 1);
  }

  /** The code of the character that is this far ahead of the cursor. */
  peek(offset = 0): number {
    return this.#codeAt(this.#at + offset);
  }

  /** Moves the cursor past this many characters of the line. */
  skip(count: number): void {
    this.#at += count;
  }

  /** The whole current line, decoded and without trailing blanks. The cursor stays. */
  line(): string {
    return decodeText(this.#text.slice(this.#lineStart, this.#text.indexOf('\n', this.#lineStart))).trimEnd();
  }

  /** The next word, decoded. It is empty at the end of the line. */
  word(): string {
    this.#skipBlanks();
    const bytes = this.#bytes;
    const from = this.#at;
    let at = this.#endOfSymbols(from);
    while (!endsWord(bytes[at] as number)) at++;
    this.#at = at;
    return this.#isAscii ? this.#text.slice(from, at) : decodeText(this.#text.slice(from, at));
  }

  /** The next word if it is a whole number, else -1. */
  count(): number {
    this.#skipBlanks();
    const from = this.#at;
    let at = from;
    let value = 0;
    for (let digit = this.#codeAt(at) - ZERO; digit >= 0 && digit <= 9; digit = this.#codeAt(++at) - ZERO) {
      value = value * 10 + digit;
    }
    this.#at = at;
    return at > from && at - from <= MOST_DIGITS && endsWord(this.#codeAt(at)) ? value : -1;
  }

  /** The symbols of a row that come next. The cursor stops at anything else. */
  symbols(): string {
    this.#skipBlanks();
    const from = this.#at;
    this.#at = this.#endOfSymbols(from);
    return this.#text.slice(from, this.#at);
  }

  /** The rest of the line, decoded and trimmed. */
  rest(): string {
    this.#skipBlanks();
    const text = this.#text;
    const from = this.#at;
    let end = text.indexOf('\n', from);
    this.#at = end;
    while (end > from && endsWord(this.#codeAt(end - 1))) end--;
    return this.#isAscii ? text.slice(from, end) : decodeText(text.slice(from, end));
  }

  /** Passes over visible ASCII but for `>`, four bytes at a time. */
  #endOfSymbols(from: number): number {
    const bytes = this.#bytes;
    const words = this.#words;
    let at = from;
    for (const last = bytes.length - 4; at <= last; at += 4) {
      const word = words.getInt32(at, true);
      // The top bit of a byte shows that it is below `!`, above `~`, or `>`.
      if ((((word - 0x21212121) | (word + 0x01010101) | word | ((word ^ 0x3e3e3e3e) - 0x01010101)) & 0x80808080) !== 0)
        break;
    }
    for (let code = bytes[at] as number; code > SPACE && code <= TILDE && code !== GREATER_THAN; )
      code = bytes[++at] as number;
    return at;
  }

  #codeAt(at: number): number {
    return this.#bytes[at] as number;
  }

  #skipBlanks(): void {
    const bytes = this.#bytes;
    let at = this.#at;
    for (let code = bytes[at]; code === SPACE || code === TAB; ) code = bytes[++at];
    this.#at = at;
  }

  /** Files joined with `cat` keep their byte-order marks. */
  #startLine(at: number): void {
    const text = this.#text;
    const isMarked = at < text.length && this.#codeAt(at) >= ASCII_LIMIT && text.startsWith(BYTE_ORDER_MARK, at);
    this.#lineStart = isMarked ? at + BYTE_ORDER_MARK.length : at;
    this.#at = this.#lineStart;
  }
}

/** Whether a character is a blank or the end of a line. */
export function endsWord(code: number): boolean {
  return code === SPACE || code === LF || code === TAB;
}
