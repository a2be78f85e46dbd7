import { defined } from '../defined.js';
import { ConversionError } from '../errors.js';
import type { Strand } from '../search/records.js';
import { guessAlphabet } from './alphabet.js';
import { mapAnnotations } from './annotations.js';
import { ColumnChoice } from './column-choice.js';
import { mirror, reverseComplement } from './nucleotides.js';
import {
  type ColumnLocation,
  checkRange,
  columnOf,
  locationOf,
  type Placement,
  positionsIn,
  spanOfColumns,
} from './positions.js';
import { intersect, type StrandedSpan, type StrandTest, strandsAgree, unite } from './ranges.js';
import type { Alphabet, Annotation, SequenceRecord } from './records.js';
import { countInnerGaps, countSymbols, GAPS, isKnownResidue } from './symbols.js';

/**
 * A row of an alignment that knows where it lies on its source sequence. Columns and positions count from 1.
 * A row without positions computes as if it began at 1.
 */
export class LocatableSeq implements SequenceRecord {
  id: string;
  /** The lowest position on the forward strand of the source. */
  start?: number;
  strand?: Strand;
  description?: string;
  /** The row, gaps included, as read along its strand. */
  sequence: string;
  /** The length of the whole sequence that the row is a part of. */
  sourceLength?: number;
  /** The row shows amino acids while its positions count bases, three to a residue. */
  translated?: boolean;
  /** The name came without positions, so they count the row's own residues and are not written after it. */
  bareName?: boolean;
  /** Notes on the row, such as Stockholm's `#=GS`. */
  annotations?: Annotation[];
  /** Notes with one character a column, such as Stockholm's `#=GR`. */
  residueAnnotations?: Annotation[];
  #end: number | undefined;

  constructor(record: SequenceRecord) {
    const { start, end, sequence, translated } = record;
    this.id = record.id;
    this.start = start ?? (end === undefined ? undefined : end - positionsIn(sequence, translated) + 1);
    this.#end = end;
    this.strand = record.strand;
    this.description = record.description;
    this.sequence = sequence;
    this.sourceLength = record.sourceLength;
    this.translated = translated;
    this.bareName = record.bareName;
    this.annotations = record.annotations;
    this.residueAnnotations = record.residueAnnotations;
  }

  /** The highest position: the one that was given, else what `start` and the residues make it. */
  get end(): number | undefined {
    return this.start === undefined ? undefined : this.#endFrom(this.start);
  }

  set end(end: number | undefined) {
    this.#end = end;
  }

  /** The name as `id/start-end`, with the positions descending on the minus strand. */
  getNse(): string {
    const { start, end } = this.range();
    return this.strand === -1 ? `${this.id}/${end}-${start}` : `${this.id}/${start}-${end}`;
  }

  /** The number of columns, gaps included. */
  length(): number {
    return this.sequence.length;
  }

  /** The number of residues, without gaps and `?`. */
  numResidues(): number {
    return countSymbols(this.sequence, isKnownResidue);
  }

  /** The runs of gaps, or of the given characters, without those at the two ends. */
  numGaps(gapChars: string = GAPS): number {
    return countInnerGaps(this.sequence, gapChars);
  }

  /** The kind of residues, as far as the row tells. */
  detectAlphabet(): Alphabet {
    return guessAlphabet([this]);
  }

