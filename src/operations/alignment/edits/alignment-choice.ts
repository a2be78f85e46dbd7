import type { AlignmentHeader } from '../../../model/alignment/records.js';
import type { SimpleAlign } from '../../../model/alignment/simple-align.js';
import type { NameList } from '../options.js';
import type { Edit, Shortfall } from './edit.js';
import { Wanted } from './lists.js';

/** The names by which an alignment can be asked for. Pfam and Rfam put a version behind the accession. */
export function namesOfAlignment({ id, accession }: AlignmentHeader): string[] {
  return [...new Set([id, accession, accession?.replace(/\.\d+$/, '')])].filter((name): name is string => !!name);
}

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

  /** The alignments so far. */
  get count(): number {
    return this.#count;
  }

  /** Counts alignments that an index has shown not to be wanted. */
  skip(count: number): void {
    this.#count += count;
  }

  apply({ id, accession }: SimpleAlign): boolean {
    const { places, ranges, unmet } = this.#wanted;
    const number = ++this.#count;
    const names = namesOfAlignment({ id, accession }).filter((name) => places.has(name));
    for (const name of names) unmet.delete(name);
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
