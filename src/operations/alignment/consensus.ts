import { type Passage, WHOLE } from '../../formats/kit/alignment/passage.js';
import { ColumnCounts } from '../../model/alignment/column-counts.js';
import { majorityConsensus } from '../../model/alignment/consensus.js';
import type { LocatableSeq } from '../../model/alignment/locatable-seq.js';
import { SimpleAlign } from '../../model/alignment/simple-align.js';
import type { AlignmentSink } from './sink.js';

/** Up to this many rows take less memory than the counts of their columns. */
const MOST_HELD_ROWS = 64;

/** An alignment whose consensus can be asked for. */
export interface Summary {
  id: string | undefined;
  /** Throws a `ConversionError` if the rows are not aligned. */
  consensus(): string;
}

/** Counts the columns of each alignment as its rows come, for the commonest residues. */
export class MajorityTally implements AlignmentSink {
  readonly takesParts = true;
  readonly #threshold: number;
  readonly #onEnd: (summary: Summary) => void;
  /** The first rows, and after them the first that is of another length. */
  #held: LocatableSeq[] = [];
  #counts: ColumnCounts | undefined;

  constructor(threshold: number, onEnd: (summary: Summary) => void) {
    this.#threshold = threshold;
    this.#onEnd = onEnd;
  }

  alignment({ id, sequences }: SimpleAlign, { isLast }: Passage = WHOLE): void {
    for (const row of sequences) this.#add(row);
    if (!isLast) return;
    const [held, counts] = [new SimpleAlign(this.#held), this.#counts];
    this.#held = [];
    this.#counts = undefined;
    this.#onEnd({
      id,
      consensus: () =>
        counts && held.isFlush() ? majorityConsensus(counts, this.#threshold) : held.consensusString(this.#threshold),
    });
  }

  #add(row: LocatableSeq): void {
    const held = this.#held;
    const width = held[0]?.length() ?? 0;
    if (held.length < MOST_HELD_ROWS || (held.length === MOST_HELD_ROWS && row.length() !== width)) held.push(row);
    else if (this.#counts && row.length() === width) this.#counts.add(row.sequence);
    else if (!this.#counts && held.every((other) => other.length() === width)) {
      this.#counts = new ColumnCounts(width);
      for (const { sequence } of [...held, row]) this.#counts.add(sequence);
    }
  }
}
