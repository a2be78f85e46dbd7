import { LocatableSeq } from '../../model/alignment/locatable-seq.js';
import type { Alphabet } from '../../model/alignment/records.js';
import { SimpleAlign } from '../../model/alignment/simple-align.js';
import { ConversionError } from '../../model/errors.js';
import type { Span } from '../../model/search/records.js';

/** The columns that one gene takes in a joined alignment. */
export interface Partition extends Span {
  name: string;
  alphabet: Alphabet;
}

/** Joins alignments side by side by the ids of their rows. A row that a gene lacks gets gaps there. */
export class Concatenation {
  /** The genes so far, in order. One without columns has no partition. */
  readonly partitions: Partition[] = [];
  readonly #rows = new Map<string, string>();
  #length = 0;

  /** Adds a gene on the right. Its rows must have one length and distinct ids. */
  add(name: string, gene: SimpleAlign): void {
    gene.assertFlush();
    const seen = new Set<string>();
    for (const { id, sequence } of gene.sequences) {
      if (seen.has(id)) {
        const reason = `two rows are named ${id}, so it is not known which to join. Rename or remove one`;
        throw new ConversionError('UNWRITABLE', reason);
      }
      seen.add(id);
      this.#rows.set(id, this.#filled(id) + sequence);
    }
    const start = this.#length + 1;
    this.#length += gene.length();
    if (start <= this.#length)
      this.partitions.push({ name, alphabet: gene.detectAlphabet(), start, end: this.#length });
  }

  /** The joined alignment, with its rows in the order in which they first came. */
  alignment(): SimpleAlign {
    const rows = Array.from(this.#rows.keys(), (id) => new LocatableSeq({ id, sequence: this.#filled(id) }));
    // Mixed genes can only be declared as protein, whose letters take in the bases.
    const alphabets = new Set(this.partitions.map(({ alphabet }) => alphabet));
    return new SimpleAlign(rows, { alphabet: alphabets.has('protein') ? 'protein' : undefined });
  }

  #filled(id: string): string {
    return (this.#rows.get(id) ?? '').padEnd(this.#length, '-');
  }
}
