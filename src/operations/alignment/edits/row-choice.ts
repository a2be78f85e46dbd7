import { firstWord } from '../../../formats/kit/alignment/read/words.js';
import { copyOf } from '../../../formats/kit/text.js';
import type { LocatableSeq } from '../../../model/alignment/locatable-seq.js';
import type { SequenceRecord } from '../../../model/alignment/records.js';
import type { SimpleAlign } from '../../../model/alignment/simple-align.js';
import type { NameList } from '../options.js';
import { type Edit, noFindings, type Shortfall, titleOf } from './edit.js';
import { spellItems, Wanted } from './lists.js';
import { speciesOf } from './names.js';

/** What `--rows` and `--drop-rows` share: finding the rows of a list, each item of which need only be in one alignment. */
abstract class RowList implements Edit {
  readonly byRow: boolean = false;
  readonly findings = noFindings();
  protected readonly wanted: Wanted;
  readonly #flag: string;
  readonly #bySpecies: boolean;
  /** Some item can be a name with its positions. Putting those together for each row takes long. */
  readonly #byPositions: boolean;
  #title = 'the alignment';

  constructor(flag: string, wanted: Wanted, bySpecies: boolean) {
    this.#flag = flag;
    this.wanted = wanted;
    this.#bySpecies = bySpecies;
    this.#byPositions = [...wanted.places.keys()].some((item) => item.includes('/'));
  }

  abstract apply(alignment: SimpleAlign): boolean;

  /** Whether an item can stand for a row that has this number. */
  mayName({ id }: SequenceRecord, number: number): boolean {
    if (this.#byPositions || this.hasName(id)) return true;
    for (const { start, end } of this.wanted.ranges.values()) if (start <= number && number <= end) return true;
    return false;
  }

  shortfall(): Shortfall | undefined {
    const { met, alignments, mostRows } = this.findings;
    const unmet = this.wanted.unmet(met);
    if (unmet.length === 0 || alignments === 0) return undefined;
    const isNumber = unmet.every((item) => this.wanted.ranges.has(item));
    const [one, several] = isNumber
      ? [`the rows 1-${mostRows}`, `more than ${mostRows} rows`]
      : ['no row of that name', 'a row of that name'];
    const lack = alignments === 1 ? `${this.#title} has ${one}` : `no alignment has ${several}`;
    return { message: `${this.#flag} asks for ${spellItems(unmet)}, but ${lack}`, isFatal: true };
  }

  protected hasName(id: string): boolean {
    const { places } = this.wanted;
    return places.has(id) || (this.#bySpecies && places.has(speciesOf(id)));
  }

  /** The rows that the list stands for, in its order. */
  protected find(alignment: SimpleAlign): Set<LocatableSeq> {
    const { places, ranges } = this.wanted;
    const { findings } = this;
    const rows = alignment.sequences;
    if (findings.alignments++ === 0) this.#title = titleOf(alignment);
    findings.mostRows = Math.max(findings.mostRows, rows.length);
    const found: { place: number; row: LocatableSeq }[] = [];
    const match = (name: string, row: LocatableSeq): void => {
      const place = places.get(name);
      if (place === undefined) return;
      found.push({ place, row });
      if (findings.met.size < places.size && !findings.met.has(name)) findings.met.add(copyOf(name));
    };
    for (const row of rows) {
      match(row.id, row);
      if (this.#byPositions) match(alignment.displayName(row), row);
      if (this.#bySpecies) match(speciesOf(row.id), row);
    }
    // A name goes before a number, because rows are sometimes named by numbers.
    const named = ranges.size > 0 ? new Set(found.map(({ place }) => place)) : undefined;
    for (const [item, { start, end }] of ranges) {
      const place = places.get(item) as number;
      if (named?.has(place)) continue;
      for (const row of rows.slice(start - 1, end)) found.push({ place, row });
      if ((end === Infinity ? start : end) <= rows.length) findings.met.add(item);
    }
    const isOrdered = found.every(({ place }, index) => place >= (found[index - 1]?.place ?? 0));
    if (!isOrdered) found.sort((a, b) => a.place - b.place);
    return new Set(found.map(({ row }) => row));
  }

  /** Leaves an alignment with some of its rows, and tells whether there are any. */
  protected leave(alignment: SimpleAlign, rows: LocatableSeq[], keepsName: (name: string) => boolean): boolean {
    alignment.sequences = rows;
    alignment.score = undefined;
    // MAF's `e` lines stand for rows that have nothing in the block.
    if (alignment.annotations?.some(({ tag }) => tag === 'e')) {
      const notes = alignment.annotations.filter(({ tag, value }) => tag !== 'e' || keepsName(firstWord(value)[0]));
      alignment.annotations = notes.length > 0 ? notes : undefined;
    }
    return rows.length > 0;
  }
}

/** Keeps the rows of a list, in its order. An alignment that has none of them is left out. */
export class KeptRows extends RowList {
  constructor(list: NameList, bySpecies: boolean) {
    super('--rows', new Wanted(list, '--rows must name a row, by its name or its number'), bySpecies);
  }

  apply(alignment: SimpleAlign): boolean {
    return this.leave(alignment, [...this.find(alignment)], (name) => this.hasName(name));
  }
}

/** Drops the rows of a list. An alignment that has no others is left out. */
export class DroppedRows extends RowList {
  override readonly byRow: boolean;

  constructor(list: NameList, bySpecies: boolean) {
    super('--drop-rows', new Wanted(list), bySpecies);
    this.byRow = this.wanted.ranges.size === 0;
  }

  apply(alignment: SimpleAlign): boolean {
    const dropped = this.find(alignment);
    const rows = alignment.sequences.filter((row) => !dropped.has(row));
    const { score } = alignment;
    const hasRows = this.leave(alignment, rows, (name) => !this.hasName(name));
    if (dropped.size === 0) alignment.score = score;
    this.findings.hasLeftRows ||= hasRows;
    return hasRows;
  }

  override shortfall(): Shortfall | undefined {
    const { mostRows, hasLeftRows } = this.findings;
    const isEmptied = mostRows > 0 && !hasLeftRows;
    return super.shortfall() ?? (isEmptied ? { message: '--drop-rows leaves no row', isFatal: false } : undefined);
  }
}
