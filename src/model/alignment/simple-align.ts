import { defined } from '../defined.js';
import { ConversionError, type Warning } from '../errors.js';
import { guessAlphabet } from './alphabet.js';
import { mapAnnotations } from './annotations.js';
import { ColumnChoice } from './column-choice.js';
import { shiftSets } from './column-sets.js';
import { conservationLine, iupacConsensus, type MatchLineMarks, majorityConsensus } from './consensus.js';
import { countIdentities, percentage } from './identity.js';
import type { LocatableSeq } from './locatable-seq.js';
import { hideMatches, showMatches } from './match-chars.js';
import { checkRange } from './positions.js';
import type { AlignmentHeader, AlignmentRecord, Alphabet, Annotation, ColumnSet } from './records.js';
import { findRedundant } from './row-pairs.js';
import { countResidues, countSymbols, GAPS, gapsByColumn, isKnownResidue, MISSING } from './symbols.js';

/** What `slice` does with a row that has only gaps in the chosen columns. */
export interface SliceOptions {
  /** Keeps the row, without positions. By default it is left out. */
  keepGapOnly?: boolean;
  /** Hears of each row that is left out. */
  onWarning?: (warning: Warning) => void;
}

/**
 * A multiple alignment. Rows and columns count from 1, and one that is not there is a `RangeError`.
 * What is computed by column needs rows of one length, and throws a `ConversionError` otherwise.
 */
export class SimpleAlign implements AlignmentHeader {
  id?: string;
  accession?: string;
  description?: string;
  score?: number;
  /** Present only where the file or the caller states it; see `detectAlphabet`. */
  alphabet?: Alphabet;
  /** Notes on the alignment, such as Stockholm's `#=GF`. */
  annotations?: Annotation[];
  /** Notes with one character a column, such as Stockholm's `#=GC`. */
  columnAnnotations?: Annotation[];
  /** Named sets of columns, such as genes or codon positions. */
  charsets?: ColumnSet[];
  /** Where columns differ in kind, those of each, under NEXUS's name for it: `dna`, `protein`, `standard`. */
  datatypes?: ColumnSet[];
  /** The rows in order. Several may have one id. */
  sequences: LocatableSeq[];
  /** A character that is a gap, as `-`, `.` and `~` always are. */
  gapChar = '-';
  /** A character that is an unknown residue, as `?` always is. */
  missingChar = MISSING;
  /** The character that stands for the first row's residue. `match` sets it. */
  matchChar?: string;
  #displayNames: Map<LocatableSeq, string> | undefined;

  constructor(sequences: Iterable<LocatableSeq> = [], header: AlignmentHeader = {}) {
    this.id = header.id;
    this.accession = header.accession;
    this.description = header.description;
    this.score = header.score;
    this.alphabet = header.alphabet;
    this.annotations = header.annotations;
    this.columnAnnotations = header.columnAnnotations;
    this.charsets = header.charsets;
    this.datatypes = header.datatypes;
    this.sequences = [...sequences];
  }

  /** Adds a row as it is, at the end or so that it becomes row `position`. */
  addSeq(row: LocatableSeq, position: number = this.sequences.length + 1): this {
    checkRange('row', this.sequences.length + 1, position);
    if (position === 1) this.#resolveMatches();
    this.sequences.splice(position - 1, 0, row);
    return this;
  }

  /** Removes a row, and tells whether it was there. */
  removeSeq(row: LocatableSeq): boolean {
    const index = this.sequences.indexOf(row);
    if (index === 0) this.#resolveMatches();
    if (index >= 0) this.sequences.splice(index, 1);
    return index >= 0;
  }

