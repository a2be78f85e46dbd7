import type { Kernel } from '../../../kernel/kernel.js';
import { QUERY_NAME, RESULT_LINE } from '../../../kernel/layout.js';
import type { SearchEvent } from '../../../model/search/events.js';
import type { KernelScanner, ReadContext, Scanned } from '../../reader.js';
import type { Grouping } from './grouping.js';
import { MappingScan, type ScannedLines } from './mapping-scan.js';

const LF = 10;

/** What the kernel needs of the parser of PAF or SAM. */
export interface ScannableRows {
  /** The name of a row's query, and nothing for any other line. */
  queryOf(line: string): string | undefined;
  /** Tells the next scan of the input, and returns how to make records of its lines. Nothing, if it cannot be scanned. */
  configure(kernel: Kernel): ScannedLines | undefined;
  /** Does what rows do that the kernel has read. */
  skipRows?(): void;
}

/** Lets the kernel read the regular lines of whole queries. */
export class MappingKernelScanner implements KernelScanner {
  readonly #context: ReadContext<SearchEvent>;
  readonly #tokenizer: { line: number };
  readonly #grouping: Grouping;
  readonly #rows: ScannableRows;

  constructor(context: ReadContext<SearchEvent>, tokenizer: { line: number }, grouping: Grouping, rows: ScannableRows) {
    this.#context = context;
    this.#tokenizer = tokenizer;
    this.#grouping = grouping;
    this.#rows = rows;
  }

  /** The first line that is not known to be something else than the first row of a query. */
  nextStart(bytes: Buffer, from: number): number {
    let start = bytes.indexOf(LF, Math.max(0, from - 1)) + 1;
    if (start === 0) return -1;
    const before = start < 2 ? 0 : bytes.lastIndexOf(LF, start - 2) + 1;
    let previous = this.#rows.queryOf(bytes.toString('latin1', before, start - 1));
    for (let end = bytes.indexOf(LF, start); end >= 0; end = bytes.indexOf(LF, start)) {
      const query = this.#rows.queryOf(bytes.toString('latin1', start, end));
      if (query !== undefined && query !== previous) break;
      [previous, start] = [query, end + 1];
    }
    return start < bytes.length ? start : -1;
  }

  scan(kernel: Kernel, start: number, end: number): Scanned | undefined {
    const lines = this.#rows.configure(kernel);
    if (!lines) return undefined;
    kernel.exports.scanMappings(start, end);
    const tally = kernel.tally();
    if (tally.end === start) return { tally };
    if (kernel.rawText(QUERY_NAME, 0) === this.#grouping.queryName)
      return { tally: { ...tally, end: start, ranOut: false } };
    this.#grouping.end();
    this.#rows.skipRows?.();
    return {
      tally,
      scan: new MappingScan(kernel, tally, this.#context, lines),
      resultLines: kernel.indices(RESULT_LINE, tally.results),
    };
  }

  skipLines(count: number): void {
    this.#tokenizer.line += count;
  }
}
