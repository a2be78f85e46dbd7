import type { SearchEvent } from '../../../../model/search/events.js';
import type { BlockContext, BlockTokenizer, KernelScanner } from '../../../reader.js';
import { decodeText, NUL_BYTES } from '../../text.js';
import { isToolMessage, warnOfToolMessage } from '../../tool-messages.js';
import { CommentBlocks } from './blocks.js';
import { textIn } from './cell-values.js';
import { withoutSpaces } from './cells.js';
import { Columns } from './columns.js';
import type { Comment } from './comments.js';
import { columnsListed, type Report, readComment } from './comments.js';
import { Headers, warnOfTitle } from './headers.js';
import type { ReferenceState } from './kernel-scanner.js';
import { TableKernelScanner } from './kernel-scanner.js';
import { cellsOf, type HeaderRow, isNote, type Layout, readHeaderRow } from './layout.js';
import { ParsedRow } from './parsed-row.js';
import { Results } from './results.js';

/** What a table says once, at its top. */
export interface TableCarry {
  layout: Layout | undefined;
  report: Report | undefined;
}

/** A blank line, or the empty row of a spreadsheet. */
export const EMPTY_ROW = /^[ \t,;"]*$/;
const BYTE_ORDER_MARK = /^\xef\xbb\xbf/;
/** What NCBI's URL API puts around a table. */
const MARKUP = /^(?:(?:<\/?(?:p|pre|body|html)>|<!--|-->)\s*)+$|^QBlastInfo(?:Begin|End)$|^\s*Status=READY$/i;
const CONVERGED = 'Search has CONVERGED!';

/** Reads a table line by line. Any line but a plain row is looked at more closely. */
export class TableTokenizer implements BlockTokenizer, ReferenceState {
  line = 1;
  readonly results: Results;
  readonly blocks: CommentBlocks;
  readonly headers: Headers;
  readonly kernelScanner: KernelScanner;
  readonly #context: BlockContext<SearchEvent, TableCarry>;
  /** Absent from a header until the row after it. */
  #columns: Columns<ParsedRow> | undefined;
  #lastColumns: Columns<ParsedRow> | undefined;
  /** The cell that names the open query. Absent until a row has come under the last comment. */
  #queryKey: string | undefined;
  /** The query of the last damaged row, whose result may not have begun. */
  #damagedKey: string | undefined;
  /** BLAST 2.2.3 lists the fields on the line after `# Fields:`. */
  #listFollows = false;

  constructor(context: BlockContext<SearchEvent, TableCarry>) {
    const { layout, report } = context.carry;
    this.#context = context;
    this.results = new Results(context);
    this.blocks = new CommentBlocks(context, this.results, report);
    this.headers = new Headers(context);
    this.#columns = layout && new Columns(new ParsedRow(layout), context);
    this.#lastColumns = this.#columns;
    this.kernelScanner = new TableKernelScanner(context, this);
  }

  get layout(): Layout | undefined {
    return this.#columns?.row.layout;
  }

  get queryKey(): string | undefined {
    return this.#queryKey;
  }

  get isAtRest(): boolean {
    return !this.#listFollows && this.#damagedKey === undefined && !this.blocks.isInRounds;
  }

  write(block: Buffer): void {
    const hasNul = block.includes(0);
    for (const line of block.toString('latin1', 0, block.length - 1).split('\n')) {
      const columns = this.#columns;
      try {
        if (hasNul && line.includes('\0')) this.#context.fail('MALFORMED', NUL_BYTES);
        if (columns?.row.takePlain(line)) this.#addRow(columns);
        else this.#readLine(withoutSpaces(line.replace(BYTE_ORDER_MARK, '')));
      } catch (error) {
        this.results.damaged(error);
      }
      this.line++;
    }
  }

  skipQueries(layout: Layout | undefined, program?: Comment & { type: 'program' }): void {
    if (program) this.blocks.skipBlocks(program);
    else this.blocks.endResult();
    this.#queryKey = undefined;
    if (!layout) return;
    if (program) this.headers.declare(layout.columns);
    this.#use(layout);
    this.#remember(program ? undefined : layout);
  }

  breakOff(): void {
    this.results.endHits();
  }

  pause(): boolean {
    if (this.blocks.awaitsRows) return false;
    this.blocks.endResult();
    return true;
  }

  end(): void {
    this.headers.end();
    try {
      this.blocks.end();
    } catch (error) {
      this.results.damaged(error);
      this.results.end();
    }
  }

  #readLine(line: string): void {
    if (EMPTY_ROW.test(line) || MARKUP.test(line)) return;
    const header = this.#listFollows ? undefined : readHeaderRow(decodeText(line));
    if (line === CONVERGED) this.blocks.converged();
    else if (isToolMessage(line)) {
      warnOfToolMessage(this.#context, decodeText(line));
    } else if (this.#listFollows) this.#declare(columnsListed(line.replace(/^#/, '')));
    else if (header) this.#startTable(header);
    else if (line.startsWith('#') && !this.#isRowOfHashName(line)) this.#readComment(line);
    else if (this.#columns && isNote(line, this.#columns.row.layout)) warnOfTitle(this.#context, line);
    else this.#readRow(line);
  }

  #readComment(line: string): void {
    const comment = readComment(decodeText(line));
    if (comment.type === 'fields') {
      this.#declare(comment.columns);
      this.#listFollows = line.endsWith(':');
      return;
    }
    this.blocks.take(comment);
    if (comment.type === 'query' || !this.results.open) this.#queryKey = undefined;
    if (comment.type === 'ending' && line.endsWith('queries')) this.#startTable();
  }

  /** Tables joined with `cat` have nothing to do with one another. */
  #startTable(header?: HeaderRow): void {
    if (this.#lastColumns || !header) {
      this.blocks.endResult();
      this.blocks.report = {};
    }
    this.headers.declare(undefined, header);
    this.#columns = undefined;
    this.#queryKey = undefined;
  }

  /** A query's name may begin with `#`. */
  #isRowOfHashName(line: string): boolean {
    if (line[1] === ' ') return false;
    const layout = this.#columns?.row.layout;
    return layout ? cellsOf(line, layout).length === layout.columns.length : this.headers.fits(line);
  }

  #declare(listed: readonly string[] | undefined): void {
    this.headers.declare(listed);
    this.#listFollows = false;
    this.#columns = undefined;
  }

  #readRow(line: string): void {
    const columns = this.#columns ?? this.#settle(line);
    if (!columns) return;
    try {
      columns.row.parse(line, this.#context);
    } catch (error) {
      this.#blameQueryOf(line, columns);
      throw error;
    }
    this.#addRow(columns);
  }

  #settle(line: string): Columns<ParsedRow> | undefined {
    const layout = this.headers.settle(line, this.line, this.blocks.title !== undefined);
    return layout && this.#use(layout);
  }

  #use(layout: Layout): Columns<ParsedRow> {
    // Each block of -outfmt 7 declares the same columns anew.
    const last = this.#lastColumns;
    const same = last?.row.layout.columns === layout.columns && last.row.layout.separator === layout.separator;
    this.#columns = same ? last : new Columns(new ParsedRow(layout), this.#context);
    this.#lastColumns = this.#columns;
    return this.#columns;
  }

  /** A damaged row that still names another query leaves the open one whole. */
  #blameQueryOf(line: string, { row, query }: Columns<ParsedRow>): void {
    this.blocks.countDamagedRow();
    const cells = cellsOf(line, row.layout);
    const name = query.key < cells.length - 1 ? cells[query.key] : undefined;
    if (name === undefined || this.blocks.title !== undefined) return;
    this.#damagedKey = textIn(name, row.layout.separator);
    if (this.#damagedKey === this.#queryKey) return;
    this.blocks.endResult();
    this.#queryKey = undefined;
  }

  #addRow(columns: Columns<ParsedRow>): void {
    const key = columns.row.raw(columns.query.key);
    if (key !== this.#queryKey) this.#changeQuery(key, columns);
    this.blocks.countRows();
    this.results.add(columns);
  }

  /** Old reports can have a query without a name, and so can the tables that we make of them. */
  #unnamedQuery({ headed }: Layout): void {
    const fault = 'the row does not name its query';
    if (!headed) this.#context.fail('MALFORMED', fault);
    this.#context.warn('UNNAMED_QUERY', fault);
  }

  #changeQuery(key: string, { row, query }: Columns<ParsedRow>): void {
    const blocks = this.blocks;
    if (key === '' && query.key < row.layout.columns.length) this.#unnamedQuery(row.layout);
    const incomplete = key === this.#damagedKey || blocks.isDamaged || undefined;
    const start = (): void => this.results.start({ ...query.read(blocks.header(), blocks.title), incomplete });
    this.#damagedKey = undefined;
    if (this.#queryKey === undefined && blocks.title !== undefined) blocks.enter(start);
    else {
      blocks.endResult();
      start();
    }
    this.#queryKey = key;
    this.#remember(blocks.isCounted ? undefined : row.layout);
  }

  /** A table whose blocks repeat all that there is to know has nothing to carry. */
  #remember(layout: Layout | undefined): void {
    this.#context.carry.layout = layout;
    this.#context.carry.report = layout && this.blocks.report;
  }
}
