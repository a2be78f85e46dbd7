import { copyOf } from '../../../formats/kit/text.js';
import type { AlignmentHeader } from '../../../model/alignment/records.js';
import type { SimpleAlign } from '../../../model/alignment/simple-align.js';
import type { NameList } from '../options.js';
import { type Edit, noFindings, type Shortfall } from './edit.js';
import { spellItems, Wanted } from './lists.js';

/** The names by which an alignment can be asked for. Pfam and Rfam put a version behind the accession. */
export function namesOfAlignment({ id, accession }: AlignmentHeader): string[] {
  return [...new Set([id, accession, accession?.replace(/\.\d+$/, '')])].filter((name): name is string => !!name);
}

/** Keeps the alignments of a list, in the order of the input. */
export class AlignmentChoice implements Edit {
  readonly #wanted: Wanted;
  readonly findings = noFindings();

  constructor(list: NameList) {
    this.#wanted = new Wanted(list, '--alignments must name an alignment, by its id, accession or number');
  }

  /** Whether it has to see every alignment from the first on. */
  get counts(): boolean {
    return this.#wanted.ranges.size > 0;
  }

  /** The alignments so far. */
  get count(): number {
    return this.findings.alignments;
  }

  /** Counts alignments that an index has shown not to be wanted. */
  skip(count: number): void {
    this.findings.alignments += count;
  }

  apply({ id, accession }: SimpleAlign): boolean {
    const { places, ranges } = this.#wanted;
    const { met } = this.findings;
    const number = ++this.findings.alignments;
    const names = namesOfAlignment({ id, accession }).filter((name) => places.has(name));
    for (const name of names) met.add(copyOf(name));
    let isKept = names.length > 0;
    for (const [item, { start, end }] of ranges) {
      if (start <= number && number <= end) isKept = true;
      if (number === (end === Infinity ? start : end)) met.add(item);
    }
    return isKept;
  }

  shortfall(): Shortfall | undefined {
    const { met, alignments } = this.findings;
    const unmet = this.#wanted.unmet(met);
    if (unmet.length === 0) return undefined;
    const lack = this.counts ? `there are ${alignments} alignments` : 'no alignment has that id or accession';
    const keptNone = met.size === 0 && [...this.#wanted.ranges.values()].every(({ start }) => start > alignments);
    return { message: `--alignments asks for ${spellItems(unmet)}, but ${lack}`, isFatal: keptNone };
  }
}
