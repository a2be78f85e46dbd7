import { defined } from '../defined.js';
import type { Strand } from '../search/records.js';
import type { Annotation, SequenceRecord } from './records.js';

/** A row of an alignment that knows where it lies on its source sequence. */
export class LocatableSeq implements SequenceRecord {
  id: string;
  start?: number;
  end?: number;
  strand?: Strand;
  description?: string;
  sequence: string;
  sourceLength?: number;
  translated?: boolean;
  annotations?: Annotation[];
  residueAnnotations?: Annotation[];

  constructor(record: SequenceRecord) {
    this.id = record.id;
    this.start = record.start;
    this.end = record.end;
    this.strand = record.strand;
    this.description = record.description;
    this.sequence = record.sequence;
    this.sourceLength = record.sourceLength;
    this.translated = record.translated;
    this.annotations = record.annotations;
    this.residueAnnotations = record.residueAnnotations;
  }

  /** The row's stored form. */
  toJSON(): SequenceRecord {
    return defined({ ...this });
  }
}
