import type { HspInit } from '../../../../model/search/events.js';
import type { SideKind } from '../../../../model/search/programs.js';
import type { HspSideRecord, Side } from '../../../../model/search/records.js';
import type { Failing } from '../../../reader.js';
import { frameAt } from '../../hsp/frames.js';
import { SHIFTED_FRAMES } from './column-names.js';
import { trueMinusFrame } from './mmseqs.js';
import type { Row } from './row.js';

const FRAME = /^[-+]?[123]$/;

/** Makes one side of an HSP from its positions, strand, frame and row. */
export class SideColumns {
  readonly #row: Row;
  readonly #side: Side;
  readonly #prefix: string;
  readonly #context: Failing;
  readonly #start: number;
  readonly #end: number;
  readonly #strand: number;
  readonly #frame: number;
  readonly #frames: number;
  readonly #plainRow: number;
  readonly #gappedRow: number;
  readonly #statesDirection: boolean;
  readonly #isShifted: boolean;

  constructor(row: Row, side: Side, context: Failing) {
    const prefix = side === 'query' ? 'q' : 's';
    this.#row = row;
    this.#side = side;
    this.#prefix = prefix;
    this.#context = context;
    this.#start = row.indexOf(`${prefix}start`);
    this.#end = row.indexOf(`${prefix}end`);
    this.#strand = row.indexOf(`${prefix}strand`);
    this.#frame = row.indexOf(`${prefix}frame`, SHIFTED_FRAMES[side]);
    this.#isShifted = row.layout.columns[this.#frame] === SHIFTED_FRAMES[side];
    this.#frames = row.indexOf('frames');
    this.#plainRow = row.indexOf(`${prefix}seq`);
    this.#gappedRow = row.indexOf(`${prefix}seq_gapped`);
    this.#statesDirection = Math.min(this.#strand, this.#frame, this.#frames) < row.layout.columns.length;
  }

  /** The number of positions that the side covers, or NaN. */
  span(): number {
    return Math.abs(this.#row.number(this.#end) - this.#row.number(this.#start)) + 1;
  }

  startsAtZero(): boolean {
    return this.#row.number(this.#start) === 0;
  }

  /** `isShifted` says that the row's frames are those of MMseqs2, whatever their columns are called. */
  read(
    kind: SideKind | undefined,
    sequenceLength: number | undefined,
    columns: number,
    isShifted: boolean,
  ): HspSideRecord {
    const first = this.#row.number(this.#start);
    const last = this.#row.number(this.#end);
    if (first === 0 || last === 0) this.#fail('has a position 0, but positions count from 1');
    if (first > last && kind === 'protein')
      this.#fail("has descending positions, which a protein's cannot be. Check --program");
    const side: HspSideRecord =
      first <= last
        ? { start: first, end: last, strand: 1, frame: undefined }
        : first > last
          ? { start: last, end: first, strand: -1, frame: undefined }
          : {};
    if (kind === 'protein') side.strand = 0;
    else if (this.#isShifted || isShifted) this.#addShiftedFrame(side, kind, sequenceLength, columns);
    else if (this.#statesDirection) this.#addDirection(side, kind, columns);
    if (kind === 'translated') side.frame ??= frameAt(side, sequenceLength);
    return side;
  }

  /**
   * Gives an HSP this side's row. DIAMOND's `qseq` and `sseq` have no gaps, and may be bases where the alignment is of
   * amino acids. What is not as long as the alignment is therefore kept in `extra`.
   */
  addRow(hsp: HspInit, other: SideColumns): void {
    const text = this.#bestRow();
    if (text === undefined) return;
    const isAligned = text.length === (hsp.length ?? other.#bestRow()?.length ?? text.length);
    if (isAligned) hsp[this.#side].sequence = text;
    const plain = this.#row.text(this.#plainRow) ?? text;
    if (!isAligned || plain !== text) hsp.extra = { ...hsp.extra, [`${this.#prefix}seq`]: plain };
  }

  #bestRow(): string | undefined {
    return this.#row.text(this.#gappedRow) ?? this.#row.text(this.#plainRow);
  }

  /** Keeps a start without an end, or an end without a start, in `extra`: alone it tells neither span nor strand. */
  addLonePosition(hsp: HspInit): void {
    if (hsp[this.#side].start !== undefined) return;
    for (const index of [this.#start, this.#end]) {
      const position = this.#row.number(index);
      if (position > 0) hsp.extra = { ...hsp.extra, [this.#row.layout.columns[index] as string]: position };
    }
  }

  /** Notes an empty strand column. Without the program, ascending positions would otherwise be written as `plus`. */
  addUnstatedStrand(hsp: HspInit): void {
    const column = this.#row.layout.columns[this.#strand];
    if (column && this.#row.text(this.#strand) === undefined) hsp.extra = { ...hsp.extra, [column]: '' };
  }

  /** MMseqs2 gives every side a frame, also a protein, and not the true one. The positions tell that. */
  #addShiftedFrame(side: HspSideRecord, kind: SideKind | undefined, length: number | undefined, columns: number): void {
    if (kind === undefined ? !(this.span() > columns) : kind !== 'translated') return;
    const stated = Number(this.#row.raw(this.#frame));
    side.frame = frameAt(side, length) ?? (stated < 0 && FRAME.test(`${stated}`) ? trueMinusFrame(stated) : undefined);
  }

  #addDirection(side: HspSideRecord, kind: SideKind | undefined, columns: number): void {
    const strand = this.#row.raw(this.#strand);
    const stated = this.#row.raw(this.#frame) || this.#row.raw(this.#frames).split('/')[this.#side === 'query' ? 0 : 1];
    const frame = stated !== undefined && FRAME.test(stated) ? Number(stated) : 0;
    if (frame < 0 || strand === 'minus' || strand === '-') side.strand = -1;
    else if (strand === 'plus' || strand === '+' || (frame > 0 && kind !== undefined)) side.strand ??= 1;
    // BLAST gives the frames 1 and -1 to sides that it does not translate, too.
    const isTranslated = kind === undefined ? Math.abs(frame) > 1 || this.span() > columns : kind === 'translated';
    if (isTranslated && frame !== 0) side.frame = frame;
  }

  #fail(fault: string): never {
    return this.#context.fail('MALFORMED', `the ${this.#side} ${fault}`);
  }
}
