import { shiftSets } from '../../model/alignment/column-sets.js';
import { datatypesOf } from '../../model/alignment/datatypes.js';
import { LocatableSeq } from '../../model/alignment/locatable-seq.js';
import type { ColumnRange, ColumnSet } from '../../model/alignment/records.js';
import { SimpleAlign } from '../../model/alignment/simple-align.js';
import { ConversionError } from '../../model/errors.js';

/** The columns that one gene takes in a joined alignment, or those of one of its kinds of data. */
export interface Partition extends ColumnSet {
  datatype: string;
}

/** Joins alignments side by side by the ids of their rows. A row that a gene lacks gets gaps there. */
export class Concatenation {
  /** The genes so far, in order. One without columns has no partition. */
  readonly partitions: Partition[] = [];
  readonly #rows = new Map<string, string>();
  readonly #charsets: (ColumnSet & { gene: string })[] = [];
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
    if (gene.length() === 0) return;
    const kinds = shiftSets(datatypesOf(gene), this.#length) ?? [];
    for (const { name: datatype, ranges } of kinds) {
      this.partitions.push({ name: kinds.length > 1 ? `${name}_${datatype}` : name, datatype, ranges });
    }
    for (const set of shiftSets(gene.charsets, this.#length) ?? []) this.#charsets.push({ ...set, gene: name });
    this.#length += gene.length();
  }

  /** The joined alignment, with its rows in the order in which they first came. */
  alignment(): SimpleAlign {
    const rows = Array.from(this.#rows.keys(), (id) => new LocatableSeq({ id, sequence: this.#filled(id) }));
    const datatypes = this.#datatypes();
    return new SimpleAlign(rows, {
      // Where a format has one alphabet, mixed genes can only be declared as protein, whose letters take in the bases.
      alphabet: datatypes.some(({ name }) => name === 'protein') ? 'protein' : undefined,
      charsets: this.#charsets.length > 0 ? this.#distinctCharsets() : undefined,
      datatypes: datatypes.length > 1 ? datatypes : undefined,
    });
  }

  #datatypes(): ColumnSet[] {
    const byType = new Map<string, ColumnRange[]>();
    for (const { datatype, ranges } of this.partitions) {
      const known = byType.get(datatype) ?? [];
      byType.set(datatype, known);
      for (const range of ranges) {
        const last = known.at(-1);
        if (last && !last.step && !range.step && last.end + 1 === range.start) last.end = range.end;
        else known.push({ ...range });
      }
    }
    return Array.from(byType, ([name, ranges]) => ({ name, ranges }));
  }

  /** A name that several genes have, such as `pos3`, gets that of its gene before it. */
  #distinctCharsets(): ColumnSet[] {
    const uses = new Map<string, number>();
    for (const { name } of this.#charsets) uses.set(name.toLowerCase(), (uses.get(name.toLowerCase()) ?? 0) + 1);
    return this.#charsets.map(({ gene, name, ranges }) => ({
      name: uses.get(name.toLowerCase()) === 1 ? name : `${gene}_${name}`,
      ranges,
    }));
  }

  #filled(id: string): string {
    return (this.#rows.get(id) ?? '').padEnd(this.#length, '-');
  }
}
