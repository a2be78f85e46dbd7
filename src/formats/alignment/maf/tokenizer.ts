import type { AlignmentEvent } from '../../../model/alignment/events.js';
import { endsWord, WordScanner } from '../../kit/alignment/read/word-scanner.js';
import { quote } from '../../kit/text.js';
import { isToolMessage, warnOfToolMessage } from '../../kit/tool-messages.js';
import type { BlockContext, BlockTokenizer } from '../../reader.js';
import { MafBlock } from './block.js';

export const BLOCK_START = /^a(?:\s|$)/;
export const BETWEEN_BLOCKS = /^(?:#|track\s|browser\s|$)/;
const [LOWER_A, LOWER_S] = [97, 115];

/** Reads MAF line by line. A block ends at a blank line, or where the next begins. */
export class MafTokenizer implements BlockTokenizer {
  line = 1;
  readonly #context: BlockContext<AlignmentEvent>;
  readonly #scanner = new WordScanner();
  #block: MafBlock | undefined;
  /** After damage, until the next block. */
  #isSkipping = false;

  constructor(context: BlockContext<AlignmentEvent>) {
    this.#context = context;
  }

  write(bytes: Buffer): void {
    const scanner = this.#scanner;
    for (scanner.load(bytes); scanner.hasLine; scanner.nextLine(), this.line++) {
      const kind = scanner.peek();
      const isLetter = kind >= LOWER_A && endsWord(scanner.peek(1));
      if (isLetter && kind === LOWER_A) {
        // The block before may be damaged, which does this one no harm.
        this.#guarded(() => this.#close());
        this.#guarded(() => this.#open(scanner));
      } else if (!this.#isSkipping) {
        try {
          if (isLetter && kind === LOWER_S && this.#block) this.#block.addRow(scanner);
          else this.#takeOther(scanner.line());
        } catch (error) {
          this.#damaged(error);
        }
      }
    }
  }

  pause(): boolean {
    return !this.#block && !this.#isSkipping;
  }

  end(): void {
    this.line = Math.max(1, this.line - 1);
    this.#close();
  }

  #takeOther(line: string): void {
    if (line === '') this.#close();
    else if (isToolMessage(line)) {
      warnOfToolMessage(this.#context, line);
    } else if (BETWEEN_BLOCKS.test(line)) return;
    else if (this.#block) this.#block.addNote(line);
    else this.#context.fail('MALFORMED', `expected a block's "a" line: ${quote(line)}`);
  }

  #open(scanner: WordScanner): void {
    this.#block = new MafBlock(this.#context, scanner);
    this.#isSkipping = false;
  }

  #close(): void {
    const block = this.#block;
    this.#block = undefined;
    block?.end();
  }

  #guarded(step: () => void): void {
    try {
      step();
    } catch (error) {
      this.#damaged(error);
    }
  }

  #damaged(error: unknown): void {
    this.#context.damaged(error);
    this.#block = undefined;
    this.#isSkipping = true;
  }
}
