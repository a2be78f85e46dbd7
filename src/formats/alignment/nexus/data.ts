import type { ColumnSet, SequenceRecord } from '../../../model/alignment/records.js';
import { defined } from '../../../model/defined.js';
import { meaningOfDots } from '../../kit/alignment/read/dots.js';
import { endAlignment, type Input } from '../../kit/alignment/read/input.js';
import { alphabetOf, parseSettings, resolveSymbols } from '../../kit/alignment/read/matrix-symbols.js';
import { readCount } from '../../kit/numbers.js';
import { quote } from '../../kit/text.js';
import type { Reading } from '../../reader.js';
import { type Block, isContinuous, isSet, plain, textOf } from './block.js';
import { Cells } from './cells.js';
import { parseColumns, parseMixed, setOf } from './column-lists.js';
import { readInterleaved, readSequential } from './matrix.js';
import type { Token, Tokens } from './tokens.js';

const EQUATION = /(?<!\S)(\S) ?= ?([^\s({])(?!\S)/g;
const CHARSET = /^\*? ?(?:"([^"]*)"|([^\s=("]+)) ?(?:\(([^)]*)\))? ?=(.*)$/s;

/** A matrix that has been read. It waits to be reported, as its charsets come in a later block. */
export class Data {
  readonly #input: Input;
  readonly #block: Block;
  readonly #rows: SequenceRecord[];
  readonly #width: number;
  readonly #line: number;
  readonly #charsets = new Map<string, ColumnSet>();

  private constructor(input: Input, block: Block, rows: SequenceRecord[], line: number) {
    this.#input = input;
    this.#block = block;
    this.#rows = rows;
    this.#width = rows[0]?.sequence.length ?? 0;
    this.#line = line;
  }

  /** Reads a MATRIX command, and reports the start of its alignment. */
  static *read(input: Input, tokens: Tokens, block: Block): Reading<Data> {
    const { settings, taxa } = block;
    const { lineNumber } = input;
    refuseUnread(input, block);
    const labels = settings.has('nolabels') || settings.get('labels')?.toLowerCase() === 'no' ? taxa : undefined;
    // Without NTAX, a matrix may have any of the file's taxa.
    const height = countOf(input, block, 'ntax') ?? labels?.length;
    const width = countOf(input, block, 'nchar');
    const mixed = mixedOf(input, block, width ?? Number.MAX_SAFE_INTEGER) ?? [];
    const datatype = settings.get('datatype')?.toLowerCase() ?? 'standard';
    const matrix = { input, tokens, cells: new Cells(input, (at) => setOf(mixed, at) ?? datatype), height, labels };
    input.emit({ type: 'alignmentStart' });
    // Where DIMENSIONS comes too late or not at all, only the ends of lines tell where rows end.
    const byLines = width === undefined || isSet(block, 'interleave');
    const rows = yield* byLines ? readInterleaved(matrix, width) : readSequential(matrix, width);
    if (matrix.cells.isOpen) input.fail('MALFORMED', 'a bracket in the matrix is not closed');
    const data = new Data(input, block, rows, lineNumber);
    data.checkCounts();
    if (width === undefined)
      input.warn('NO_NCHAR', 'no NCHAR comes before the matrix, so each line is a row', lineNumber);
    if (height === undefined && rows.length < taxa.length) {
      input.warn('MISSING_ROWS', `the matrix has rows for ${rows.length} of the ${taxa.length} taxa`);
    }
    return data;
  }

