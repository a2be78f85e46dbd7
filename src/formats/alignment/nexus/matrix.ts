import type { SequenceRecord } from '../../../model/alignment/records.js';
import type { Input } from '../../kit/alignment/read/input.js';
import { InterleavedRows } from '../../kit/alignment/read/interleaved-rows.js';
import { namedRow } from '../../kit/alignment/row-syntax.js';
import { quote } from '../../kit/text.js';
import type { Reading } from '../../reader.js';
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
  let token = yield* tokens.next();
  while (!endsMatrix(matrix, token)) {
    if (rows.piecesInBlock === height || (height === undefined && isSameName(token.text, rows.firstName))) {
      rows.endBlock();
      firstBlock = names;
    }
    const printed = nameAt(matrix, rows.piecesInBlock, token);
    const expected = firstBlock?.[rows.piecesInBlock];
    if (!firstBlock) names.push(printed);
    const before = lengths[rows.piecesInBlock] ?? 0;
    let text = labels ? cells.read(token.text, before) : '';
    // A name may stand alone on its line, above its cells.
    for (token = yield* tokens.next(); !endsCommand(token); token = yield* tokens.next()) {
      if (token.beginsLine && text !== '') break;
      text += cells.read(token.text, before + text.length);
    }
    lengths[rows.piecesInBlock] = before + text.length;
    rows.add(expected !== undefined && isSameName(printed, expected) ? expected : printed, text);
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

/** NEXUS ignores letter case in names, and takes an underscore for a space. */
function isSameName(one: string, other: string | undefined): boolean {
  const plain = (name: string): string => name.toLowerCase().replaceAll('_', ' ');
  return one === other || (other !== undefined && plain(one) === plain(other));
}
