import type { AlignmentEvent } from '../../../model/alignment/events.js';
import { ParseError } from '../../../model/errors.js';
import type { Input } from '../../kit/alignment/read/input.js';
import { quote } from '../../kit/text.js';
import type { LineReader, Reading } from '../../reader.js';
import { type Block, isContinuous, takeCommand } from './block.js';
import { Data } from './data.js';
import { endsCommand, type Token, Tokens } from './tokens.js';

const MATRIX_BLOCKS = ['data', 'characters'];
/** Only those that describe an alignment are named by their commands when they are left out. */
const READ_BLOCKS = [...MATRIX_BLOCKS, 'taxa', 'sets', 'assumptions'];
/** These have a MATRIX command for something else. */
const OTHER_MATRIX_BLOCKS = ['distances', 'unaligned', 'continuous', 'splits', 'traits', 'network', 'quartets'];
const MATRIX_COMMAND = /^(?:dimensions|format|matrix)$/i;

/** Reads the matrix of each DATA or CHARACTERS block with its charsets, and passes over the rest. */
export const reader: LineReader<AlignmentEvent> = {
  detect({ text }) {
    if (/^\s*#NEXUS/i.test(text)) return 'sure';
    return /^\s*(?:\[|begin\s)/i.test(text) && /\bbegin\s+(?:data|taxa|characters)\s*;/i.test(text) ? 'maybe' : 'no';
  },
  read: (input) => new Commands(input).read(),
};

class Commands {
  readonly #input: Input;
  readonly #tokens: Tokens;
  readonly #skipped = new Set<string>();
  #block: Block | undefined;
  /** The block before, whose `end;` may have come too soon. */
  #lastBlock: Block | undefined;
  #data: Data | undefined;
  #hasMatrix = false;

  constructor(input: Input) {
    this.#input = input;
    this.#tokens = new Tokens(input);
  }

  *read(): Reading {
    try {
      while (yield* this.#tokens.more()) yield* this.#take(yield* this.#tokens.next());
      if (this.#block) this.#endInside(this.#block);
    } catch (error) {
      // Damage in a later block leaves the matrix whole.
      if (error instanceof ParseError) this.#reportData();
      throw error;
    }
    this.#reportData();
    if (this.#skipped.size === 0) return;
    const parts = [...this.#skipped].join(', ');
    this.#input.warn('NOTE_PARTS_SKIPPED', `only matrices and charsets are read from NEXUS. Left out: ${parts}`);
  }

  *#take(token: Token): Reading {
    const command = token.text.toLowerCase();
    if (endsCommand(token)) return;
    if (command === '#nexus') [this.#block, this.#lastBlock] = [undefined, undefined];
    else if (command === 'begin') {
      const [name] = yield* this.#tokens.rest(MATRIX_COMMAND);
      this.#open(name?.text.toLowerCase() ?? '');
    } else if (this.#block) yield* this.#takeInBlock(this.#block, command);
    else if (MATRIX_COMMAND.test(command)) yield* this.#takeInBlock(this.#openForStray(command), command);
    else this.#input.warn('STRAY_TEXT', `skipped text outside any block: ${quote(token.text)}`);
  }

  #open(name: string): Block {
    this.#block = { name, settings: new Map(), taxa: (this.#block ?? this.#lastBlock)?.taxa ?? [] };
    return this.#block;
  }

  #openForStray(command: string): Block {
    this.#input.warn(
      'MISPLACED_MATRIX',
      `${command.toUpperCase()} stands outside any block, and is read as if in a DATA block`,
    );
    const last = this.#lastBlock;
    const block = this.#open('data');
    if (last && command !== 'dimensions') block.settings = new Map(last.settings);
    return block;
  }

  *#takeInBlock(block: Block, command: string): Reading {
    if (command === 'matrix' && !OTHER_MATRIX_BLOCKS.includes(block.name)) {
      if (READ_BLOCKS.includes(block.name) || block.settings.has('nchar')) return yield* this.#readMatrix(block);
    }
    const mayLackEnd = MATRIX_BLOCKS.includes(block.name) && MATRIX_COMMAND.test(command);
    const words = yield* this.#tokens.rest(mayLackEnd ? MATRIX_COMMAND : undefined);
    if (command === 'end' || command === 'endblock') [this.#block, this.#lastBlock] = [undefined, block];
    else if (command === 'charset' && this.#data) this.#data.addCharset(words, block);
    else if (takeCommand(block, command, words)) this.#checkData();
    else
      this.#skipped.add(
        READ_BLOCKS.includes(block.name) ? command.toUpperCase() : `the ${block.name.toUpperCase()} block`,
      );
  }

  *#readMatrix(block: Block): Reading {
    const input = this.#input;
    // Mesquite keeps measurements in a block of their own, after that of the discrete characters.
    if (this.#hasMatrix && isContinuous(block)) {
      input.warn('MATRIX_SKIPPED', 'skipped a matrix with DATATYPE=CONTINUOUS, which is no alignment');
      yield* this.#tokens.rest();
      return;
    }
    this.#reportData();
    if (!MATRIX_BLOCKS.includes(block.name)) {
      input.warn(
        'MISPLACED_MATRIX',
        `the matrix stands in a ${block.name.toUpperCase()} block, and is read as if in a DATA block`,
      );
    }
    this.#data = yield* Data.read(input, this.#tokens, block);
    this.#hasMatrix = true;
  }

  /** DIMENSIONS may follow its matrix. One that does not fit it is damage of the matrix. */
  #checkData(): void {
    const data = this.#data;
    this.#data = undefined;
    data?.checkCounts();
    this.#data = data;
  }

  #reportData(): void {
    const data = this.#data;
    this.#data = undefined;
    data?.report();
  }

  /** Files that leave a last block of options open are in use, and their data is whole. */
  #endInside({ name }: Block): void {
    const reason = `the ${quote(name)} block lacks its "end;"`;
    if (name === 'taxa' || MATRIX_BLOCKS.includes(name)) this.#input.fail('TRUNCATED', reason);
    this.#input.warn('OPEN_BLOCK', reason);
  }
}