  /** Fails unless the matrix has the rows and columns that its block has stated so far. */
  checkCounts(): void {
    const [input, { length }] = [this.#input, this.#rows];
    const [height, width] = [countOf(input, this.#block, 'ntax'), countOf(input, this.#block, 'nchar')];
    if (length === 0 || length !== (height ?? length)) {
      input.fail('MALFORMED', `the matrix has ${length} rows, but NTAX is ${height ?? 'missing'}`);
    }
    if (this.#width !== (width ?? this.#width)) {
      input.fail('MALFORMED', `the matrix has ${this.#width} columns, but NCHAR is ${width}`);
    }
  }

  /** Takes a CHARSET command of a block. */
  addCharset(words: readonly Token[], { link }: Block): void {
    const [, quoted, name = quoted, qualifiers = '', list = ''] = CHARSET.exec(textOf(words)) ?? [];
    const settings = parseSettings(qualifiers);
    const owner = settings.get('characters') ?? link;
    const isOwn = owner === undefined || plain(owner) === plain(this.#block.title ?? owner);
    const known = /[A-Za-z]/.test(list) ? [...this.#charsets.values()] : [];
    const ranges = parseColumns(settings.has('vector') ? marked(list) : list.replaceAll('"', ''), this.#width, known);
    if (name !== undefined && ranges && isOwn) this.#charsets.set(name.toLowerCase(), { name, ranges });
    else {
      const reason = isOwn ? `it is no list of columns within 1-${this.#width}` : 'it is about an earlier matrix';
      this.#input.warn('CHARSET_SKIPPED', `skipped the charset ${quote(name ?? textOf(words))}: ${reason}`);
    }
  }

  /** Reports the rows and the end of the alignment. */
  report(): void {
    const [input, block, rows] = [this.#input, this.#block, this.#rows];
    const { settings } = block;
    applyEquations(rows, settings.get('equate') ?? '');
    resolveSymbols(rows, {
      gap: settings.get('gap'),
      missing: settings.get('missing'),
      match: this.#matchChar(),
      ignoresCase: !isSet(block, 'respectcase'),
      isDiscrete: this.#isDiscrete(),
    });
    const header = {
      id: block.title,
      alphabet: alphabetOf(settings.get('datatype')),
      charsets: this.#charsets.size > 0 ? [...this.#charsets.values()] : undefined,
      datatypes: mixedOf(input, block, this.#width) ?? this.#unusualDatatype(),
    };
    endAlignment(input, rows, defined(header));
  }

  /** PAUP* and MacClade took a dot for the first row's state without being told. */
  #matchChar(): string | undefined {
    const { settings } = this.#block;
    const declared = ['matchchar', 'gap', 'missing', 'symbols', 'equate'].some((key) =>
      settings.get(key)?.includes('.'),
    );
    if (declared || settings.has('matchchar') || !this.#rows.some(({ sequence }) => sequence.includes('.'))) {
      return settings.get('matchchar');
    }
    const copies = (meaningOfDots(this.#rows) ?? (settings.has('gap') ? 'copy' : 'gap')) === 'copy';
    const reading = copies ? 'the state of the first row' : 'a gap';
    this.#input.warn(
      'UNDECLARED_DOTS',
      `no MATCHCHAR or GAP says what a dot is, so it is read as ${reading}`,
      this.#line,
    );
    return copies ? '.' : undefined;
  }

  /** Without a DATATYPE, only digits tell states from residues. */
  #isDiscrete(): boolean {
    const { settings } = this.#block;
    const datatype = settings.get('mixed') ?? settings.get('datatype');
    if (datatype === undefined) return this.#rows.some(({ sequence }) => /\d/.test(sequence));
    return /standard|restriction/i.test(datatype) && !/protein/i.test(datatype);
  }

  /** The datatype, where the rows would suggest another. */
  #unusualDatatype(): ColumnSet[] | undefined {
    const name = this.#block.settings.get('datatype')?.toLowerCase();
    const isLettered = name === 'standard' && !this.#rows.some(({ sequence }) => /\d/.test(sequence));
    return isLettered || name === 'restriction' ? [{ name, ranges: [{ start: 1, end: this.#width }] }] : undefined;
  }
}

function refuseUnread(input: Input, block: Block): void {
  const unread = isContinuous(block) ? 'DATATYPE=CONTINUOUS' : ['transpose', 'tokens'].find((key) => isSet(block, key));
  if (!unread) return;
  const advice = 'Export it with a row per taxon and a symbol per cell';
  input.fail('UNSUPPORTED', `a matrix with ${unread.toUpperCase()} is not read. ${advice}`);
}

function countOf(input: Input, { settings }: Block, key: 'ntax' | 'nchar'): number | undefined {
  const count = settings.has(key) ? readCount(input, settings.get(key), key.toUpperCase()) : undefined;
  return count === 0 && key === 'nchar' ? input.fail('MALFORMED', 'NCHAR is 0') : count;
}

function mixedOf(input: Input, { settings }: Block, width: number): ColumnSet[] | undefined {
  const text = settings.get('mixed');
  if (text === undefined) return undefined;
  return (
    parseMixed(text, width) ?? input.fail('MALFORMED', `the mixed datatype does not fit the matrix: ${quote(text)}`)
  );
}

/** The columns that have a 1 in a vector. */
function marked(vector: string): string {
  return Array.from(
    vector.replace(/\s/g, '').matchAll(/1+/g),
    ({ index, 0: run }) => `${index + 1}-${index + run.length}`,
  ).join(' ');
}

/** A symbol that is equated to a set of states stays, as it is the one symbol for that set. */
function applyEquations(rows: readonly SequenceRecord[], equations: string): void {
  const meanings = new Map(Array.from(equations.matchAll(EQUATION), ([, symbol, meaning]) => [symbol, meaning]));
  if (meanings.size === 0) return;
  for (const row of rows) row.sequence = row.sequence.replace(/./g, (symbol) => meanings.get(symbol) ?? symbol);
}
