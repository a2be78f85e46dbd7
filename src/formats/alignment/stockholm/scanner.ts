import { decodeText } from '../../text.js';
import { SYMBOL } from '../row-syntax.js';

const [TAB, LF, SPACE] = [9, 10, 32];
const ASCII_LIMIT = 128;
const SYMBOLS = new RegExp(`${SYMBOL}*`, 'y');
const BYTE_ORDER_MARK = '\xef\xbb\xbf';

/** Takes words off the lines of a block of text that has one character per byte and ends in LF. */
export class Scanner {
  #text = '';
  #lineStart = 0;
  #at = 0;

  /** Puts the cursor on the first line of a block. */
  load(block: string): void {
    this.#text = block;
    this.#startLine(0);
  }

  /** Whether the cursor is on a line, rather than past the last. */
  get hasLine(): boolean {
    return this.#lineStart < this.#text.length;
  }

  /** Whether the rest of the line is blank. */
  get atLineEnd(): boolean {
    this.#skipBlanks();
    return this.#text.charCodeAt(this.#at) === LF;
  }

  nextLine(): void {
    const at = this.#at;
    this.#startLine((this.#text.charCodeAt(at) === LF ? at : this.#text.indexOf('\n', at)) + 1);
  }

  /** The code of the character that is this far ahead of the cursor. */
  peek(offset = 0): number {
    return this.#text.charCodeAt(this.#at + offset);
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
    for (let code = text.charCodeAt(at); code > SPACE || !endsWord(code); code = text.charCodeAt(++at)) bits |= code;
    this.#at = at;
    return bits < ASCII_LIMIT ? text.slice(from, at) : decodeText(text.slice(from, at));
  }

  /** The symbols of a row that come next. The cursor stops at anything else. */
  symbols(): string {
    this.#skipBlanks();
    const from = this.#at;
    SYMBOLS.lastIndex = from;
    SYMBOLS.test(this.#text);
    this.#at = SYMBOLS.lastIndex;
    return this.#text.slice(from, this.#at);
  }

  /** The rest of the line, decoded and trimmed. */
  rest(): string {
    this.#skipBlanks();
    const text = this.#text;
    const from = this.#at;
    let end = text.indexOf('\n', from);
    this.#at = end;
    while (end > from && endsWord(text.charCodeAt(end - 1))) end--;
    return decodeText(text.slice(from, end));
  }

  #skipBlanks(): void {
    const text = this.#text;
    let at = this.#at;
    for (let code = text.charCodeAt(at); code === SPACE || code === TAB; ) code = text.charCodeAt(++at);
    this.#at = at;
  }

  /** Files joined with `cat` keep their byte-order marks. */
  #startLine(at: number): void {
    const text = this.#text;
    const isMarked = at < text.length && text.charCodeAt(at) >= ASCII_LIMIT && text.startsWith(BYTE_ORDER_MARK, at);
    this.#lineStart = isMarked ? at + BYTE_ORDER_MARK.length : at;
    this.#at = this.#lineStart;
  }
}

function endsWord(code: number): boolean {
  return code === SPACE || code === LF || code === TAB;
}
