import type { AlignmentHeader, Annotation, SequenceRecord } from '../../../model/alignment/records.js';
import type { ReadHints } from '../../kit/alignment/passage.js';
import { annotate, type Context, describe } from '../../kit/alignment/read/input.js';
import { InterleavedRows } from '../../kit/alignment/read/interleaved-rows.js';
import { Tracks } from '../../kit/alignment/read/tracks.js';
import { endsWord, type WordScanner } from '../../kit/alignment/read/word-scanner.js';
import { quote } from '../../kit/text.js';

const [C, F, R, S] = [67, 70, 82, 83];
/** The length of `#=GF` and its kin. */
const MARK_LENGTH = 4;

/** A line of markup about the row of a name. */
interface RowNote extends Annotation {
  name: string;
  line: number;
}

/** Gathers the rows and markup of a Stockholm alignment, which without its banner is a Pfam one. */
export class StockholmBody {
  readonly #context: Context;
  readonly #header: AlignmentHeader = {};
  readonly #rows: InterleavedRows;
  readonly #tracks = new Tracks();
  /** `#=GS` lines come before the rows that they are about. */
  readonly #rowNotes: RowNote[] = [];
  /** The `#=GR` lines of this block that do not follow their row. */
  readonly #strayResidueNotes: RowNote[] = [];
  #lastName = '';
  #lastRow: SequenceRecord | undefined;

  constructor(context: Context) {
    this.#context = context;
    this.#rows = new InterleavedRows((context.options as ReadHints).copiesNames);
  }

  addRow(name: string, residues: string): void {
    this.#lastName = name;
    this.#lastRow = this.#rows.add(name, residues);
  }

  /** Takes a line that begins with `#=G`. */
  addMarkup(scanner: WordScanner, line: number): void {
    const kind = scanner.peek(MARK_LENGTH - 1);
    if ((kind !== S && kind !== R && kind !== F && kind !== C) || !endsWord(scanner.peek(MARK_LENGTH))) {
      // The example in the format's own description has such a line, `#=GR_name_IN`.
      this.#context.warn('UNKNOWN_MARKUP', `skipped unknown markup: ${quote(scanner.line())}`);
      return;
    }
    scanner.skip(MARK_LENGTH);
    const word = scanner.word();
    if (kind === S) this.#rowNotes.push({ name: word, tag: scanner.word(), value: scanner.rest(), line });
    else if (kind === R) this.#addResidueNote({ name: word, tag: scanner.word(), value: scanner.rest(), line });
    else if (kind === F) this.#addFileNote(word, scanner.rest());
    else this.#tracks.extend(this.#header, word, scanner.rest());
  }

  endBlock(): void {
    for (const { name, tag, value, line } of this.#strayResidueNotes.splice(0)) {
      const row = this.#rows.find(name);
      if (!row) this.#context.fail('MALFORMED', `#=GR is about ${quote(name)}, but no row has that name`, line);
      this.#tracks.extend(row, tag, value);
    }
    this.#rows.endBlock();
  }

  /** Checks the alignment and returns it. */
  finish(): { rows: SequenceRecord[]; header: AlignmentHeader } {
    this.endBlock();
    const rows = this.#rows.list();
    this.#rows.warnOfMergedBlocks(this.#context);
    this.#rows.checkLengths(this.#context);
    this.#tracks.checkLengths(this.#context, rows[0]?.sequence.length ?? 0);
    this.#attachRowNotes();
    return { rows, header: this.#header };
  }

  #addFileNote(tag: string, value: string): void {
    const header = this.#header;
    if (tag === 'ID' && header.id === undefined) header.id = value;
    else if (tag === 'AC' && header.accession === undefined) header.accession = value;
    else if (tag === 'DE') describe(header, value);
    else if (tag !== '') annotate(header, tag, value);
  }

  /** Of several rows with one name, `#=GR` is about the one that it follows. */
  #addResidueNote(note: RowNote): void {
    if (this.#lastRow && note.name === this.#lastName) this.#tracks.extend(this.#lastRow, note.tag, note.value);
    else this.#strayResidueNotes.push(note);
  }

  #attachRowNotes(): void {
    for (const { name, tag, value, line } of this.#rowNotes) {
      const row = this.#rows.find(name);
      if (!row) this.#context.warn('UNKNOWN_ROW', `skipped #=GS about ${quote(name)}, as no row has that name`, line);
      else if (tag === 'DE') describe(row, value);
      else if (tag !== '') annotate(row, tag, value);
    }
  }
}
