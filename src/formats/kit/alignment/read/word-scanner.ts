import { isAscii } from 'node:buffer';
import { BYTE_ORDER_MARK, decodeText } from '../../text.js';
import { symbolsAt } from '../row-syntax.js';

const [TAB, LF, SPACE, ZERO] = [9, 10, 32, 48];
const MOST_DIGITS = 15;
const ASCII_LIMIT = 128;

/** Takes words off the lines of a block that ends in LF. */
export class WordScanner {
  #bytes: Buffer = Buffer.alloc(0);
  #isAscii = true;
  #text = '';
  #lineStart = 0;
  #at = 0;

  /** Puts the cursor on the first line of a block. */
  load(block: Buffer): void {
    this.#bytes = block;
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
    const text = this.#text;
    const from = this.#at;
    let at = from;
    let bits = 0;
    for (let code = this.#codeAt(at); code > SPACE || !endsWord(code); code = this.#codeAt(++at)) bits |= code;
    this.#at = at;
    return bits < ASCII_LIMIT ? text.slice(from, at) : decodeText(text.slice(from, at));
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
    const symbols = symbolsAt(this.#text, this.#at);
    this.#at += symbols.length;
    return symbols;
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

  #codeAt(at: number): number {
    return this.#bytes[at] as number;
  }

  #skipBlanks(): void {
    let at = this.#at;
    for (let code = this.#codeAt(at); code === SPACE || code === TAB; ) code = this.#codeAt(++at);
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
