import type { SearchEvent } from '../../../../model/search/events.js';
import type { ResultHeader } from '../../../../model/search/records.js';
import type { BlockContext } from '../../../reader.js';
import { type Comment, isCutBanner, otherProgram, programNamed, type Report, writesEnding } from './comments.js';
import type { Results } from './results.js';
import { named } from './sequences.js';

/** The comments about one query, or one round of it, and the rows under them. */
interface Block {
  title: string;
  iteration: number;
  /** The rows that `# N hits found` announces and that have not come yet. */
  rowsDue?: number;
  started: boolean;
  damaged?: boolean;
}

/** Follows the comment blocks of -outfmt 7, -m 9 and WU-BLAST, which open and end results. */
export class CommentBlocks {
  report: Report;
  readonly #context: BlockContext<SearchEvent>;
  readonly #results: Results;
  #block: Block | undefined;
  /** The title of the open result, which a further round repeats. */
  #openTitle: string | undefined;
  #nextIteration = 0;
  #lastRemark: string | undefined;
  #namesProgram = false;
  #fromWeb = false;
  #endingDue = false;
  /** BLAST names itself only above a query. */
  #queryDue = false;
  #trailer: Partial<ResultHeader> | undefined;

  constructor(context: BlockContext<SearchEvent>, results: Results, report: Report = {}) {
    this.#context = context;
    this.#results = results;
    this.report = report;
  }

  /** The title of the query whose rows are being read, if a comment gave it. */
  get title(): string | undefined {
    return this.#block?.title;
  }

  /** Whether the block announced its rows. Such blocks repeat all that there is to know of the table. */
  get isCounted(): boolean {
    return this.#block?.rowsDue !== undefined;
  }

  /** Whether the block has lost a row. */
  get isDamaged(): boolean {
    return this.#block?.damaged ?? false;
  }

  /** Whether rows that were announced are still to come. */
  get awaitsRows(): boolean {
    return (this.#block?.rowsDue ?? 0) > 0;
  }

  /** Whether a comment has named a round of an iterated search. */
  get isInRounds(): boolean {
    return this.#nextIteration > 0 || (this.#block?.iteration ?? 0) > 0;
  }

  /** What comments and options say of the search, for a result of its own. */
  header(report: Report = this.report): Report {
    const { program } = this.#context.options;
    const algorithm = report.algorithm ?? (program === undefined ? undefined : programNamed(program).algorithm);
    return { ...report, algorithm };
  }

  take(comment: Exclude<Comment, { type: 'fields' }>): void {
    switch (comment.type) {
      case 'program':
        if (this.#block) this.#endBlock();
        else this.endResult();
        this.report = comment.report;
        this.#namesProgram = true;
        this.#queryDue = comment.report.algorithm !== undefined && !comment.report.algorithmVersion?.includes('WashU');
        this.#endingDue ||= writesEnding(comment.report);
        break;
      case 'iteration':
        this.#endBlock();
        this.#nextIteration = comment.number;
        return;
      case 'query':
        this.#startBlock(comment.title);
        break;
      case 'detail':
        this.report = comment.change(this.report);
        break;
      case 'count':
        if (this.#block) this.#block.rowsDue = comment.number;
        // Our own tables of a search whose program is not known have no line that names it.
        this.#endingDue ||= !this.#namesProgram;
        break;
      case 'webRequest':
        this.#fromWeb = true;
        break;
      case 'failure':
        this.#context.warn('SEARCH_MESSAGE', comment.message);
        this.#trailer = { message: comment.message };
        break;
      case 'ending':
        this.endResult();
        this.#endingDue = this.#queryDue = false;
    }
    this.#lastRemark = comment.type === 'other' ? comment.text : undefined;
  }

  /** Does what the comments do of whole blocks that another reader has read. */
  skipBlocks(program: Comment & { type: 'program' }): void {
    this.take(program);
    this.#queryDue = false;
  }

  /** Notes psiblast's line after its last round. */
  converged(): void {
    if (this.#block?.iteration) this.#trailer = { converged: true };
  }

  /** Counts a row that could not be read. */
  countDamagedRow(): void {
    this.countRows();
    if (this.#block) this.#block.damaged = true;
  }

  /** Counts rows of the block. */
  countRows(count = 1): void {
    const block = this.#block;
    this.#queryDue = false;
    this.#lastRemark = undefined;
    if (block?.rowsDue) block.rowsDue = Math.max(0, block.rowsDue - count);
  }

  /** Makes the open result the block's, on its first row. `start` opens a result if the block needs a new one. */
  enter(start: () => void): void {
    const block = this.#block;
    if (!block || block.started) return;
    block.started = true;
    if (!this.#results.open) start();
    this.#openTitle = block.title;
    if (block.iteration > 0) this.#results.enterIteration(block.iteration);
  }

  /** Ends the block and its result. */
  endResult(): void {
    this.#endBlock();
    this.#results.end(this.#trailer);
    this.#trailer = undefined;
    this.#openTitle = undefined;
  }

  /** Ends the input. */
  end(): void {
    const block = this.#block;
    const lacksEnding = this.#endingDue && !this.#fromWeb;
    const endsInBanner = this.#namesProgram && this.#lastRemark !== undefined && isCutBanner(this.#lastRemark);
    const isCut = this.awaitsRows || lacksEnding || this.#queryDue || endsInBanner;
    // A block that is cut before its count is no query without hits, and a further round may have followed any.
    const isWhole = block ? block.rowsDue === 0 && block.iteration === 0 : this.#nextIteration === 1;
    if (!isCut || isWhole) this.endResult();
    if (!isCut) return;
    const rest = lacksEnding ? 'its last line, which counts the queries' : 'the query that its last comment begins';
    const missing = this.awaitsRows ? `the last rows of ${block?.title}` : rest;
    this.#context.fail('TRUNCATED', `the table ends before ${missing}`);
  }

  #startBlock(title: string): void {
    this.#endBlock();
    const iteration = this.#nextIteration;
    if (iteration <= 1 || title !== this.#openTitle) this.endResult();
    this.report = otherProgram(this.#lastRemark ?? '') ?? this.report;
    this.#queryDue = false;
    this.#endingDue ||= writesEnding(this.report);
    this.#nextIteration = 0;
    this.#block = { title, iteration, started: false };
  }

  #endBlock(): void {
    const block = this.#block;
    if (!block) return;
    const lostRows = block.damaged || block.rowsDue;
    if (!lostRows) this.enter(() => this.#results.start({ ...this.header(), query: named('', block.title) }));
    this.#block = undefined;
    try {
      const fault = `${block.rowsDue} of the hits found for ${block.title} have no row`;
      if (block.rowsDue) this.#context.fail('MALFORMED', `${fault}. If they were taken out on purpose, use --lenient`);
    } catch (error) {
      this.#results.damaged(error);
    }
    if (block.iteration === 0) this.endResult();
  }
}
