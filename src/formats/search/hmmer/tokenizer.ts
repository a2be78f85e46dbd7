import { isToolMessage } from '../../kit/tool-messages.js';
import type { BlockTokenizer, Reading } from '../../reader.js';
import { type Context, Input } from './input.js';
import { readReports } from './reports.js';

const SPACE = 32;

/** Runs the reader of reports over blocks, which it cuts so that no run of indented lines is split. */
export class ReportTokenizer implements BlockTokenizer {
  readonly #context: Context;
  readonly #input: Input;
  #reading: Reading | undefined;
  /** The indented and blank lines that the last block ended in. */
  #held: Buffer[] = [];

  constructor(context: Context) {
    this.#context = context;
    this.#input = new Input(context);
  }

  get line(): number {
    return this.#input.number;
  }

  write(block: Buffer): void {
    const cut = afterLastUnindentedLine(block);
    if (cut > 0) this.#readHeld(block.subarray(0, cut));
    if (cut < block.length) this.#held.push(Buffer.from(block.subarray(cut)));
  }

  pause(): boolean {
    if (!this.#input.resting || this.#held.some((bytes) => bytes.some((byte) => byte > SPACE))) return false;
    this.#readHeld();
    return true;
  }

  end(): void {
    this.#readHeld();
    if (this.#input.done) return;
    this.#input.finish();
    this.#resume();
  }

  #readHeld(...more: Buffer[]): void {
    const input = this.#input;
    const parts = [...this.#held.splice(0), ...more];
    input.load(parts.length === 1 ? (parts[0] as Buffer) : Buffer.concat(parts));
    while (!input.done && input.advance()) {
      // The line that shows one query to be damaged may be the first of the next, so a new start sees it again.
      const started = this.#reading !== undefined;
      if (!this.#resume() && started && !input.done) this.#resume();
    }
  }

  #resume(): boolean {
    const input = this.#input;
    try {
      this.#reading ??= readReports(input);
      if (!this.#reading.next().done && input.done) input.fail('TRUNCATED', 'the input ends inside a record');
      return true;
    } catch (error) {
      this.#reading = undefined;
      this.#context.damaged(error);
      return false;
    }
  }
}

/** The offset after that line, or 0 if the block has none. A tool's warning may stand anywhere, so it is none. */
function afterLastUnindentedLine(block: Buffer): number {
  for (let end = block.length; end > 1; ) {
    const start = block.lastIndexOf('\n', end - 2) + 1;
    if ((block[start] as number) > SPACE && !isToolMessage(block.toString('latin1', start, end))) return end;
    end = start;
  }
  return 0;
}
