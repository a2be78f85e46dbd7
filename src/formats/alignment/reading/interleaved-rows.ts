import type { SequenceRecord } from '../../../model/alignment/records.js';
import { quote } from '../../text.js';
import { namedRow } from '../row-syntax.js';
import type { Input } from './input.js';

/** The rows of one name, and how many of them a block has had. */
interface Namesakes {
  rows: SequenceRecord[];
  block: number;
  used: number;
}

/**
 * Joins rows that come in blocks. The n-th piece of a name in a block goes to the n-th row of that name, so rows of
 * one name stay apart, and a block may have its rows in another order.
 */
export class InterleavedRows {
  readonly #entries: { name: string; row: SequenceRecord }[] = [];
  /** Built on first use, so that a file of one block never pays for it. */
  readonly #byName = new Map<string, Namesakes>();
  #indexed = 0;
  #block = 0;
  #pieces = 0;

  /** The rows so far, in a new list. */
  list(): SequenceRecord[] {
    return this.#entries.map(({ row }) => row);
  }

  /** The name of the first row. */
  get firstName(): string | undefined {
    return this.#entries[0]?.name;
  }

  /** How many pieces the current block has had. */
  get piecesInBlock(): number {
    return this.#pieces;
  }

  /** Adds a piece to its row, which is a new one if the name is, and returns that row. */
  add(name: string, residues: string): SequenceRecord {
    this.#pieces++;
    const earlier = this.#block > 0 ? this.#nextNamed(name) : undefined;
    if (earlier) {
      earlier.sequence += residues;
      return earlier;
    }
    const row = namedRow(name, residues);
    this.#entries.push({ name, row });
    return row;
  }

  /** Adds a piece to a row that an earlier block has. A name that has had its pieces begins the next block. */
  extend(name: string, residues: string): void {
    const { block, used, rows } = this.#namesakes(name);
    if (block === this.#block && used === rows.length) this.endBlock();
    this.add(name, residues);
  }

  /** Ends the current block, if it has any pieces. */
  endBlock(): void {
    if (this.#pieces > 0) this.#block++;
    this.#pieces = 0;
  }

  /** Ends a block of a format in which each block has every row, and all at one width. */
  endWholeBlock(input: Input): void {
    if (this.#pieces === 0) return;
    this.checkLengths(input);
    if (this.#pieces < this.#entries.length) {
      input.fail('MALFORMED', `a block has ${this.#pieces} of the ${this.#entries.length} rows`);
    }
    this.endBlock();
  }

  /** The first row of a name. */
  find(name: string): SequenceRecord | undefined {
    return this.#namesakes(name).rows[0];
  }

  /** Fails unless all rows are as long as the file says, or else as the first. */
  checkLengths(input: Input, stated?: number): void {
    const [first] = this.#entries;
    const width = stated ?? first?.row.sequence.length;
    const ragged = this.#entries.find(({ row }) => row.sequence.length !== width);
    if (!first || !ragged) return;
    const found = `row ${quote(ragged.name)} has ${ragged.row.sequence.length} columns`;
    const source = stated === undefined ? `${quote(first.name)} has` : 'the header says';
    input.fail('MALFORMED', `${found}, but ${source} ${width}`);
  }

  #nextNamed(name: string): SequenceRecord | undefined {
    const namesakes = this.#namesakes(name);
    if (namesakes.block !== this.#block) namesakes.used = 0;
    namesakes.block = this.#block;
    return namesakes.rows[namesakes.used++];
  }

  #namesakes(name: string): Namesakes {
    for (let entry = this.#entries[this.#indexed]; entry; entry = this.#entries[++this.#indexed]) {
      this.#listed(entry.name).rows.push(entry.row);
    }
    return this.#listed(name);
  }

  #listed(name: string): Namesakes {
    const known = this.#byName.get(name);
    if (known) return known;
    const fresh = { rows: [], block: this.#block, used: 0 };
    this.#byName.set(name, fresh);
    return fresh;
  }
}
