// For tables whose results are runs of rows. A result ends only where the next begins, which a line reader cannot
// tell at the end of a thread's piece, so these are read in blocks.

import type { SearchEvent } from '../../../model/search/events.js';
import type { BlockContext, BlockReader, BlockTokenizer, KernelScanner } from '../../reader.js';
import { BYTE_ORDER_MARK, decodeText } from '../text.js';
import { isToolMessage, toolMessageWarning } from '../tool-messages.js';
import { Grouping } from './grouping.js';
import { MappingKernelScanner, type ScannableRows } from './kernel-scanner.js';

const LF = 10;

/** What a format does with its lines. */
export interface RowParser {
  /** Takes a line, decoded and without trailing blanks. */
  line(text: string, number: number): void;
  /** Is told that the next line begins a record. It returns false if it cannot yet report all that it has read. */
  pause?(): boolean;
  end?(): void;
  /** Present if the kernel reads the regular lines. */
  readonly scannable?: ScannableRows;
}

/** The part of a reader that hands each line to a parser, which reports to a `Grouping`. */
export function rowReading<Carry extends object>(
  parserFor: (context: BlockContext<SearchEvent, Carry>, grouping: Grouping) => RowParser,
): Pick<BlockReader<SearchEvent, Carry>, 'blocks' | 'tokenizer'> {
  return {
    blocks: 'lines',
    tokenizer(context): BlockTokenizer {
      const grouping = new Grouping(context);
      return new RowTokenizer(context, grouping, parserFor(context, grouping));
    },
  };
}

class RowTokenizer implements BlockTokenizer {
  line = 1;
  readonly kernelScanner: KernelScanner | undefined;
  readonly #context: BlockContext<SearchEvent>;
  readonly #grouping: Grouping;
  readonly #parser: RowParser;

  constructor(context: BlockContext<SearchEvent>, grouping: Grouping, parser: RowParser) {
    this.#context = context;
    this.#grouping = grouping;
    this.#parser = parser;
    this.kernelScanner = parser.scannable && new MappingKernelScanner(context, this, grouping, parser.scannable);
  }

  write(block: Buffer): void {
    for (const raw of block.toString('latin1', 0, block.length - 1).split('\n')) {
      // Files joined with `cat` keep their byte-order marks.
      const text = decodeText(raw.startsWith(BYTE_ORDER_MARK) ? raw.slice(BYTE_ORDER_MARK.length) : raw).trimEnd();
      if (isToolMessage(text)) {
        const { code, message } = toolMessageWarning(text);
        this.#context.warn(code, message);
      } else this.#recovering(() => this.#parser.line(text, this.line));
      this.line++;
    }
  }

  pause(): boolean {
    let paused = true;
    this.#recovering(() => {
      paused = this.#parser.pause?.() ?? true;
    });
    if (paused) this.#grouping.end();
    return paused;
  }

  end(): void {
    this.line = Math.max(1, this.line - 1);
    this.#recovering(() => this.#parser.end?.());
    this.#grouping.end();
  }

  #recovering(step: () => void): void {
    try {
      step();
    } catch (error) {
      this.#context.damaged(error, true);
      this.#grouping.forget();
    }
  }
}

/**
 * For `Splitting.nextRecord`: the first line at or after `from` that is a row of another query than the row before.
 * `namesOf` gives all that may be the name of a row's query, and nothing for any other line.
 */
export function nextQueryRow(bytes: Buffer, from: number, namesOf: (line: string) => string[] | undefined): number {
  const lineBefore = from < 2 ? 0 : bytes.lastIndexOf(LF, from - 2);
  let previous: string[] | undefined;
  // The first byte is never known to begin a line.
  let start = bytes.indexOf(LF, Math.max(0, lineBefore)) + 1;
  for (let end = bytes.indexOf(LF, start); start > 0 && end >= 0; end = bytes.indexOf(LF, start)) {
    const line = bytes.toString('latin1', start, end);
    const names = line.startsWith(BYTE_ORDER_MARK) ? undefined : namesOf(line);
    const before = previous;
    if (start >= from && before && names?.every((name) => !before.includes(name))) return start;
    previous = names;
    start = end + 1;
  }
  return -1;
}
