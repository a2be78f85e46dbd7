import type { SideKind } from '../../../model/search/programs.js';
import type { HspSideRecord } from '../../../model/search/records.js';
import { frameAt } from '../../kit/hsp/frames.js';
import type { Lines } from '../../kit/scan/lines.js';
import { NO_POSITION, type Row } from './rows.js';

const DASH = 45;

/** Follows one sequence through the rows of an HSP. One object serves HSP after HSP. */
export class Track {
  /** The positions of the first and the last residue, in the order of the rows. */
  first = NO_POSITION;
  last = NO_POSITION;
  residues = 0;
  gaps = 0;
  gapOpens = 0;
  /** The first line whose positions do not go on from the row before, or 0. */
  breakLine = 0;
  #inGap = false;

  reset(): void {
    this.first = NO_POSITION;
    this.last = NO_POSITION;
    this.residues = 0;
    this.gaps = 0;
    this.gapOpens = 0;
    this.breakLine = 0;
    this.#inGap = false;
  }

  /** The number of positions from the first residue to the last. */
  get span(): number {
    return Math.abs(this.last - this.first) + 1;
  }

  add(row: Row, lines: Lines): void {
    const residues = row.to - row.from - this.#countGaps(row, lines);
    // What older programs print as the positions of a row of gaps differs from version to version.
    if (residues === 0) return;
    // BLAST+ takes a first row that ends at position 1 for one of gaps, and prints no positions.
    if (row.first === NO_POSITION && residues === 1 && this.residues === 0) row.first = row.last = 1;
    const follows = this.residues === 0 ? row.first > 0 : Math.abs(row.first - this.last) === 1;
    if (!follows) this.breakLine ||= lines.number;
    if (this.residues === 0) this.first = row.first;
    this.last = row.last;
    this.residues += residues;
  }

  /**
   * The side as a record. `stated` is the frame, or the strand, that the HSP's header gives. Without one, the
   * positions tell, a frame on the minus strand together with the sequence's `length`.
   */
  place(kind: SideKind, stated: number | undefined, length: number | undefined): HspSideRecord {
    const start = Math.min(this.first, this.last);
    const end = Math.max(this.first, this.last);
    if (kind === 'protein') return { start, end, strand: 0, frame: undefined };
    const strand = (stated ?? this.last - this.first) < 0 ? -1 : 1;
    if (kind === 'nucleotide') return { start, end, strand, frame: undefined };
    return { start, end, strand, frame: stated ?? frameAt({ start, end, strand }, length) };
  }

  #countGaps({ from, to }: Row, lines: Lines): number {
    let gaps = 0;
    for (let at = from; at < to; at++) {
      const isGap = lines.codeAt(at) === DASH;
      if (isGap) gaps++;
      if (isGap && !this.#inGap) this.gapOpens++;
      this.#inGap = isGap;
    }
    this.gaps += gaps;
    return gaps;
  }
}
