import type { HspSideRecord, Side, Strand } from './records.js';

/** Gives the rows of an HSP on demand. */
interface RowOwner {
  seqStr(row: Side): string | undefined;
}

/** Where an HSP lies on the query or on the hit. */
export class HspSide {
  /** 1-based, on the forward strand, never above `end`. Absent only when read from a table without positions. */
  readonly start: number | undefined;
  readonly end: number | undefined;
  readonly strand: Strand | undefined;
  /** BLAST's reading frame, on translated sides only. */
  readonly frame: number | undefined;
  readonly #owner: RowOwner;
  readonly #side: Side;

  constructor(record: HspSideRecord, owner: RowOwner, side: Side) {
    this.start = record.start;
    this.end = record.end;
    this.strand = record.strand;
    this.frame = record.frame;
    this.#owner = owner;
    this.#side = side;
  }

  /** The aligned row, with `-` for gaps, as read along its strand. */
  get sequence(): string | undefined {
    return this.#owner.seqStr(this.#side);
  }

  /** The side's stored form. */
  toJSON(): HspSideRecord {
    const record: HspSideRecord = {};
    const { start, end, strand, frame, sequence } = this;
    if (start !== undefined) record.start = start;
    if (end !== undefined) record.end = end;
    if (strand !== undefined) record.strand = strand;
    if (frame !== undefined) record.frame = frame;
    if (sequence !== undefined) record.sequence = sequence;
    return record;
  }
}
