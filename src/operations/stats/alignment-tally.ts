import { percentage } from '../../model/alignment/identity.js';
import type { SimpleAlign } from '../../model/alignment/simple-align.js';
import { countGaps } from '../../model/alignment/symbols.js';
import { defined } from '../../model/defined.js';
import type { AlignmentSink } from '../alignment/sink.js';
import { Histogram, type Spread } from './spread.js';

/** What alignments hold. The counts are sums over all of them. */
export interface AlignmentStats {
  alignments: number;
  /** Those whose rows differ in length. They have no identity, and their longest row gives their columns. */
  unaligned: number;
  rows: number;
  columns: number;
  residues: number;
  /** Gap characters. */
  gaps: number;
  /** How the alignments differ. Gaps are in percent of all characters, and identity is the average over pairs of rows. */
  perAlignment: { rows?: Spread; columns?: Spread; gapPercent?: Spread; identity?: Spread };
}

/** Counts alignments one by one. */
export class AlignmentTally implements AlignmentSink {
  readonly #counts = { alignments: 0, unaligned: 0, rows: 0, columns: 0, residues: 0, gaps: 0 };
  readonly #rows = new Histogram();
  readonly #columns = new Histogram();
  readonly #gapPercents = new Histogram();
  readonly #identities = new Histogram();

  alignment(alignment: SimpleAlign): void {
    const counts = this.#counts;
    const [rows, columns] = [alignment.numSequences(), alignment.length()];
    let [gaps, characters] = [0, 0];
    for (const { sequence } of alignment.sequences) {
      gaps += countGaps(sequence);
      characters += sequence.length;
    }
    counts.alignments++;
    counts.rows += rows;
    counts.columns += columns;
    counts.residues += alignment.numResidues();
    counts.gaps += gaps;
    this.#rows.add(rows);
    this.#columns.add(columns);
    this.#gapPercents.add(percentage(gaps, characters));
    if (alignment.isFlush()) this.#identities.add(alignment.averagePercentageIdentity());
    else counts.unaligned++;
  }

  stats(): AlignmentStats {
    const perAlignment = defined({
      rows: this.#rows.spread(),
      columns: this.#columns.spread(),
      gapPercent: this.#gapPercents.spread(),
      identity: this.#identities.spread(),
    });
    return { ...this.#counts, perAlignment };
  }
}
