import type { SequenceRecord } from '../../../model/alignment/records.js';
import type { Context } from '../../kit/alignment/read/input.js';
import { namedRow } from '../../kit/alignment/row-syntax.js';
import { quote } from '../../kit/text.js';
import type { FormatReadOptions } from '../../options.js';
import { Attempt, type Dialect } from './attempt.js';
import type { Counts } from './header.js';

const NOT_MOLECULAR = /[^A-Za-z.~*?-]/;

/** Where none fits, the fault is told in the terms of the first that got furthest. */
const DIALECTS: readonly Dialect[] = [
  { names: 'relaxed', layout: 'interleaved' },
  { names: 'strict', layout: 'interleaved' },
  { names: 'relaxed', layout: 'sequential' },
  { names: 'strict', layout: 'sequential' },
  { names: 'relaxed', layout: 'interleaved', repeatsNames: true },
  { names: 'strict', layout: 'interleaved', repeatsNames: true },
];

/** The lines of one data set. A file does not say its dialect, so all are tried at once and the header's counts decide. */
export class DataSet {
  readonly #counts: Counts;
  readonly #all: Attempt[];
  #open: Attempt[];
  /** Those that were the last to fill the counts. What comes after that may be notes. */
  #complete: Attempt[] = [];

  constructor(counts: Counts, { inputPhylipNames, inputPhylipLayout }: FormatReadOptions) {
    const paml: Dialect = { names: 'paml', layout: counts.options.includes('I') ? 'interleaved' : 'sequential' };
    this.#counts = counts;
    this.#all = [...DIALECTS, paml]
      .filter(({ names, layout }) => names === (inputPhylipNames ?? names) && layout === (inputPhylipLayout ?? layout))
      .map((dialect) => new Attempt(dialect, counts));
    this.#open = this.#all;
  }

  /** Whether some reading has filled the counts. */
  get isComplete(): boolean {
    return this.#complete.length > 0;
  }

  /** Whether some reading can take another line. */
  get isOpen(): boolean {
    return this.#open.length > 0;
  }

  /** Whether its rows are residues, so that a line of two numbers is none of them. */
  get hasLetters(): boolean {
    return this.#open.some(({ rows }) => /^\D+$/.test(rows[0]?.text.slice(0, 100) ?? ''));
  }

  /** Says how the only complete reading leaves out the end of a row, if it does. */
  get excess(): string | undefined {
    const name = this.#complete.length === 1 ? this.#complete[0]?.overlong : undefined;
    return name && `row ${quote(name)} has more than the header's ${this.#counts.columns} columns`;
  }

  /** Whether some reading has had a whole row. */
  get hasRow(): boolean {
    return this.#all.some(
      ({ rows }) => rows[0]?.text.length === this.#counts.columns && !NOT_MOLECULAR.test(rows[0].text),
    );
  }

  /** Why no reading is complete. */
  get fault(): string {
    const standard = this.#open.filter(({ dialect }) => dialect.names !== 'paml');
    const furthest = standard[0] ?? this.#all.reduce((best, attempt) => (attempt.cells > best.cells ? attempt : best));
    return furthest.fault ?? furthest.shortfall;
  }

  /** Takes a line that is not blank, and tells whether a reading is complete with it. */
  take(line: string): boolean {
    const fitting = this.#open.filter((attempt) => attempt.take(line));
    const complete = fitting.filter((attempt) => attempt.isComplete);
    this.#open = fitting.filter((attempt) => !attempt.isComplete);
    if (complete.length > 0) this.#complete = complete;
    return complete.length > 0;
  }

  /** The rows of the complete reading, and whether only PAML has its form. It fails if there are two that differ. */
  result(context: Context): { rows: SequenceRecord[]; isPaml: boolean } {
    const [chosen, ...others] = this.#plausible();
    if (!chosen) return context.fail('MALFORMED', this.fault);
    const rival = others.find(({ rows }) =>
      rows.some((row, at) => row.name !== chosen.rows[at]?.name || row.text !== chosen.rows[at]?.text),
    );
    if (rival) {
      const option =
        chosen.dialect.layout === rival.dialect.layout
          ? '--input-phylip-names strict or relaxed'
          : '--input-phylip-layout interleaved or sequential';
      context.fail('AMBIGUOUS', `the data set can be read in two ways that differ. Give ${option}`);
    }
    const rows = chosen.rows.map(({ name, text }) => namedRow(name, text));
    return { rows, isPaml: chosen.dialect.names === 'paml' };
  }

  /** A wrong reading can fit the counts by taking names for residues. Names such as `seq_1` give that away. */
  #plausible(): readonly Attempt[] {
    const { options } = this.#counts;
    const stated = options.includes('I') ? 'interleaved' : options.includes('S') ? 'sequential' : undefined;
    const preferences: ((attempt: Attempt) => boolean)[] = [
      ({ rows }) => rows.every(({ text }) => !NOT_MOLECULAR.test(text)),
      ({ dialect }) => dialect.layout === stated,
      ({ dialect }) => dialect.names !== 'paml',
    ];
    return preferences.reduce((attempts, isPreferred) => {
      const preferred = attempts.length > 1 ? attempts.filter(isPreferred) : attempts;
      return preferred.length > 0 ? preferred : attempts;
    }, this.#complete);
  }
}
