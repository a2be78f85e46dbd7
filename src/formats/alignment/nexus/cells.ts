import { basesOf, codeOf } from '../../../model/alignment/nucleotides.js';
import { MISSING } from '../../../model/alignment/symbols.js';
import type { Input } from '../../kit/alignment/read/input.js';
import { readResidues } from '../../kit/alignment/read/residues.js';
import { quote } from '../../kit/text.js';

const BRACKET = /([(){}])/;
const AMINO_ACID_CODES = new Map([
  ['DN', 'B'],
  ['EQ', 'Z'],
  ['IL', 'J'],
]);

/** Turns the words of a matrix into one symbol a cell. `{AG}` and `(0 1)` are one cell each. */
export class Cells {
  readonly #input: Input;
  readonly #datatypeAt: (column: number) => string;
  /** The states so far of a cell whose bracket is open. */
  #states: string | undefined;
  #hasWarned = false;

  /** `datatypeAt` gives the datatype of a column, counted from 1. */
  constructor(input: Input, datatypeAt: (column: number) => string) {
    this.#input = input;
    this.#datatypeAt = datatypeAt;
  }

  /** Whether the last word ended inside a cell. */
  get isOpen(): boolean {
    return this.#states !== undefined;
  }

  /** The symbols of the cells that end in a word, which has `before` cells of its row before it. */
  read(word: string, before: number): string {
    readResidues(this.#input, word);
    let symbols = '';
    for (const part of word.split(BRACKET)) {
      if (BRACKET.test(part)) symbols += this.#bracket(part, before + symbols.length + 1);
      else if (this.#states === undefined) symbols += part;
      else this.#states += part;
    }
    return symbols;
  }

  #bracket(bracket: string, column: number): string {
    const opens = bracket === '(' || bracket === '{';
    const states = this.#states;
    if (opens === this.isOpen) this.#input.fail('MALFORMED', `a ${quote(bracket)} in the matrix has no partner`);
    this.#states = opens ? '' : undefined;
    if (states === undefined) return '';
    return this.#symbolFor([...new Set(states.replaceAll(',', ''))].sort().join(''), this.#datatypeAt(column));
  }

  #symbolFor(states: string, datatype: string): string {
    const code = states.length === 1 ? states : ambiguityCode(states.toUpperCase(), datatype);
    if (code) return states === states.toUpperCase() ? code : code.toLowerCase();
    const unknown = datatype === 'protein' ? 'X' : MISSING;
    if (!this.#hasWarned) {
      this.#input.warn(
        'STATES_LOST',
        `no one symbol stands for the states ${quote(states)}, so such cells are read as ${unknown}`,
      );
    }
    this.#hasWarned = true;
    return unknown;
  }
}

function ambiguityCode(states: string, datatype: string): string | undefined {
  if (datatype === 'protein') return AMINO_ACID_CODES.get(states);
  if (!/^(?:dna|rna|nucleotide)$/.test(datatype) || !/^[A-Z]+$/.test(states)) return undefined;
  const bases = [...states].reduce((union, state) => union | basesOf(state), 0);
  return codeOf(bases, datatype === 'rna' ? 'rna' : 'dna');
}