  /** Removes and returns the rows that are more identical than `fraction` to an earlier row that stays. */
  purge(fraction: number): LocatableSeq[] {
    const redundant = findRedundant(this.#block(), fraction);
    const removed = this.sequences.filter((_, index) => redundant[index]);
    this.sequences = this.sequences.filter((_, index) => !redundant[index]);
    return removed;
  }

  /** Puts the rows in the order of `eachAlphabetically`. */
  sortAlphabetically(): this {
    this.#resolveMatches();
    this.sequences = this.eachAlphabetically();
    return this;
  }

  /** The rows by id, in the order of character codes, and then by start. */
  eachAlphabetically(): LocatableSeq[] {
    return this.sequences.toSorted((a, b) => (a.id === b.id ? (a.start ?? 1) - (b.start ?? 1) : a.id < b.id ? -1 : 1));
  }

  /** The rows that have an id. */
  eachSeqWithId(id: string): LocatableSeq[] {
    return this.sequences.filter((row) => row.id === id);
  }

  /** The row at a position. */
  getSeqByPos(position: number): LocatableSeq {
    checkRange('row', this.sequences.length, position);
    return this.sequences[position - 1] as LocatableSeq;
  }

  /** A new alignment of the rows from `first` to `last`, or to the end. */
  select(first: number, last: number = this.sequences.length): SimpleAlign {
    checkRange('row', this.sequences.length, first, last);
    return this.selectNoncont(Array.from({ length: last - first + 1 }, (_, index) => first + index));
  }

  /** A new alignment of the rows at some positions, in the order given. */
  selectNoncont(...positions: (number | readonly number[])[]): SimpleAlign {
    const rows = positions.flat().map((position) => this.getSeqByPos(position));
    return this.#derive(rows, (row) => row.with());
  }

  /** A new alignment of the columns from `first` to `last`, or to the end if that comes sooner. */
  slice(first: number, last: number, { keepGapOnly, onWarning }: SliceOptions = {}): SimpleAlign {
    const length = this.length();
    checkRange('column', length, first, first <= length ? Math.min(last, length) : last);
    const columns = ColumnChoice.between(first, last);
    const cutRow = (row: LocatableSeq): LocatableSeq | undefined => {
      if (keepGapOnly || countResidues(columns.cut(row.sequence)) > 0) return columnsOf(row, first, last);
      onWarning?.({
        code: 'EMPTY_ROW',
        message: `${row.id} has no residues in columns ${first}-${last}, and is left out`,
      });
      return undefined;
    };
    const part = this.#derive(this.sequences, cutRow);
    columns.cutHeader(part);
    return part;
  }

  /** Removes the columns that are gaps in every row, from the annotations too. */
  dropGapColumns(): this {
    const gaps = gapsByColumn(this.#texts(), this.length());
    const columns = ColumnChoice.where(gaps.length, (index) => gaps[index] !== this.sequences.length);
    if (columns.keepsAll(gaps.length)) return this;
    for (const row of this.sequences) {
      row.sequence = columns.cut(row.sequence);
      row.residueAnnotations = columns.cutTracks(row.residueAnnotations);
    }
    columns.cutHeader(this);
    return this;
  }

  /** Replaces every occurrence in the rows. A string is taken literally; `to` always is. */
  mapChars(from: string | RegExp, to: string): this {
    const pattern = typeof from === 'string' || from.global ? from : new RegExp(from, `${from.flags}g`);
    for (const row of this.sequences) row.sequence = row.sequence.replaceAll(pattern, () => to);
    return this;
  }

  /** Puts the rows in upper case. */
  uppercase(): this {
    for (const row of this.sequences) row.sequence = row.sequence.toUpperCase();
    return this;
  }

  /** Shows `matchChar` for each residue that is as in the first row, until `unmatch` or a change of the first row. */
  match(matchChar = '.'): this {
    this.#resolveMatches();
    if (GAPS.includes(matchChar)) this.mapChars(matchChar, '-');
    hideMatches(this.sequences, matchChar);
    this.matchChar = matchChar;
    return this;
  }

  /** Puts the first row's residue in the place of each `matchChar`. */
  unmatch(matchChar: string = this.matchChar || '.'): this {
    for (const row of this.sequences) row.sequence = showMatches(row.sequence, this.getSeqByPos(1).sequence, matchChar);
    this.matchChar = undefined;
    return this;
  }

  /** The distinct characters of the rows in order, without those for gaps, matches and missing data unless `all`. */
  symbolChars(all = false): string[] {
    const symbols = new Set<string>();
    for (const row of this.sequences) for (const symbol of row.sequence) symbols.add(symbol);
    if (!all)
      for (const symbol of [...GAPS, MISSING, this.gapChar, this.missingChar, this.matchChar ?? ''])
        symbols.delete(symbol);
    return [...symbols].sort();
  }

  /** The stated `alphabet`, else the one that the rows suggest. */
  detectAlphabet(): Alphabet {
    return this.alphabet ?? guessAlphabet(this.sequences);
  }

  /** Clustal's conservation line, with a space for each column that is not conserved. */
  matchLine(marks: MatchLineMarks = {}): string {
    return conservationLine(this.#block(), this.detectAlphabet(), marks);
  }

  /** The commonest residue of each column, or `?` where there is none or it is in under `threshold` percent of rows. */
  consensusString(threshold = 0): string {
    return majorityConsensus(this.#block(), threshold);
  }

  /** The IUPAC code for the bases of each column, in lower case where it has a gap. Throws for proteins. */
  consensusIupac(): string {
    const alphabet = this.detectAlphabet();
    if (alphabet !== 'protein') return iupacConsensus(this.#block(), alphabet);
    const reason = 'an IUPAC consensus needs nucleotides, but the rows are proteins';
    throw new ConversionError('MISSING_VALUE', this.alphabet ? reason : `${reason}. If they are not, give --alphabet`);
  }

  /** Whether all rows have one length. */
  isFlush(): boolean {
    return this.#raggedRow() === undefined;
  }

  /** Throws a `ConversionError` that names the first row whose length differs from the first one's. */
  assertFlush(): void {
    const ragged = this.#raggedRow();
    if (!ragged) return;
    const first = this.getSeqByPos(1);
    const lengths = `${this.displayName(ragged)} has ${ragged.length()} columns and ${this.displayName(first)} has ${first.length()}`;
    throw new ConversionError('MISSING_VALUE', `the rows are not aligned: ${lengths}. Align the sequences first`);
  }

  /** The number of columns: the length of the longest row. */
  length(): number {
    return this.sequences.reduce((longest, row) => Math.max(longest, row.length()), 0);
  }

  /** The number of rows. */
  numSequences(): number {
    return this.sequences.length;
  }

  /** The residues of all rows, without gaps and missing data. */
  numResidues(): number {
    return this.#texts().reduce((sum, text) => sum + countSymbols(text, isKnownResidue), 0);
  }

  /** The identical pairs among all pairs of residues that share a column, in percent. Nothing if there is no pair. */
  averagePercentageIdentity(): number | undefined {
    const { identicalPairs, pairs } = countIdentities(this.#block());
    return percentage(identicalPairs, pairs);
  }

  /** The usual measure of identity, which is `averagePercentageIdentity`. */
  percentageIdentity(): number | undefined {
    return this.averagePercentageIdentity();
  }

  /** The columns with one residue in all rows, in percent of all columns or of the shortest or longest sequence. */
  overallPercentageIdentity(of: 'align' | 'short' | 'long' = 'align'): number | undefined {
    const rows = this.#block();
    const lengths = of === 'align' ? [this.length()] : rows.map((row) => countSymbols(row, isKnownResidue));
    const length = lengths.sort((a, b) => a - b).at(of === 'short' ? 0 : -1);
    return percentage(countIdentities(rows).identicalColumns, length ?? 0);
  }

  /** The column of a position of the sequence `id`, in the first row of that id that holds it. */
  columnFromResidueNumber(id: string, position: number): number {
    const rows = this.eachSeqWithId(id).map((row) => this.#plain(row));
    const row = rows.find((candidate) => candidate.contains(position)) ?? rows[0];
    if (!row) throw new RangeError(`no row has the id ${JSON.stringify(id)}`);
    return row.columnFromResidueNumber(position);
  }

  /** The name that writers give a row: the one set for it, else `id/start-end`, or the id if it came alone. */
  displayName(row: LocatableSeq): string {
    return this.#displayNames?.get(row) ?? (row.start === undefined || row.bareName ? row.id : row.getNse());
  }

  /** Sets the name that writers give a row. */
  setDisplayName(row: LocatableSeq, name: string): this {
    this.#displayNames ??= new Map();
    this.#displayNames.set(row, name);
    return this;
  }

  /** Names the rows `id_1`, `id_2` and so on, counting those of each id by their start. */
  setDisplayNameCount(): this {
    let count = 0;
    this.eachAlphabetically().forEach((row, index, rows) => {
      count = row.id === rows[index - 1]?.id ? count + 1 : 1;
      this.setDisplayName(row, `${row.id}_${count}`);
    });
    return this;
  }

  /** Names the rows by their ids alone. */
  setDisplayNameFlat(): this {
    for (const row of this.sequences) this.setDisplayName(row, row.id);
    return this;
  }

  /** Forgets the names that were set. */
  setDisplayNameNormal(): this {
    this.#displayNames = undefined;
    return this;
  }

  /** The length of the longest display name. */
  maxNameLength(): number {
    return this.sequences.reduce((longest, row) => Math.max(longest, this.displayName(row).length), 0);
  }

  /** The alignment's stored form, in which match characters are resolved and a `gapChar` of its own is `-`. */
  toJSON(): AlignmentRecord {
    const sequences = this.sequences.map((row) => this.#plain(row).toJSON());
    return defined({ type: 'alignment', ...this.#header(), sequences });
  }

  #header(): AlignmentHeader {
    const { id, accession, description, score, alphabet, annotations, columnAnnotations, charsets, datatypes } = this;
    return { id, accession, description, score, alphabet, annotations, columnAnnotations, charsets, datatypes };
  }

  /** A part of this alignment. It shares nothing with the whole, and the whole's score is not its own. */
  #derive(rows: readonly LocatableSeq[], copy: (row: LocatableSeq) => LocatableSeq | undefined): SimpleAlign {
    const part = new SimpleAlign([], {
      ...this.#header(),
      score: undefined,
      annotations: mapAnnotations(this.annotations),
      columnAnnotations: mapAnnotations(this.columnAnnotations),
      charsets: shiftSets(this.charsets, 0),
      datatypes: shiftSets(this.datatypes, 0),
    });
    part.missingChar = this.missingChar;
    for (const row of rows) {
      const own = copy(this.#plain(row));
      const name = this.#displayNames?.get(row);
      if (own) part.sequences.push(own);
      if (own && name !== undefined) part.setDisplayName(own, name);
    }
    return part;
  }

  /** A row that means the same without this alignment's `matchChar` and `gapChar`. */
  #plain(row: LocatableSeq): LocatableSeq {
    const { matchChar, gapChar } = this;
    let { sequence } = row;
    if (matchChar) sequence = showMatches(sequence, this.getSeqByPos(1).sequence, matchChar);
    if (!GAPS.includes(gapChar)) sequence = sequence.replaceAll(gapChar, '-');
    return sequence === row.sequence ? row : row.with({ sequence });
  }

  /** The rows in the symbols that the computations know. */
  #texts(): string[] {
    const { missingChar } = this;
    const texts = this.sequences.map((row) => this.#plain(row).sequence);
    return missingChar && missingChar !== MISSING ? texts.map((text) => text.replaceAll(missingChar, MISSING)) : texts;
  }

  #block(): string[] {
    this.assertFlush();
    return this.#texts();
  }

  #raggedRow(): LocatableSeq | undefined {
    const length = this.sequences[0]?.length();
    return this.sequences.find((row) => row.length() !== length);
  }

  #resolveMatches(): void {
    if (this.matchChar) this.unmatch();
  }
}

/** A row that ends sooner is not padded. */
function columnsOf(row: LocatableSeq, first: number, last: number): LocatableSeq {
  if (first <= row.length()) return row.trunc(first, Math.min(last, row.length()));
  return row.with({ sequence: '', start: undefined, residueAnnotations: undefined });
}