  /** The column of a position of the source. One that the row does not hold is a `RangeError`. */
  columnFromResidueNumber(position: number): number {
    const column = columnOf(this.#placement(), position);
    if (column === undefined) throw new RangeError(`${this.getNse()} has no residue ${position}`);
    return column;
  }

  /** Where a column lies on the source, or nothing if it is a gap before the first residue. */
  locationFromColumn(column: number): ColumnLocation | undefined {
    checkRange('column', this.length(), column);
    return locationOf(this.#placement(), column);
  }

  /** The text of the columns from `first` to `last`. */
  subseq(first: number, last: number): string {
    checkRange('column', this.length(), first, last);
    return this.sequence.slice(first - 1, last);
  }

  /** A new row of the columns from `first` to `last`. It has positions only where those of this row determine them. */
  trunc(first: number, last: number): LocatableSeq {
    const sequence = this.subseq(first, last);
    const span = this.start === undefined ? undefined : spanOfColumns(this.#placement(), first, last);
    const residueAnnotations = ColumnChoice.between(first, last).cutTracks(this.residueAnnotations);
    return this.with({ sequence, start: span?.start, end: span?.end, residueAnnotations });
  }

  /** A new row for the same positions on the other strand. A protein is a `ConversionError`. */
  revcom(): LocatableSeq {
    const alphabet = this.detectAlphabet();
    if (alphabet === 'protein') {
      throw new ConversionError('MISSING_VALUE', `${this.id} is a protein, which has no reverse complement`);
    }
    return this.with({
      sequence: reverseComplement(this.sequence, alphabet),
      strand: this.strand === -1 ? 1 : -1,
      residueAnnotations: mapAnnotations(this.residueAnnotations, mirror),
    });
  }

  /** A copy with some values changed. */
  with(changes: Partial<SequenceRecord> = {}): LocatableSeq {
    return new LocatableSeq({
      ...this,
      end: 'start' in changes ? undefined : this.#end,
      annotations: mapAnnotations(this.annotations),
      residueAnnotations: mapAnnotations(this.residueAnnotations),
      ...changes,
    });
  }

  /** The positions that the row takes on its source. */
  range(): StrandedSpan {
    const { start = 1, strand } = this;
    const end = this.#endFrom(start);
    return strand === undefined ? { start, end } : { start, end, strand };
  }

  /** Whether the row shares a position with a range. As in the other range operations, names are not compared. */
  overlaps(other: LocatableSeq | StrandedSpan, strands: StrandTest = 'ignore'): boolean {
    return this.intersection(other, strands) !== undefined;
  }

  /** Whether a position, or all of a range, lies within the row's. */
  contains(other: LocatableSeq | StrandedSpan | number, strands: StrandTest = 'ignore'): boolean {
    const [own, inner] = [this.range(), typeof other === 'number' ? { start: other, end: other } : rangeOf(other)];
    return strandsAgree(own, inner, strands) && own.start <= inner.start && inner.end <= own.end;
  }

  /** Whether a range has the same start and end as the row. */
  equals(other: LocatableSeq | StrandedSpan, strands: StrandTest = 'ignore'): boolean {
    const [own, range] = [this.range(), rangeOf(other)];
    return strandsAgree(own, range, strands) && own.start === range.start && own.end === range.end;
  }

  /** The positions that the row shares with a range, if any. */
  intersection(other: LocatableSeq | StrandedSpan, strands: StrandTest = 'ignore'): StrandedSpan | undefined {
    const [own, range] = [this.range(), rangeOf(other)];
    return strandsAgree(own, range, strands) ? intersect(own, range) : undefined;
  }

  /** The shortest range that holds the row's and another. */
  union(other: LocatableSeq | StrandedSpan): StrandedSpan {
    return unite(this.range(), rangeOf(other));
  }

  /** The row's stored form. */
  toJSON(): SequenceRecord {
    const { id, start, end, strand, description, sequence, sourceLength, translated, bareName } = this;
    const { annotations, residueAnnotations } = this;
    return defined({
      id,
      start,
      end,
      strand,
      description,
      sequence,
      sourceLength,
      translated,
      bareName,
      annotations,
      residueAnnotations,
    });
  }

  #endFrom(start: number): number {
    return this.#end ?? start + positionsIn(this.sequence, this.translated) - 1;
  }

  #placement(): Placement {
    return { ...this.range(), sequence: this.sequence, translated: this.translated };
  }
}

function rangeOf(located: LocatableSeq | StrandedSpan): StrandedSpan {
  return located instanceof LocatableSeq ? located.range() : located;
}
