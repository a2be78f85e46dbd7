import type { Strand } from '../search/records.js';

/** A tagged note. Tags may repeat, and the order is the file's. */
export interface Annotation {
  tag: string;
  value: string;
}

/** The stored form of a `LocatableSeq`. */
export interface SequenceRecord {
  id: string;
  /** With `end`, where the row lies on the forward strand of its source: 1-based, inclusive. */
  start?: number;
  end?: number;
  strand?: Strand;
  description?: string;
  /** The row, gaps included. */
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
}

/** The kind of residues. */
export type Alphabet = 'dna' | 'rna' | 'protein';

/** Columns from `start` to `end`, counted from 1. With a `step` of 3, every third of them. */
export interface ColumnRange {
  start: number;
  end: number;
  step?: number;
}

/** Some columns under a name. */
export interface ColumnSet {
  name: string;
  ranges: ColumnRange[];
}

/** An alignment without its rows. */
export interface AlignmentHeader {
  id?: string;
  accession?: string;
  description?: string;
  score?: number;
  /** Present only where the file or the caller states it. */
  alphabet?: Alphabet;
  /** Notes on the alignment, such as Stockholm's `#=GF`. */
  annotations?: Annotation[];
  /** Notes with one character a column, such as Stockholm's `#=GC`. */
  columnAnnotations?: Annotation[];
  /** Named sets of columns, such as genes or codon positions. */
  charsets?: ColumnSet[];
  /** Where columns differ in kind, those of each, under NEXUS's name for it: `dna`, `protein`, `standard`. */
  datatypes?: ColumnSet[];
}

/** The stored form of a `SimpleAlign`: one line of NDJSON. */
export interface AlignmentRecord extends AlignmentHeader {
  type: 'alignment';
  sequences: SequenceRecord[];
}
