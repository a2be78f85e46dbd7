import type { SearchEvent } from '../../../../model/search/events.js';
import type { BlockContext, BlockTokenizer } from '../../../reader.js';
import { decodeText } from '../../text.js';
import { isToolMessage, toolMessageWarning } from '../../tool-messages.js';
import { CommentBlocks } from './blocks.js';
import { textIn } from './cell-values.js';
import { withoutSpaces } from './cells.js';
import { columnsListed, type Report, readComment } from './comments.js';
import { Headers, warnOfTitle } from './headers.js';
import { cellsOf, type HeaderRow, isNote, type Layout, readHeaderRow } from './layout.js';
import { Columns, Results } from './results.js';
import { BlockCursor } from './row-scanner.js';

/** What a table says once, at its top. */
export interface TableCarry {
  layout: Layout | undefined;
  report: Report | undefined;
}

/** A blank line, or the empty row of a spreadsheet. */
export const EMPTY_ROW = /^[ \t,;"]*$/;
const BYTE_ORDER_MARK = /^\xef\xbb\xbf/;
const CONVERGED = 'Search has CONVERGED!';

/** Reads a table line by line. A plain row is scanned in place; any other line is looked at more closely. */
export class TableTokenizer implements BlockTokenizer {
  line = 1;
  readonly #context: BlockContext<SearchEvent, TableCarry>;
  readonly #results: Results;
  readonly #blocks: CommentBlocks;
  readonly #headers: Headers;
  /** Absent from a header until the row after it. */
  #columns: Columns | undefined;
  #lastColumns: Columns | undefined;
  /** The cell that names the open query. Absent until a row has come under the last comment. */
  #queryKey: string | undefined;
  /** The query of the last damaged row, whose result may not have begun. */
  #damagedKey: string | undefined;
  /** BLAST 2.2.3 lists the fields on the line after `# Fields:`. */
  #listFollows = false;

  constructor(context: BlockContext<SearchEvent, TableCarry>) {
    const { layout, report } = context.carry;
    this.#context = context;
    this.#results = new Results(context);
    this.#blocks = new CommentBlocks(context, this.#results, report);
    this.#headers = new Headers(context);
    this.#columns = layout && new Columns(layout, context);
    this.#lastColumns = this.#columns;
  }

  write(block: Buffer): void {
    const cursor = new BlockCursor(block);
    for (let start = 0; start < block.length; this.line++) {
      const columns = this.#columns;
      cursor.at = start;
      const isPlain = columns?.row.scan(cursor);
      const end = isPlain ? cursor.at : cursor.text.indexOf('\n', start);
      try {
        if (columns && isPlain) this.#addRow(columns);
        else this.#readLine(withoutSpaces(cursor.text.slice(start, end).replace(BYTE_ORDER_MARK, '')));
      } catch (error) {
        this.#results.damaged(error);
      }
      start = end + 1;
    }
  }

  pause(): boolean {
    if (this.#blocks.awaitsRows) return false;
    this.#blocks.endResult();
    return true;
  }

  end(): void {
    this.#headers.end();
    try {
      this.#blocks.end();
    } catch (error) {
      this.#results.damaged(error);
      this.#results.end();
    }
  }

  #readLine(line: string): void {
    if (EMPTY_ROW.test(line)) return;
    const header = this.#listFollows ? undefined : readHeaderRow(decodeText(line));
    if (line === CONVERGED) this.#blocks.converged();
    else if (isToolMessage(line)) {
      const { code, message } = toolMessageWarning(decodeText(line));
      this.#context.warn(code, message);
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
    this.#blocks.take(comment);
    if (comment.type === 'query' || !this.#results.open) this.#queryKey = undefined;
    if (comment.type === 'ending' && line.endsWith('queries')) this.#startTable();
  }

  /** Tables joined with `cat` have nothing to do with one another. */
  #startTable(header?: HeaderRow): void {
    if (this.#lastColumns || !header) {
      this.#blocks.endResult();
      this.#blocks.report = {};
    }
    this.#headers.declare(undefined, header);
    this.#columns = undefined;
    this.#queryKey = undefined;
  }

  /** A query's name may begin with `#`. */
  #isRowOfHashName(line: string): boolean {
    if (line[1] === ' ') return false;
    const layout = this.#columns?.row.layout;
    return layout ? cellsOf(line, layout).length === layout.columns.length : this.#headers.fits(line);
  }

  #declare(listed: readonly string[] | undefined): void {
    this.#headers.declare(listed);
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

  #settle(line: string): Columns | undefined {
    const layout = this.#headers.settle(line, this.line, this.#blocks.title !== undefined);
    if (!layout) return undefined;
    // Each block of -outfmt 7 declares the same columns anew.
    const last = this.#lastColumns;
    const same = last?.row.layout.columns === layout.columns && last.row.layout.separator === layout.separator;
    this.#columns = same ? last : new Columns(layout, this.#context);
    this.#lastColumns = this.#columns;
    return this.#columns;
  }

  /** A damaged row that still names another query leaves the open one whole. */
  #blameQueryOf(line: string, { row, query }: Columns): void {
    this.#blocks.countDamagedRow();
    const cells = cellsOf(line, row.layout);
    const name = query.key < cells.length - 1 ? cells[query.key] : undefined;
    if (name === undefined || this.#blocks.title !== undefined) return;
    this.#damagedKey = textIn(name, row.layout.separator);
    if (this.#damagedKey === this.#queryKey) return;
    this.#blocks.endResult();
    this.#queryKey = undefined;
  }

  #addRow(columns: Columns): void {
    const key = columns.row.raw(columns.query.key);
    if (key !== this.#queryKey) this.#changeQuery(key, columns);
    this.#blocks.countRow();
    this.#results.add(columns);
  }

  /** Old reports can have a query without a name, and so can the tables that we make of them. */
  #unnamedQuery({ headed }: Layout): void {
    const fault = 'the row does not name its query';
    if (!headed) this.#context.fail('MALFORMED', fault);
    this.#context.warn('UNNAMED_QUERY', fault);
  }

  #changeQuery(key: string, { row, query }: Columns): void {
    const blocks = this.#blocks;
    if (key === '' && query.key < row.layout.columns.length) this.#unnamedQuery(row.layout);
    const incomplete = key === this.#damagedKey || blocks.isDamaged || undefined;
    const start = (): void => this.#results.start({ ...query.read(blocks.header(), blocks.title), incomplete });
    this.#damagedKey = undefined;
    if (this.#queryKey === undefined && blocks.title !== undefined) blocks.enter(start);
    else {
      blocks.endResult();
      start();
    }
    this.#queryKey = key;
    const { carry } = this.#context;
    carry.layout = blocks.isCounted ? undefined : row.layout;
    carry.report = blocks.isCounted ? undefined : blocks.report;
  }
}
