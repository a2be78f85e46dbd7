import { BYTE_ORDER_MARK, decodeText } from '../../formats/kit/text.js';
import { isToolMessage } from '../../formats/kit/tool-messages.js';
import { ParseError } from '../../model/errors.js';
import { type Chunks, prepend, startsWith } from './chunks.js';
import { LF } from './line-ends.js';

const TAB = 9;
const SPACE = 32;
const LONGEST_HEAD = 1 << 16;
/** The queries without hits above a table's first row can be many. */
const LONGEST_TOP = 1 << 24;
/** A line of XML or JSON can be a whole file, so a head takes it in steps of this many bytes. */
const LONGEST_STEP = 1 << 12;
const ONLY_DECLARATION = /^<\?xml[^>]*>\s*$/;

/** How the answers of NCBI's URL API begin. */
const WEB_PAGE = /^\s*<(?:p>|pre>|html|!doctype html|!--)/i;
const PREFORMATTED = /<pre>\s*(?=\S.*\n)/i;
/** A comment, a row or a banner as plain text. */
const PLAIN_REPORT = /^(?:# |[A-Z-]*BLAST|[^<\n]*(?:[\t,][^\t,\n]*){11})/;

/** Reads the beginning of a text step by step. The steps depend on the content alone, never on the chunks. */
export class HeadReader {
  /** The lines before the content. */
  skippedLines = 0;
  readonly #chunks: Chunks;
  #bytes: Buffer = Buffer.alloc(0);
  #ended = false;
  /** What ended the input early. It waits until the bytes before it were used. */
  #error: ParseError | undefined;

  constructor(chunks: Chunks) {
    this.#chunks = chunks;
  }

  /** Drops a byte-order mark, blank lines, captured warnings and HTML above a plain report. Returns whether any content follows. */
  async skipPreamble(onToolMessage: (message: string, line: number) => void): Promise<boolean> {
    for (;;) {
      this.#skipBlankLines();
      let end = await this.#stepFrom(0);
      if (startsWith(this.#bytes, BYTE_ORDER_MARK)) {
        this.#bytes = this.#bytes.subarray(BYTE_ORDER_MARK.length);
        end -= BYTE_ORDER_MARK.length;
      }
      if (this.#bytes.length === 0 && this.#ended) break;
      const line = this.#bytes.toString('latin1', 0, end);
      if (isToolMessage(line)) onToolMessage(decodeText(line).trim(), this.skippedLines + 1);
      else if (/[^ \t\n]/.test(line)) {
        if (WEB_PAGE.test(line)) await this.#skipMarkup();
        return true;
      }
      if (line.endsWith('\n')) this.skippedLines++;
      this.#bytes = this.#bytes.subarray(end);
    }
    this.throwIfDamaged();
    return false;
  }

  /** Ever longer heads as one character per byte: a line more each time at first, then half as many again. */
  async *heads(): AsyncGenerator<string, void, void> {
    let end = 0;
    for (let steps = 1, due = 1; ; steps++) {
      const next = await this.#stepFrom(end);
      const last = next === end || next >= LONGEST_HEAD;
      end = next;
      // An XML declaration tells no format from another, and asking them all is the slowest part of a small conversion.
      if (steps === 1 && !last && ONLY_DECLARATION.test(this.#bytes.toString('latin1', 0, end))) continue;
      if (steps >= due || last) {
        yield this.#bytes.toString('latin1', 0, end);
        due = steps < 8 ? steps + 1 : steps * 1.5;
      }
      if (last) return;
    }
  }

  /** Asks about ever more of the whole lines at the top, until there is an answer. */
  async settle<T>(ask: (top: Buffer, isAll: boolean) => T | undefined): Promise<T | undefined> {
    for (let asked = -1; ; await this.#readMore()) {
      const bytes = this.#bytes;
      const isAll = this.#ended || bytes.length > LONGEST_TOP;
      if (!isAll && asked > LONGEST_HEAD && bytes.length < 2 * asked) continue;
      asked = bytes.length;
      const top = this.#ended ? Buffer.concat([bytes, Buffer.of(LF)]) : bytes.subarray(0, bytes.lastIndexOf(LF) + 1);
      const answer = ask(top, isAll);
      if (answer !== undefined || isAll) return answer;
    }
  }

  /** Throws the error that cut the head short, if one did. */
  throwIfDamaged(): void {
    if (this.#error) throw this.#error;
  }

  /** All the content, from its first byte. */
  async *content(): Chunks {
    yield* prepend(this.#bytes, this.#chunks);
    this.throwIfDamaged();
  }

  async #skipMarkup(): Promise<void> {
    const top = (): string => this.#bytes.toString('latin1', 0, LONGEST_HEAD);
    while (!this.#ended && this.#bytes.length < LONGEST_HEAD && !PREFORMATTED.test(top())) await this.#readMore();
    const text = top();
    const match = PREFORMATTED.exec(text);
    const start = match ? match.index + match[0].length : 0;
    if (!match || !PLAIN_REPORT.test(text.slice(start, start + LONGEST_STEP)) || text.includes('<BlastOutput')) return;
    this.skippedLines += text.slice(0, start).split('\n').length - 1;
    this.#bytes = this.#bytes.subarray(start);
  }

  /** Drops the whole blank lines that have been read, which can be millions. */
  #skipBlankLines(): void {
    const bytes = this.#bytes;
    let end = 0;
    for (let at = 0; bytes[at] === LF || bytes[at] === SPACE || bytes[at] === TAB; at++) {
      if (bytes[at] !== LF) continue;
      this.skippedLines++;
      end = at + 1;
    }
    this.#bytes = bytes.subarray(end);
  }

  async #stepFrom(start: number): Promise<number> {
    for (;;) {
      const lineEnd = this.#bytes.subarray(start, start + LONGEST_STEP).indexOf(LF);
      if (lineEnd >= 0) return start + lineEnd + 1;
      if (this.#ended || this.#bytes.length >= start + LONGEST_STEP) {
        return Math.min(this.#bytes.length, start + LONGEST_STEP);
      }
      await this.#readMore();
    }
  }

  async #readMore(): Promise<void> {
    try {
      const next = await this.#chunks.next();
      if (next.done) this.#ended = true;
      else this.#bytes = Buffer.concat([this.#bytes, next.value]);
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      this.#ended = true;
      this.#error = error;
    }
  }
}
