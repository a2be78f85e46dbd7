import { defined } from '../defined.js';
import type { LocatableSeq } from './locatable-seq.js';
import type { AlignmentHeader, AlignmentRecord, Alphabet, Annotation } from './records.js';

/** A multiple alignment. */
export class SimpleAlign implements AlignmentHeader {
  id?: string;
  accession?: string;
  description?: string;
  score?: number;
  alphabet?: Alphabet;
  annotations?: Annotation[];
  columnAnnotations?: Annotation[];
  sequences: LocatableSeq[];

  constructor(sequences: Iterable<LocatableSeq> = [], header: AlignmentHeader = {}) {
    Object.assign(this, header);
    this.sequences = [...sequences];
  }

  /** The name that writers give a row: the one set for it, else `id/start-end`, or the id alone without positions. */
  displayName(row: LocatableSeq): string {
    if (row.start === undefined || row.end === undefined) return row.id;
    return row.strand === -1 ? `${row.id}/${row.end}-${row.start}` : `${row.id}/${row.start}-${row.end}`;
  }

  /** The alignment's stored form. */
  toJSON(): AlignmentRecord {
    return defined({ type: 'alignment', ...this, sequences: this.sequences.map((row) => row.toJSON()) });
  }
}
