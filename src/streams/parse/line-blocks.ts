import { LF } from '../input/line-ends.js';

/** Larger strings leave V8's young generation and cost page faults. */
const BLOCK_SIZE = 1 << 16;
/** A line that is longer goes in pieces to a reader that can take it so. */
const LONG_LINE = 1 << 23;

/** Who takes the blocks. They are only lent. */
export interface BlockSink {
  /** Takes whole lines, or the end of a line that came in pieces. */
  block(bytes: Buffer): void;
  /** Takes a piece of a long line. Without it, lines are gathered whole. */
  piece?(bytes: Buffer): void;
  /** Is told how long a line is, before it gets it. */
  checkLineLength(length: number): void;
}

/** Cuts chunks into blocks of about 64 KB that end at a line end. */
export class LineBlocks {
  readonly #sink: BlockSink;
  readonly #blockSize: number;
  readonly #longestWait: number;
  #unfinished: Buffer[] = [];
  #unfinishedLength = 0;
  #inPieces = false;

  /** With `eager`, the sink gets every byte without waiting for the end of its line. */
  constructor(
    sink: BlockSink,
    { eager = false, maxLineLength = BLOCK_SIZE }: { eager?: boolean; maxLineLength?: number },
  ) {
    this.#sink = sink;
    // No line inside a block can be longer than the block, so only those that span blocks need a check.
    this.#blockSize = eager ? BLOCK_SIZE : Math.min(BLOCK_SIZE, maxLineLength);
    this.#longestWait = eager ? 0 : LONG_LINE;
  }

  /** Whether the bytes so far end inside a line. */
  get insideLine(): boolean {
    return this.#unfinishedLength > 0 || this.#inPieces;
  }

  write(chunk: Buffer): void {
    for (let at = 0; at < chunk.length; ) {
      const window = chunk.subarray(at, at + this.#blockSize);
      const end = (this.#unfinishedLength > 0 ? window.indexOf(LF) : window.lastIndexOf(LF)) + 1;
      if (end === 0) this.#wait(window);
      else this.#pass(window.subarray(0, end));
      at += end || window.length;
    }
  }

  /** Ends a last line that has no line end. */
  end(): void {
    if (this.insideLine) this.#pass(Buffer.of(LF));
  }

  #pass(bytes: Buffer): void {
    this.#inPieces = false;
    if (this.#unfinishedLength > 0) this.#sink.checkLineLength(this.#unfinishedLength + bytes.length - 1);
    this.#sink.block(this.#joined(bytes));
  }

  #wait(bytes: Buffer): void {
    const length = this.#unfinishedLength + bytes.length;
    if (this.#sink.piece && (this.#inPieces || length > this.#longestWait)) {
      this.#inPieces = true;
      this.#sink.piece(this.#joined(bytes));
      return;
    }
    this.#sink.checkLineLength(length);
    this.#unfinished.push(Buffer.from(bytes));
    this.#unfinishedLength = length;
  }

  #joined(last: Buffer): Buffer {
    if (this.#unfinishedLength === 0) return last;
    const joined = Buffer.concat([...this.#unfinished, last]);
    this.#unfinished = [];
    this.#unfinishedLength = 0;
    return joined;
  }
}
