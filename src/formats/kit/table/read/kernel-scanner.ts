import type { Kernel } from '../../../../kernel/kernel.js';
import { RESULT_LINE } from '../../../../kernel/layout.js';
import type { SearchEvent } from '../../../../model/search/events.js';
import { blastSides } from '../../../../model/search/programs.js';
import type { BlockContext, KernelScanner, Scanned } from '../../../reader.js';
import { decodeText } from '../../text.js';
import type { CommentBlocks } from './blocks.js';
import { type Comment, type Report, readComment } from './comments.js';
import type { Headers } from './headers.js';
import type { Layout } from './layout.js';
import type { Results } from './results.js';
import type { TableSearch } from './scannable-table.js';
import { ScannableTable } from './scannable-table.js';
import { TableScan } from './table-scan.js';

const LF = 10;
const HASH = 35;
/** The comments of BLAST+ about a query, but for its title and its count of rows, which are the kernel's to read. */
const COMMENTS = /^((# [^\n]*)\n# Query: )[^\n]*\n(# Database: [^\n]*\n)?(# Fields: [^\n]*\n)?/;
const LONGEST_COMMENTS = 1 << 13;

type Program = Comment & { type: 'program' };

/** What the scanner needs of the reference reader. */
export interface ReferenceState {
  line: number;
  readonly results: Results;
  readonly blocks: CommentBlocks;
  readonly headers: Headers;
  /** Absent from a header until the row after it. */
  readonly layout: Layout | undefined;
  /** The cell that names the open query. */
  readonly queryKey: string | undefined;
  /** Whether nothing that it has read bears on the next query. */
  readonly isAtRest: boolean;
  /** Does what whole queries do that the kernel has read: rows in a layout, under the comments of a program or none. */
  skipQueries(layout: Layout | undefined, program?: Program): void;
}

/** What all the blocks of comments in a table have in common. */
interface Frame {
  parts: string[];
  program: Program;
  report: Report;
  layout: Layout;
}

/** Lets the kernel read the plain rows of whole queries, with or without comments, or inside a query whole hits. */
export class TableKernelScanner implements KernelScanner {
  readonly #context: BlockContext<SearchEvent>;
  readonly #reference: ReferenceState;
  #frame: Frame | undefined;
  #table: ScannableTable | undefined;

  constructor(context: BlockContext<SearchEvent>, reference: ReferenceState) {
    this.#context = context;
    this.#reference = reference;
  }

  /** A row of another query. If the last one has this very name, the reader takes it. */
  get follower(): string | undefined {
    const { layout } = this.#reference;
    return layout && this.#tableOf(layout).usualRow;
  }

  nextStart(bytes: Buffer, from: number): number {
    const { layout } = this.#reference;
    if (layout && !this.#tableOf(layout).isScannable) return -1;
    const start = bytes.indexOf(LF, Math.max(0, from - 1)) + 1;
    return start > 0 && start < bytes.length ? start : -1;
  }

  scan(kernel: Kernel, start: number, end: number): Scanned | undefined {
    if (!this.#reference.isAtRest) return undefined;
    return kernel.bytes[start] === HASH ? this.#scanBlocks(kernel, start, end) : this.#scanRows(kernel, start, end);
  }

  skipLines(count: number): void {
    this.#reference.line += count;
  }

  #scanRows(kernel: Kernel, start: number, end: number): Scanned | undefined {
    const { layout, queryKey, results, blocks } = this.#reference;
    const table = layout && this.#tableOf(layout);
    const lineEnd = kernel.bytes.subarray(start, end).indexOf(LF);
    if (!table?.isScannable || lineEnd < 0) return undefined;
    const cells = kernel.bytes.toString('latin1', start, start + lineEnd).split(table.layout.separator);
    if (cells.length < table.layout.columns.length) return undefined;
    const isInsideResult = table.keyIn(cells, 'query') === queryKey;
    if (isInsideResult ? !results.wouldBeginHit(table.keyIn(cells, 'hit')) : blocks.title !== undefined)
      return undefined;

    kernel.setFrame([]);
    const report = blocks.header();
    const scanned = this.#run(kernel, table, start, end, {
      report,
      isInsideResult,
      hasTitles: false,
      queryLength: results.queryLength,
      sides: isInsideResult ? results.sides : blastSides(report.algorithm),
    });
    if (scanned.scan && isInsideResult) {
      results.endHits();
      blocks.countRows(scanned.tally.hsps);
    } else if (scanned.scan) this.#reference.skipQueries(layout);
    return scanned;
  }

  #scanBlocks(kernel: Kernel, start: number, end: number): Scanned | undefined {
    if (this.#reference.blocks.awaitsRows) return undefined;
    const [, before = '', programLine = '', database = '', fields] =
      COMMENTS.exec(kernel.bytes.toString('latin1', start, Math.min(end, start + LONGEST_COMMENTS))) ?? [];
    // A query without hits does not list the fields.
    const parts = [before, database, fields ?? this.#frame?.parts[2] ?? ''];
    if (parts.join('') !== this.#frame?.parts.join('')) this.#frame = this.#frameOf(parts, programLine) ?? this.#frame;
    const frame = this.#frame;
    if (
      !frame ||
      frame.parts[0] !== before ||
      !this.#tableOf(frame.layout).isScannable ||
      !kernel.setFrame(frame.parts)
    )
      return undefined;

    const { report, layout, program } = frame;
    const scanned = this.#run(kernel, this.#tableOf(layout), start, end, {
      report,
      isInsideResult: false,
      hasTitles: true,
      sides: blastSides(report.algorithm),
    });
    if (scanned.scan) this.#reference.skipQueries(scanned.tally.hsps > 0 ? layout : undefined, program);
    return scanned;
  }

  #frameOf(parts: string[], programLine: string): Frame | undefined {
    const [program, database, fields] = [programLine, ...parts.slice(1)].map((line) => readComment(decodeText(line)));
    if (program?.type !== 'program' || /[\t,;]/.test(programLine) || fields?.type !== 'fields' || !fields.columns)
      return undefined;
    if (parts.some((part) => part.includes('\0'))) return undefined;
    const columns = this.#reference.headers.given ?? fields.columns;
    const report = this.#reference.blocks.header(
      database?.type === 'detail' ? database.change(program.report) : program.report,
    );
    return { parts, program, report, layout: { columns, separator: '\t', headed: false } };
  }

  #run(kernel: Kernel, table: ScannableTable, start: number, end: number, search: TableSearch): Scanned {
    table.configure(kernel, search);
    kernel.exports.scanTable(start, end);
    const tally = kernel.tally();
    if (tally.end === start) return { tally };
    return {
      tally,
      scan: new TableScan(kernel, tally, table, search),
      resultLines: kernel.indices(RESULT_LINE, tally.results),
    };
  }

  #tableOf(layout: Layout): ScannableTable {
    const last = this.#table?.layout;
    const isSame =
      last?.columns === layout.columns && last.separator === layout.separator && last.headed === layout.headed;
    if (!this.#table || !isSame) this.#table = new ScannableTable(layout, this.#context);
    return this.#table;
  }
}
