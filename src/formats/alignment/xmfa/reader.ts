import type { AlignmentEvent } from '../../../model/alignment/events.js';
import type { AlignmentHeader, SequenceRecord } from '../../../model/alignment/records.js';
import { annotate, describe, endAlignment } from '../../kit/alignment/read/input.js';
import { nextLineAfter } from '../../kit/alignment/read/record-end.js';
import { readGroups } from '../../kit/alignment/read/residues.js';
import { reconcileSpan } from '../../kit/alignment/read/spans.js';
import { firstWord } from '../../kit/alignment/read/words.js';
import { namedRow } from '../../kit/alignment/row-syntax.js';
import { parseNumber } from '../../kit/numbers.js';
import { quote } from '../../kit/text.js';
import type { LineInput, LineReader, Reading } from '../../reader.js';

/** The tag of the note that has the number of a row's genome. */
export const GENOME_TAG = 'genome';
/** The tag of the note that has the text behind a block's `=`. */
export const COMMENT_TAG = 'CC';

/** BioPerl leaves out a strand that it does not know. Without the genome's number, such a title is only a name. */
const TITLE = /^>\s*(\S+):(\d{1,15})-(\d{1,15})(?: +([+-])|(?<=^>\s*\d+:\d+-\d+))(?:\s+(.*))?$/;
/** The ends of a block that no row of FASTA could be. */
const CLEAR_END = /^=(?:$|\s|score)/;
const MAUVE_FILE = /^#Sequence(\d+)File\s+(.+)$/;
const PARSNP_INDEX = /^##SequenceIndex\s+(\d+)$/;
const PARSNP_FILE = /^##SequenceFile\s+(.+)$/;

interface Carry {
  /** The files of the genomes by their numbers, as the header has them. */
  files: Record<string, string>;
  /** A block has begun and not ended, so after damage its other rows are no block. */
  isInside?: true;
}

/** Every row of every block asks. A header's `files` are replaced, never changed. */
const usesByHeader = new WeakMap<Carry['files'], Map<string, number>>();

type Input = LineInput<AlignmentEvent, Carry>;

/** Reads XMFA, a block at a time. A row is named by the file of its genome, or else by the genome's number. */
export const reader: LineReader<AlignmentEvent, Carry> = {
  detect({ lines }) {
    if (/^#FormatVersion\s+(?:Mauve|Parsnp)/i.test(lines[0] ?? '')) return 'sure';
    const first = lines.find((line) => line !== '' && !line.startsWith('#')) ?? '';
    if (!first.startsWith('>')) return 'no';
    // ClonalFrame has plain titles. FASTA that was cut from a genome can have titles like Mauve's, but not with numbers.
    if (lines.some(TITLE.test(first) ? endsBlock : (line) => CLEAR_END.test(line))) return 'sure';
    return /^> \d+:\d+-\d+ +[+-]/.test(first) && TITLE.test(first) ? 'maybe' : 'no';
  },
  read: readBlocks,
  splitting: { nextRecord: (bytes, from) => nextLineAfter('=', bytes, from) },
};

function endsBlock(line: string): boolean {
  return line.startsWith('=');
}

function* readBlocks(input: Input): Reading {
  let genome = '';
  for (; !input.done; yield) {
    const { line, carry } = input;
    if (carry.isInside) carry.isInside = endsBlock(line) ? undefined : true;
    else if (line.startsWith('#')) {
      if (line.startsWith('#FormatVersion')) carry.files = {};
      genome = MAUVE_FILE.exec(line)?.[1] ?? PARSNP_INDEX.exec(line)?.[1] ?? genome;
      const file = MAUVE_FILE.exec(line)?.[2] ?? PARSNP_FILE.exec(line)?.[1];
      if (file) carry.files = { ...carry.files, [genome]: file };
    } else if (line !== '') yield* readBlock(input);
  }
}

/** Stays on the block's `=` line. */
function* readBlock(input: Input): Reading {
  if (!input.line.startsWith('>'))
    input.fail('MALFORMED', `expected a title that begins with ">": ${quote(input.line)}`);
  input.emit({ type: 'alignmentStart' });
  input.carry.isInside = true;
  const rows: SequenceRecord[] = [];
  for (; !endsBlock(input.line); yield) {
    if (input.done) input.fail('TRUNCATED', 'the last block lacks its closing "="');
    if (input.line.startsWith('>')) rows.push(rowOf(input));
    else (rows.at(-1) as SequenceRecord).sequence += readGroups(input, input.line);
  }
  checkRows(input, rows);
  input.carry.isInside = undefined;
  endAlignment(input, rows, headerOf(input.line.replace(/^=+/, '').trim()));
}

function rowOf(input: Input): SequenceRecord {
  const [, genome, from, to, sign, comment = ''] = TITLE.exec(input.line) ?? [];
  if (genome === undefined) {
    const [name, description] = firstWord(input.line.slice(1));
    return description ? { ...namedRow(name, ''), description } : namedRow(name, '');
  }
  const isNumber = /^\d+$/.test(genome);
  const row: SequenceRecord = { id: isNumber ? nameOf(genome, comment, input.carry.files) : genome, sequence: '' };
  const [start = 0, end = 0] = [Number(from), Number(to)].sort((a, b) => a - b);
  // Mauve has `0-0` for a genome that is not in the block.
  if (end > 0) Object.assign(row, { start: Math.max(start, 1), end }, sign && { strand: sign === '+' ? 1 : -1 });
  if (comment !== row.id) describe(row, comment);
  if (isNumber && row.id !== genome) annotate(row, GENOME_TAG, genome);
  return row;
}

/** Mauve can take all genomes from one file, and Parsnp's comments are about the block. */
function nameOf(genome: string, comment: string, files: Carry['files'] = {}): string {
  const file = files[genome];
  if (file === undefined) return /^(?!cluster\d)\S+$/.test(comment) ? comment : genome;
  return usesOf(files).get(file) === 1 ? file : genome;
}

/** For how many genomes each file stands. */
function usesOf(files: Carry['files']): Map<string, number> {
  let uses = usesByHeader.get(files);
  if (uses) return uses;
  uses = new Map();
  for (const file of Object.values(files)) uses.set(file, (uses.get(file) ?? 0) + 1);
  usesByHeader.set(files, uses);
  return uses;
}

function checkRows(input: Input, rows: readonly SequenceRecord[]): void {
  const first = rows.find(({ sequence }) => sequence !== '') ?? input.fail('MALFORMED', 'the block has no residues');
  const width = first.sequence.length;
  for (const row of rows) {
    if (row.start === undefined) row.sequence ||= '-'.repeat(width);
    if (row.sequence.length !== width) {
      input.fail(
        'MALFORMED',
        `row ${quote(row.id)} has ${row.sequence.length} columns, but ${quote(first.id)} has ${width}`,
      );
    }
    const fault = reconcileSpan(row);
    if (fault) input.warn('POSITIONS_DO_NOT_FIT', fault);
  }
}

function headerOf(comment: string): AlignmentHeader {
  const [whole = '', scoreText = ''] = /\bscore\s*=\s*(\S+)/.exec(comment) ?? [];
  const score = parseNumber(scoreText);
  const header: AlignmentHeader = score === undefined ? {} : { score };
  const rest = score === undefined ? comment : comment.replace(whole, '').trim();
  if (rest !== '') annotate(header, COMMENT_TAG, rest);
  return header;
}
