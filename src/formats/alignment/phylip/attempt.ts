import { withoutBlanks } from '../../kit/alignment/read/residues.js';
import { firstWord } from '../../kit/alignment/read/words.js';
import { strayIn } from '../../kit/alignment/row-syntax.js';
import { quote } from '../../kit/text.js';

/** The columns that a strict name fills. */
export const NAME_WIDTH = 10;

/** One of the ways in which PHYLIP files are laid out. */
export interface Dialect {
  names: 'strict' | 'relaxed';
  layout: 'interleaved' | 'sequential';
  /** Each block repeats the names, as some converters do. */
  repeatsNames?: boolean;
}

/** What the first line of a data set says. */
export interface Counts {
  rows: number;
  columns: number;
}

/** The reading of a data set in one dialect, for as long as the lines fit that. */
export class Attempt {
  readonly dialect: Dialect;
  readonly rows: { name: string; text: string }[] = [];
  /** Why the last line did not fit. */
  fault: string | undefined;
  readonly #counts: Counts;
  #lines = 0;
  #wholeRows = 0;

  constructor(dialect: Dialect, counts: Counts) {
    this.dialect = dialect;
    this.#counts = counts;
  }

  /** Whether it has all the rows and columns that the header asks for. */
  get isComplete(): boolean {
    return this.#wholeRows === this.#counts.rows;
  }

  /** What it lacks of them. */
  get shortfall(): string {
    const { rows, columns } = this.#counts;
    const short = this.rows.find(({ text }) => text.length < columns);
    if (!short) return `the data set has ${this.rows.length} of its ${rows} rows`;
    return `row ${quote(short.name)} has ${short.text.length} of its ${columns} columns`;
  }

  /** Takes a line that is not blank, and tells whether it fits. */
  take(line: string): boolean {
    this.fault = this.isComplete ? `there are more than the header's ${this.#counts.rows} rows` : this.#add(line);
    this.#lines++;
    return this.fault === undefined;
  }

  #add(line: string): string | undefined {
    const { rows, columns } = this.#counts;
    const { layout, repeatsNames } = this.dialect;
    const index = layout === 'interleaved' ? this.#lines % rows : this.#wholeRows;
    const known = this.rows[index];
    const [name, rest] = known && !repeatsNames ? [known.name, line] : this.#split(line);
    if (name === '' || (known && name !== known.name)) return `expected the name of row ${index + 1}: ${quote(line)}`;
    const row = known ?? { name, text: '' };
    const residues = withoutBlanks(rest);
    const stray = strayIn(residues);
    if (stray) return `${quote(stray)} cannot be in a row: ${quote(line)}`;
    this.rows[index] = row;
    row.text += residues;
    if (row.text.length > columns) return `row ${quote(name)} has more than the header's ${columns} columns`;
    if (row.text.length === columns && residues !== '') this.#wholeRows++;
    return undefined;
  }

  /** In neither dialect can a line have a name if it is indented as far as a strict name reaches. */
  #split(line: string): [name: string, rest: string] {
    const field = line.slice(0, NAME_WIDTH).trim();
    return this.dialect.names === 'strict' || field === '' ? [field, line.slice(NAME_WIDTH)] : firstWord(line);
  }
}
