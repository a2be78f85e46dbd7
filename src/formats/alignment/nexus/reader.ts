import type { AlignmentEvent } from '../../../model/alignment/events.js';
import type { SequenceRecord } from '../../../model/alignment/records.js';
import { defined } from '../../../model/defined.js';
import { endAlignment, type Input } from '../../kit/alignment/read/input.js';
import { alphabetOf, parseSettings, resolveSymbols } from '../../kit/alignment/read/matrix-symbols.js';
import { readCount } from '../../kit/numbers.js';
import { quote } from '../../kit/text.js';
import type { LineReader, Reading } from '../../reader.js';
import { Cells } from './cells.js';
import { type Matrix, readInterleaved, readSequential } from './matrix.js';
import { endsCommand, type Token, Tokens } from './tokens.js';

const MATRIX_BLOCKS = ['data', 'characters'];

/** Outside a block, these show that its "begin" is lost. Any other text there is a remark. */
const MATRIX_COMMANDS = ['dimensions', 'format', 'matrix'];
const EQUATION = /(?<!\S)(\S) ?= ?([^\s({])(?!\S)/g;

/** What the commands of a block have said so far. */
interface Block {
  name: string;
  title?: string;
  /** Those of DIMENSIONS and FORMAT. */
  settings: Map<string, string>;
  /** The last TAXLABELS, which are mostly those of an earlier block. */
  taxa: readonly string[];
}

/** Reads the matrix of each DATA or CHARACTERS block, and passes over the other blocks. */
export const reader: LineReader<AlignmentEvent> = {
  detect({ text }) {
    if (/^\s*#NEXUS/i.test(text)) return 'sure';
    return /^\s*(?:\[|begin\s)/i.test(text) && /\bbegin\s+(?:data|taxa|characters)\s*;/i.test(text) ? 'maybe' : 'no';
  },
  read: readCommands,
};

function* readCommands(input: Input): Reading {
  const tokens = new Tokens(input);
  let block: Block | undefined;
  let taxa: readonly string[] = [];
  let hasMatrix = false;
  while (yield* tokens.more()) {
    const token = yield* tokens.next();
    const command = token.text.toLowerCase();
    if (endsCommand(token)) continue;
    if (command === '#nexus') taxa = [];
    else if (command === 'begin') {
      const [name] = yield* tokens.rest();
      block = { name: name?.text.toLowerCase() ?? '', settings: new Map(), taxa };
    } else if (!block) skipStray(input, token);
    else if (command === 'matrix' && MATRIX_BLOCKS.includes(block.name)) {
      yield* hasMatrix && isContinuous(block) ? skipMeasurements(input, tokens) : readMatrix(input, tokens, block);
      hasMatrix = true;
    } else {
      takeCommand(block, command, yield* tokens.rest());
      taxa = block.taxa;
      if (command === 'end' || command === 'endblock') block = undefined;
    }
  }
  if (block) endInside(input, block);
}

function skipStray(input: Input, { text }: Token): void {
  if (MATRIX_COMMANDS.includes(text.toLowerCase()))
    input.fail('MALFORMED', `expected a block's "begin": ${quote(text)}`);
  input.warn('STRAY_TEXT', `skipped text outside any block: ${quote(text)}`);
}

function takeCommand(block: Block, command: string, words: readonly Token[]): void {
  if (command === 'taxlabels') block.taxa = words.map(({ text }) => text);
  else if (command === 'title') block.title = words.map(({ text }) => text).join(' ');
  else if (command === 'dimensions' || command === 'format') {
    const text = words.map((word) => (word.quoted ? `"${word.text}"` : word.text)).join(' ');
    for (const [key, value] of parseSettings(text)) block.settings.set(key, value);
  }
}

/** Files that leave a last block of options open are in use, and their data is whole. */
function endInside(input: Input, { name }: Block): void {
  const reason = `the ${quote(name)} block lacks its "end;"`;
  if (name === 'taxa' || MATRIX_BLOCKS.includes(name)) input.fail('TRUNCATED', reason);
  input.warn('OPEN_BLOCK', reason);
}

function isContinuous({ settings }: Block): boolean {
  return settings.get('datatype')?.toLowerCase() === 'continuous';
}

/** Mesquite keeps measurements in a block of their own, after that of the discrete characters. */
function* skipMeasurements(input: Input, tokens: Tokens): Reading {
  input.warn('MATRIX_SKIPPED', 'skipped a matrix with DATATYPE=CONTINUOUS, which is no alignment');
  yield* tokens.rest();
}

function* readMatrix(input: Input, tokens: Tokens, block: Block): Reading {
  const { settings, taxa } = block;
  const matrix = matrixOf(input, tokens, block);
  input.emit({ type: 'alignmentStart' });
  const rows = yield* isSet(settings, 'interleave') ? readInterleaved(matrix) : readSequential(matrix);
  if (matrix.cells.isOpen) input.fail('MALFORMED', 'a bracket in the matrix is not closed');
  if (rows.length === 0 || rows.length !== (matrix.height ?? rows.length)) {
    input.fail('MALFORMED', `the matrix has ${rows.length} rows, but NTAX is ${matrix.height ?? 'missing'}`);
  }
  if (matrix.height === undefined && rows.length < taxa.length) {
    input.warn('MISSING_ROWS', `the matrix has rows for ${rows.length} of the ${taxa.length} taxa`);
  }
  applyEquations(rows, settings.get('equate') ?? '');
  resolveSymbols(rows, {
    gap: settings.get('gap'),
    missing: settings.get('missing'),
    match: settings.get('matchchar'),
  });
  endAlignment(input, rows, defined({ id: block.title, alphabet: alphabetOf(settings.get('datatype')) }));
}

/** A symbol that is equated to a set of states stays, as it is the one symbol for that set. */
function applyEquations(rows: readonly SequenceRecord[], equations: string): void {
  const meanings = new Map(Array.from(equations.matchAll(EQUATION), ([, symbol, meaning]) => [symbol, meaning]));
  if (meanings.size === 0) return;
  for (const row of rows) row.sequence = row.sequence.replace(/./g, (symbol) => meanings.get(symbol) ?? symbol);
}

function matrixOf(input: Input, tokens: Tokens, block: Block): Matrix {
  const { settings, taxa } = block;
  const datatype = settings.get('datatype')?.toLowerCase() ?? 'standard';
  const unread = isContinuous(block)
    ? 'DATATYPE=CONTINUOUS'
    : ['transpose', 'tokens'].find((key) => isSet(settings, key));
  if (unread) {
    input.fail(
      'UNSUPPORTED',
      `a matrix with ${unread.toUpperCase()} is not read. Export it with a row per taxon and a symbol per cell`,
    );
  }
  const labels = settings.has('nolabels') || settings.get('labels')?.toLowerCase() === 'no' ? taxa : undefined;
  // Without NTAX, a matrix may have any of the file's taxa.
  const height = settings.has('ntax') ? readCount(input, settings.get('ntax'), 'NTAX') : labels?.length;
  const width = readCount(input, settings.get('nchar'), 'NCHAR');
  if (width === 0) input.fail('MALFORMED', 'NCHAR is 0');
  return { input, tokens, cells: new Cells(input, datatype), height, width, labels };
}

function isSet(settings: Map<string, string>, key: string): boolean {
  return settings.has(key) && settings.get(key)?.toLowerCase() !== 'no';
}
