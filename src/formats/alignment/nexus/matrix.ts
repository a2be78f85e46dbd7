import type { SequenceRecord } from '../../../model/alignment/records.js';
import type { Input } from '../../kit/alignment/read/input.js';
import { InterleavedRows } from '../../kit/alignment/read/interleaved-rows.js';
import { namedRow } from '../../kit/alignment/row-syntax.js';
import { quote } from '../../kit/text.js';
import type { Reading } from '../../reader.js';
import { plain } from './block.js';
import type { Cells } from './cells.js';
import { endsCommand, type Token, type Tokens } from './tokens.js';

/** What it takes to read a MATRIX command. */
export interface Matrix {
  input: Input;
  tokens: Tokens;
  cells: Cells;
  /** The number of rows, if the file says. */
  height: number | undefined;
  /** The names of the rows, where the matrix has none. */
  labels: readonly string[] | undefined;
}

/** Reads rows that each run, over any lines, until they have their cells. */
export function* readSequential(matrix: Matrix, width: number): Reading<SequenceRecord[]> {
  const { input, tokens, cells, labels } = matrix;
  const rows: SequenceRecord[] = [];
  let token = yield* tokens.next();
  while (!endsMatrix(matrix, token)) {
    const name = nameAt(matrix, rows.length, token);
    let text = '';
    if (!labels) token = yield* tokens.next();
    for (; text.length < width && !endsCommand(token); token = yield* tokens.next()) {
      text += cells.read(token.text, text.length);
      if (text.length > width)
        input.fail('MALFORMED', `row ${quote(name)} does not end after the ${width} cells of NCHAR`);
    }
    if (text.length < width)
      input.fail('MALFORMED', `row ${quote(name)} has ${text.length} cells, but NCHAR is ${width}`);
    rows.push(namedRow(name, text));
  }
  return rows;
}

/** Reads blocks in which each row has one line. */
export function* readInterleaved(matrix: Matrix, width: number | undefined): Reading<SequenceRecord[]> {
  const { input, tokens, cells, height, labels } = matrix;
  const rows = new InterleavedRows();
  let firstBlock: string[] | undefined;
  const names: string[] = [];
  const lengths: number[] = [];
  /** Built on first use, so that a file with its names in order never pays for it. */
  let respell: ReturnType<typeof respelling> | undefined;
  let token = yield* tokens.next();
  while (!endsMatrix(matrix, token)) {
    if (rows.piecesInBlock === height || (height === undefined && isSameName(token.text, rows.firstName))) {
      rows.endBlock();
      firstBlock = names;
    }
    const printed = nameAt(matrix, rows.piecesInBlock, token);
    const expected = firstBlock?.[rows.piecesInBlock];
    let name = printed;
    if (!firstBlock) names.push(printed);
    else if (printed !== expected) {
      respell ??= respelling(firstBlock);
      name = respell(printed, expected);
    }
    const before = lengths[rows.piecesInBlock] ?? 0;
    let text = labels ? cells.read(token.text, before) : '';
    // A name may stand alone on its line, above its cells.
    for (token = yield* tokens.next(); !endsCommand(token); token = yield* tokens.next()) {
      if (token.beginsLine && text !== '') break;
      text += cells.read(token.text, before + text.length);
    }
    lengths[rows.piecesInBlock] = before + text.length;
    rows.add(name, text);
  }
  rows.checkLengths(input, width);
  return rows.list();
}

function endsMatrix({ input, tokens }: Matrix, token: Token): boolean {
  if (endsCommand(token)) return true;
  if (!tokens.isBlockEdge(token)) return false;
  input.warn('NO_SEMICOLON', 'the matrix lacks its closing ";"');
  tokens.putBack(token);
  return true;
}

function nameAt({ input, labels }: Matrix, index: number, token: Token): string {
  if (!labels) return token.text;
  return labels[index] ?? input.fail('MALFORMED', `row ${index + 1} has no name in the matrix or in TAXLABELS`);
}

/** Spells a name as the first block does. Among names that differ only in case, the exact one goes before the expected. */
function respelling(names: readonly string[]): (name: string, expected: string | undefined) => string {
  const exact = new Set(names);
  const byPlain = new Map(names.map((name) => [plain(name), name]));
  return (name, expected = name) => {
    if (exact.has(name)) return name;
    return exact.has(expected) && isSameName(name, expected) ? expected : (byPlain.get(plain(name)) ?? name);
  };
}

function isSameName(one: string, other: string | undefined): boolean {
  return one === other || (other !== undefined && plain(one) === plain(other));
}
