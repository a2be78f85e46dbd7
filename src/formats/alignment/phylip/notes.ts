import type { Context } from '../../kit/alignment/read/input.js';
import { quote } from '../../kit/text.js';

/** A name and residues, or one of them. Prose has punctuation, or words in lower case. */
const ROW =
  /^\s*(?:\S+(?: \S+){0,2}?\s+)?(?:[A-Z.?*-]+(?: [A-Z.?*-]+)*|[a-z.?*-]{25,}|[acgtun.?-]{3,}(?: [acgtun.?-]+)*|[\d?-]+)(?:\s+\d+)?$/;
const ONE_WORD = /^\s*[^\s/_=*[]\S*(?:\s+[A-Za-z.?*-]+)?$/;
/** PHYLIP and PAML take trees after the data, below a line that counts them. */
const TREE = /^\s*\(.*,/;
const COUNT = /^\s*\d+$/;
/** Longer lines are rows if anything, and the patterns need not see all of them. */
const LONGEST_LOOK = 200;

/**
 * The lines after a data set. PAML stops reading once it has its rows, so its files have notes there. Lines that all
 * look like rows are no notes: they show that the header's counts are too low.
 */
export class Notes {
  #first: { line: string; lineNumber: number } | undefined;
  #hasProse = false;
  #hasRows = false;
  #isOnlyCount = false;

  /** Whether any of the lines so far can only be a note. */
  get hasProse(): boolean {
    return this.#hasProse;
  }

  get isEmpty(): boolean {
    return this.#first === undefined;
  }

  /** Takes a line that is known to be a note. */
  addProse(line: string, lineNumber: number): void {
    this.#first ??= { line, lineNumber };
    this.#hasProse = true;
  }

  /** Takes a line that is not blank. */
  add(line: string, lineNumber: number): void {
    const start = line.slice(0, LONGEST_LOOK).trimEnd();
    const isRow = ROW.test(start) && /\w/.test(start);
    const isTree = !isRow && TREE.test(start);
    if (isTree && this.#isOnlyCount) this.#hasRows = false;
    this.#isOnlyCount = this.isEmpty && COUNT.test(start);
    this.#first ??= { line, lineNumber };
    if (isTree || (!isRow && !ONE_WORD.test(start))) this.#hasProse = true;
    else if (!this.#hasProse && isRow) this.#hasRows = true;
  }

  /** Whether the lines so far look like more of the data. */
  get areRows(): boolean {
    return this.#hasRows && !this.#hasProse;
  }

  /** Tells that the lines were skipped, or fails if they are more of the data. */
  report(context: Context): void {
    if (!this.#first) return;
    const { line, lineNumber } = this.#first;
    if (this.areRows) {
      const reason = `the data goes on after the rows and columns that the header counts: ${quote(line)}`;
      context.fail('MALFORMED', reason, lineNumber);
    }
    const what = this.#hasRows
      ? 'more rows than the header counts, and the notes after them'
      : 'the notes after the data';
    context.warn(
      this.#hasRows ? 'ROWS_SKIPPED' : 'NOTES_SKIPPED',
      `skipped ${what}, as PAML does: ${quote(line)}`,
      lineNumber,
    );
  }
}
