const LF = 10;
const SPACE = 32;
const BYTE_ORDER_MARK = '\xef\xbb\xbf';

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
  #dash = -1;

  load(block: string): void {
    this.text = block;
    this.next = 0;
    this.number--;
    this.#dash = -1;
  }

  /** Moves to the next line, and returns whether the block has one. */
  advance(): boolean {
    const { text, next: start } = this;
    this.number++;
    if (start >= text.length) return false;
    let end = text.charCodeAt(start) === LF ? start : text.indexOf('\n', start);
    this.start = start;
    this.next = end + 1;
    while (end > start && text.charCodeAt(end - 1) <= SPACE) end--;
    this.end = end;
    return true;
  }

  get blank(): boolean {
    return this.end === this.start;
  }

  /** The code of the line's first character. */
  get initial(): number {
    return this.text.charCodeAt(this.start);
  }

  /** The line without its trailing blanks, from a column on. */
  slice(column = 0): string {
    return this.text.slice(this.start + column, this.end);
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

  /** The offset of the first `-` from an offset on, else the block's length. Offsets must not go back. */
  dashFrom(at: number): number {
    if (this.#dash < at) {
      const found = this.text.indexOf('-', at);
      this.#dash = found < 0 ? this.text.length : found;
    }
    return this.#dash;
  }

  /** Passes over the byte-order mark that `cat` leaves in the middle of joined files. */
  skipByteOrderMark(): void {
    if (this.text.startsWith(BYTE_ORDER_MARK, this.start)) this.start += BYTE_ORDER_MARK.length;
  }
}
