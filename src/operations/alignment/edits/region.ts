import { ColumnChoice } from '../../../model/alignment/column-choice.js';
import type { LocatableSeq } from '../../../model/alignment/locatable-seq.js';
import { positionsIn } from '../../../model/alignment/positions.js';
import type { SequenceRecord } from '../../../model/alignment/records.js';
import type { SimpleAlign } from '../../../model/alignment/simple-align.js';
import { ConversionError, OptionError } from '../../../model/errors.js';
import type { Span } from '../../../model/search/records.js';
import { keepColumns } from './columns.js';
import { type Edit, noFindings, type Shortfall } from './edit.js';
import { parseRange } from './lists.js';
import { speciesOf } from './names.js';

/** Keeps the columns of some positions of one row. An alignment that has none of them is left out. */
export class Region implements Edit {
  readonly #text: string;
  readonly #name: string;
  readonly #span: Span;
  readonly #bySpecies: boolean;
  readonly findings = noFindings();

  constructor(text: string, bySpecies: boolean) {
    const colon = text.lastIndexOf(':');
    // Genome browsers print positions with commas.
    const span = colon > 0 && parseRange(text.slice(colon + 1).replaceAll(',', ''));
    if (!span) {
      const form = 'NAME:A-B with 1 <= A <= B, such as hg38.chr1:1200-1800';
      throw new OptionError(`--region must be ${form}, not ${JSON.stringify(text)}`);
    }
    this.#text = text;
    this.#name = text.slice(0, colon);
    this.#span = span;
    this.#bySpecies = bySpecies;
  }

  /** Whether a row can be the one that the region is on. */
  mayName({ id }: SequenceRecord): boolean {
    return id !== '' && (this.#name.startsWith(id) || (this.#bySpecies && speciesOf(id) === this.#name));
  }

  apply(alignment: SimpleAlign): boolean {
    const named = alignment.sequences.filter((row) => this.#isNamed(alignment, row));
    const row = named.find((candidate) => candidate.overlaps(this.#span));
    const shared = row?.intersection(this.#span);
    if (named.length > 0) this.findings.met.add('name');
    if (!row || !shared) return false;
    const { start, end } = row.range();
    if (end - start + 1 !== positionsIn(row.sequence, row.translated)) {
      const reason = `the positions of ${row.getNse()} do not fit its residues, so --region cannot find its columns`;
      throw new ConversionError('MISSING_VALUE', `${reason}. Use --slice`);
    }
    this.findings.met.add('positions');
    const ends = [shared.start, shared.end].map((position) => row.columnFromResidueNumber(position));
    keepColumns(alignment, ColumnChoice.between(Math.min(...ends), Math.max(...ends)));
    return true;
  }

  shortfall(): Shortfall | undefined {
    if (this.findings.met.has('positions')) return undefined;
    return this.findings.met.has('name')
      ? { message: `no alignment has a position of --region ${this.#text}`, isFatal: false }
      : { message: `--region asks for ${JSON.stringify(this.#name)}, but no row has that name`, isFatal: true };
  }

  #isNamed(alignment: SimpleAlign, row: LocatableSeq): boolean {
    if (row.id === this.#name || (this.#bySpecies && speciesOf(row.id) === this.#name)) return true;
    return this.mayName(row) && alignment.displayName(row) === this.#name;
  }
}
