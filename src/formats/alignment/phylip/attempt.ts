import { withoutBlanks } from '../../kit/alignment/read/residues.js';
import { firstWord } from '../../kit/alignment/read/words.js';
import { strayIn } from '../../kit/alignment/row-syntax.js';
import { quote } from '../../kit/text.js';
import type { Counts } from './header.js';

/** The columns that a strict name fills. */
export const NAME_WIDTH = 10;
const LONGEST_PAML_NAME = 96;
const NUMBER = /(?<!\S)\d+(?!\S)/g;
const NOT_FOR_PAML = /[^A-Za-z.?*-]/;

/** One of the ways in which PHYLIP files are laid out. */
export interface Dialect {
  /** PAML's end at two spaces or with their line. It also passes over the numbers in and between rows. */
  names: 'strict' | 'relaxed' | 'paml';
  layout: 'interleaved' | 'sequential';
  /** Each block repeats the names, as some converters do. */
  repeatsNames?: boolean;
}

/** The reading of a data set in one dialect, for as long as the lines fit that. */
export class Attempt {
  readonly dialect: Dialect;
  readonly rows: { name: string; text: string }[] = [];
  /** Why the last line did not fit. */
  fault: string | undefined;
  /** The residues that it has placed. */
  cells = 0;
  /** The first row that goes on after the header's columns. PAML passes over the rest of such a line. */
  overlong: string | undefined;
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
    if (this.dialect.names === 'paml' && this.#isPassedOver(line)) return true;
    this.fault = this.#add(line);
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
    const isPaml = this.dialect.names === 'paml';
    const residues = withoutBlanks(isPaml ? rest.replace(NUMBER, '') : rest);
    const stray = isPaml ? NOT_FOR_PAML.exec(residues)?.[0] : strayIn(residues);
    if (stray) return `${quote(stray)} cannot be in a row: ${quote(line)}`;
    this.rows[index] = row;
    const mayCut = isPaml && known !== undefined && layout === 'sequential';
    const room = columns - row.text.length;
    if (mayCut && residues.length > room && residues.slice(room) !== '*') this.overlong ??= name;
    row.text += mayCut ? residues.slice(0, room) : residues;
    if (row.text.length > columns) return `row ${quote(name)} has more than the header's ${columns} columns`;
    this.cells += residues.length;
    if (row.text.length === columns && residues !== '') this.#wholeRows++;
    return undefined;
  }

  /** A number where no name is due counts the sites. Some files have FASTA's `>` on a line above each name. */
  #isPassedOver(line: string): boolean {
    const due = this.dialect.layout === 'interleaved' ? this.#lines : this.#wholeRows;
    const isNameDue = due >= this.rows.length && due < this.#counts.rows;
    return isNameDue ? line.trim() === '>' : /^[\d\s]+$/.test(line);
  }

  /** In neither of PHYLIP's dialects can a line have a name if it is indented as far as a strict name reaches. */
  #split(line: string): [name: string, rest: string] {
    if (this.dialect.names === 'paml') return splitAsPaml(line.trimStart().replace(/^> */, ''));
    const field = line.slice(0, NAME_WIDTH).trim();
    return this.dialect.names === 'strict' || field === '' ? [field, line.slice(NAME_WIDTH)] : firstWord(line);
  }
}

function splitAsPaml(line: string): [name: string, rest: string] {
  const found = line.search(/ {2}|\t/);
  const end = found < 0 ? line.length : found;
  return [end > LONGEST_PAML_NAME ? '' : line.slice(0, end).trimEnd(), line.slice(end)];
}
