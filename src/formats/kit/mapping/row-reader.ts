// For tables whose results are runs of rows. A result ends only where the next begins, which a line reader cannot
// tell at the end of a thread's piece, so these are read in blocks.

import { ParseError } from '../../../model/errors.js';
import type { SearchEvent } from '../../../model/search/events.js';
import type { BlockContext, BlockReader, BlockTokenizer, KernelScanner } from '../../reader.js';
import { BYTE_ORDER_MARK, decodeText } from '../text.js';
import { isToolMessage, warnOfToolMessage } from '../tool-messages.js';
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

/** Gives all that may be the name of a row's query, and nothing for any other line. */
type NamesOf = (line: string) => string[] | undefined;

/**
 * The part of a reader that hands each line to a parser, which reports to a `Grouping`. One that is cut by
 * `nextQueryRow` must give the same `namesOf` here, so that damage does the same with a cut before it as without.
 */
export function rowReading<Carry extends object>(
  parserFor: (context: BlockContext<SearchEvent, Carry>, grouping: Grouping) => RowParser,
  namesOf: NamesOf = () => undefined,
): Pick<BlockReader<SearchEvent, Carry>, 'blocks' | 'tokenizer'> {
  return {
    blocks: 'lines',
    tokenizer(context): BlockTokenizer {
      const grouping = new Grouping(context);
      return new RowTokenizer(context, grouping, parserFor(context, grouping), namesOf);
    },
  };
}

class RowTokenizer implements BlockTokenizer {
  line = 1;
  readonly kernelScanner: KernelScanner | undefined;
  readonly #context: BlockContext<SearchEvent>;
  readonly #grouping: Grouping;
  readonly #parser: RowParser;
  readonly #namesOf: NamesOf;
  #lastLine = '';

  constructor(context: BlockContext<SearchEvent>, grouping: Grouping, parser: RowParser, namesOf: NamesOf) {
    this.#context = context;
    this.#grouping = grouping;
    this.#parser = parser;
    this.#namesOf = namesOf;
    this.kernelScanner = parser.scannable && new MappingKernelScanner(context, this, grouping, parser.scannable);
  }

  write(block: Buffer): void {
    for (const raw of block.toString('latin1', 0, block.length - 1).split('\n')) {
      // Files joined with `cat` keep their byte-order marks.
      const text = decodeText(raw.startsWith(BYTE_ORDER_MARK) ? raw.slice(BYTE_ORDER_MARK.length) : raw).trimEnd();
      if (isToolMessage(text)) {
        warnOfToolMessage(this.#context, text);
      } else this.#recovering(() => this.#parse(text, raw));
      this.#lastLine = raw;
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

  /** A damaged row that still names another query leaves the open one whole. */
  #parse(text: string, raw: string): void {
    try {
      this.#parser.line(text, this.line);
    } catch (error) {
      const isDamage = error instanceof ParseError && error.code === 'MALFORMED';
      if (isDamage && changesQuery(namesIn(this.#lastLine, this.#namesOf), namesIn(raw, this.#namesOf))) this.pause();
      throw error;
    }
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

function namesIn(line: string, namesOf: NamesOf): string[] | undefined {
  return line.startsWith(BYTE_ORDER_MARK) ? undefined : namesOf(line);
}

function changesQuery(before: string[] | undefined, names: string[] | undefined): boolean {
  return Boolean(before && names?.every((name) => !before.includes(name)));
}

/** For `Splitting.nextRecord`: the first line at or after `from` that is a row of another query than the row before. */
export function nextQueryRow(bytes: Buffer, from: number, namesOf: NamesOf): number {
  const lineBefore = from < 2 ? 0 : bytes.lastIndexOf(LF, from - 2);
  let previous: string[] | undefined;
  // The first byte is never known to begin a line.
  let start = bytes.indexOf(LF, Math.max(0, lineBefore)) + 1;
  for (let end = bytes.indexOf(LF, start); start > 0 && end >= 0; end = bytes.indexOf(LF, start)) {
    const names = namesIn(bytes.toString('latin1', start, end), namesOf);
    if (start >= from && changesQuery(previous, names)) return start;
    previous = names;
    start = end + 1;
  }
  return -1;
}
