import type { AlignmentHeader, SequenceRecord } from '../../../model/alignment/records.js';
import { quote } from '../../text.js';
import { annotate, describe, type Input } from '../reading/input.js';
import { InterleavedRows } from '../reading/interleaved-rows.js';
import { readNameAndRow } from '../reading/residues.js';
import { Tracks } from '../reading/tracks.js';
import { firstWord } from '../reading/words.js';

const HASH = 35;

interface RowNote {
  name: string;
  /** The tag and its value. */
  note: string;
  line: number;
}

/** Gathers the rows and markup of a Stockholm alignment, which without its banner is a Pfam one. */
export class StockholmBody {
  readonly #input: Input;
  readonly #header: AlignmentHeader = {};
  readonly #rows = new InterleavedRows();
  readonly #tracks = new Tracks();
  /** `#=GS` lines come before the rows that they are about. */
  readonly #rowNotes: RowNote[] = [];
  /** The `#=GR` lines of this block that do not follow their row. */
  readonly #strayResidueNotes: RowNote[] = [];
  #lastName = '';
  #lastRow: SequenceRecord | undefined;

  constructor(input: Input) {
    this.#input = input;
  }

  /** Takes the current line. */
  take(): void {
    const { line } = this.#input;
    if (line === '') this.#endBlock();
    else if (line.charCodeAt(0) === HASH) this.#takeMarkup(line);
    else this.#takeRow();
  }

  /** Checks the alignment and returns it. */
  finish(): { rows: SequenceRecord[]; header: AlignmentHeader } {
    this.#endBlock();
    const rows = this.#rows.list();
    this.#rows.checkLengths(this.#input);
    this.#tracks.finish(this.#input, rows[0]?.sequence.length ?? 0);
    this.#attachRowNotes();
    return { rows, header: this.#header };
  }

  #takeRow(): void {
    const [name, residues] = readNameAndRow(this.#input);
    this.#lastName = name;
    this.#lastRow = this.#rows.add(name, residues);
  }

  /** Any other line that begins with `#` is a comment. */
  #takeMarkup(line: string): void {
    if (!line.startsWith('#=G')) return;
    const [mark, markup] = firstWord(line);
    const [word, rest] = firstWord(markup);
    if (mark === '#=GF') this.#takeFileNote(word, rest);
    else if (mark === '#=GS') this.#rowNotes.push({ name: word, note: rest, line: this.#input.lineNumber });
    else if (mark === '#=GC') this.#tracks.extend(this.#header, word, rest);
    else if (mark === '#=GR') this.#takeResidueNote(word, rest);
    else this.#input.fail('MALFORMED', `unknown markup: ${quote(line)}`);
  }

  #takeFileNote(tag: string, value: string): void {
    const header = this.#header;
    if (tag === 'ID' && header.id === undefined) header.id = value;
    else if (tag === 'AC' && header.accession === undefined) header.accession = value;
    else if (tag === 'DE') describe(header, value);
    else if (tag !== '') annotate(header, tag, value);
  }

  /** Of several rows with one name, `#=GR` is about the one that it follows. */
  #takeResidueNote(name: string, note: string): void {
    if (this.#lastRow && name === this.#lastName) this.#tracks.extend(this.#lastRow, ...firstWord(note));
    else this.#strayResidueNotes.push({ name, note, line: this.#input.lineNumber });
  }

  #endBlock(): void {
    for (const { name, note, line } of this.#strayResidueNotes.splice(0)) {
      const row = this.#rows.find(name);
      if (!row) this.#input.fail('MALFORMED', `#=GR is about ${quote(name)}, but no row has that name`, line);
      this.#tracks.extend(row, ...firstWord(note));
    }
    this.#rows.endBlock();
  }

  #attachRowNotes(): void {
    for (const { name, note, line } of this.#rowNotes) {
      const row = this.#rows.find(name);
      const [tag, value] = firstWord(note);
      if (!row) this.#input.warn('UNKNOWN_ROW', `skipped #=GS about ${quote(name)}, as no row has that name`, line);
      else if (tag === 'DE') describe(row, value);
      else if (tag !== '') annotate(row, tag, value);
    }
  }
}
