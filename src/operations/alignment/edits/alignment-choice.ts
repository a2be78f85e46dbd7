import type { SimpleAlign } from '../../../model/alignment/simple-align.js';
import type { NameList } from '../options.js';
import type { Edit, Shortfall } from './edit.js';
import { Wanted } from './lists.js';

/** Keeps the alignments of a list, in the order of the input. */
export class AlignmentChoice implements Edit {
  readonly #wanted: Wanted;
  #count = 0;
  #kept = 0;

  constructor(list: NameList) {
    this.#wanted = new Wanted(list, '--alignments must name an alignment, by its id, accession or number');
  }

  /** Whether it has to see every alignment from the first on. */
  get counts(): boolean {
    return this.#wanted.ranges.size > 0;
  }

  apply({ id, accession }: SimpleAlign): boolean {
    const { places, ranges, unmet } = this.#wanted;
    const number = ++this.#count;
    // Pfam and Rfam put a version behind the accession.
    const names = [id, accession, accession?.replace(/\.\d+$/, '')].filter((name) => name && places.has(name));
    for (const name of names) unmet.delete(name as string);
    let isKept = names.length > 0;
    for (const [item, { start, end }] of ranges) {
      if (start <= number && number <= end) isKept = true;
      if (number === (end === Infinity ? start : end)) unmet.delete(item);
    }
    if (isKept) this.#kept++;
    return isKept;
  }

  shortfall(): Shortfall | undefined {
    if (this.#wanted.unmet.size === 0) return undefined;
    const lack = this.counts ? `there are ${this.#count} alignments` : 'no alignment has that id or accession';
    return { message: `--alignments asks for ${this.#wanted.spellUnmet()}, but ${lack}`, isFatal: this.#kept === 0 };
  }
}
