import type { SequenceRecord } from '../../../../model/alignment/records.js';
import { quote } from '../../text.js';
import { namedRow } from '../row-syntax.js';
import type { Context } from './input.js';

interface Entry {
  name: string;
  row: SequenceRecord;
  index: number;
  /** The last block that had a piece of the row. */
  block: number;
}

/** The rows of one name, and how many of them are known to have had their piece of a block. */
interface Namesakes {
  entries: Entry[];
  block: number;
  served: number;
}

/**
 * Joins rows that come in blocks. The n-th piece of a name in a block goes to the n-th row of that name, so rows of
 * one name stay apart, and a block may have its rows in another order.
 */
export class InterleavedRows {
  readonly #entries: Entry[] = [];
  /** Built on first use, so that a file with its names in order never pays for it. */
  readonly #byName = new Map<string, Namesakes>();
  readonly #copiesNames: boolean;
  #indexed = 0;
  #lastFound = 0;
  #block = 0;
  #pieces = 0;

  /** With `copiesNames`, positions stay a part of the id. */
  constructor(copiesNames = false) {
    this.#copiesNames = copiesNames;
  }

  /** The rows so far, in a new list. */
  list(): SequenceRecord[] {
    return this.#entries.map(({ row }) => row);
  }

  /** Warns if the names come round several times, as blocks do that have lost the blank lines between them. */
  warnOfMergedBlocks(context: Context): void {
    const entries = this.#entries;
    const period = entries.findIndex(({ name }, index) => index > 0 && name === entries[0]?.name);
    if (period < 2 || entries.length % period !== 0) return;
    if (!entries.every(({ name }, index) => name === entries[index % period]?.name)) return;
    const advice = 'If they are blocks of one alignment, put a blank line between them';
    context.warn(
      'REPEATED_NAMES',
      `the same ${period} names come ${entries.length / period} times, each as a row. ${advice}`,
    );
  }

  /** The name of the first row. */
  get firstName(): string | undefined {
    return this.#entries[0]?.name;
  }

  /** Whether the current block is not the first, and has had a piece of every row. */
  get isBlockFull(): boolean {
    return this.#block > 0 && this.#pieces === this.#entries.length;
  }

  /** How many pieces the current block has had. */
  get piecesInBlock(): number {
    return this.#pieces;
  }

  /** Adds a piece to its row, which is a new one if the name is, and returns that row. */
  add(name: string, residues: string): SequenceRecord {
    const earlier = this.#block > 0 ? this.#nextNamed(name) : undefined;
    this.#pieces++;
    if (earlier) {
      earlier.block = this.#block;
      earlier.row.sequence += residues;
      return earlier.row;
    }
    const row = this.#copiesNames ? { id: name, sequence: residues } : namedRow(name, residues);
    this.#entries.push({ name, row, index: this.#entries.length, block: this.#block });
    return row;
  }

  /** Adds a piece to a row that there is already. A name that has had its pieces begins the next block. */
  extend(name: string, residues: string): void {
    if (!this.#nextNamed(name)) this.endBlock();
    this.add(name, residues);
  }

  /** Ends the current block, if it has any pieces. */
  endBlock(): void {
    if (this.#pieces > 0) this.#block++;
    this.#pieces = 0;
  }

  /** Ends a block of a format in which each block has every row, and all at one width. */
  endWholeBlock(context: Context): void {
    if (this.#pieces === 0) return;
    this.checkLengths(context);
    if (this.#pieces < this.#entries.length) {
      context.fail('MALFORMED', `a block has ${this.#pieces} of the ${this.#entries.length} rows`);
    }
    this.endBlock();
  }

  /** A row of a name. Names are mostly asked for in the order of their rows, which is tried first. */
  find(name: string): SequenceRecord | undefined {
    if (this.#entries[this.#lastFound]?.name === name || this.#entries[++this.#lastFound]?.name === name) {
      return this.#entries[this.#lastFound]?.row;
    }
    const entry = this.#namesakes(name)?.entries[0];
    this.#lastFound = entry?.index ?? 0;
    return entry?.row;
  }

  /** Fails unless all rows are as long as the file says, or else as the first. */
  checkLengths(context: Context, stated?: number): void {
    const [first] = this.#entries;
    const width = stated ?? first?.row.sequence.length;
    const ragged = this.#entries.find(({ row }) => row.sequence.length !== width);
    if (!first || !ragged) return;
    const found = `row ${quote(ragged.name)} has ${ragged.row.sequence.length} columns`;
    const source = stated === undefined ? `${quote(first.name)} has` : 'the header says';
    context.fail('MALFORMED', `${found}, but ${source} ${width}`);
  }

  #nextNamed(name: string): Entry | undefined {
    const inOrder = this.#entries[this.#pieces];
    if (inOrder?.name === name && inOrder.block !== this.#block) return inOrder;
    const namesakes = this.#namesakes(name);
    if (!namesakes) return undefined;
    if (namesakes.block !== this.#block) namesakes.served = 0;
    namesakes.block = this.#block;
    while (namesakes.entries[namesakes.served]?.block === this.#block) namesakes.served++;
    return namesakes.entries[namesakes.served];
  }

  #namesakes(name: string): Namesakes | undefined {
    for (const entry of this.#entries.slice(this.#indexed)) {
      const known = this.#byName.get(entry.name);
      if (known) known.entries.push(entry);
      else this.#byName.set(entry.name, { entries: [entry], block: 0, served: 0 });
    }
    this.#indexed = this.#entries.length;
    return this.#byName.get(name);
  }
}
