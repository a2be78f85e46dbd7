import { showMatches } from '../../../model/alignment/match-chars.js';
import type { AlignmentHeader, SequenceRecord } from '../../../model/alignment/records.js';
import { annotate, type Context } from '../../kit/alignment/read/input.js';
import { readResidues } from '../../kit/alignment/read/residues.js';
import { reconcileSpan } from '../../kit/alignment/read/spans.js';
import type { WordScanner } from '../../kit/alignment/read/word-scanner.js';
import { firstWord, wordsOf } from '../../kit/alignment/read/words.js';
import { readCount, readNumber } from '../../kit/numbers.js';
import { quote } from '../../kit/text.js';

/** The words of an `s` line. */
type Fields = [id: string, offset: number, size: number, sign: string, sourceLength: number, text: string];

/** Gathers the lines of one block. */
export class MafBlock {
  readonly #context: Context;
  readonly #header: AlignmentHeader = {};
  readonly #rows: SequenceRecord[] = [];

  /** Takes the `a` line, and reports the start of an alignment. */
  constructor(context: Context, scanner: WordScanner) {
    this.#context = context;
    scanner.skip(1);
    for (let pair = scanner.word(); pair !== ''; pair = scanner.word()) {
      if (pair.startsWith('score=')) this.#header.score = readNumber(context, pair.slice('score='.length), 'the score');
      else annotate(this.#header, 'a', pair);
    }
    context.emit({ type: 'alignmentStart' });
  }

  /** Takes an `s` line. */
  addRow(scanner: WordScanner): void {
    scanner.skip(1);
    const id = scanner.word();
    const offset = scanner.count();
    const size = scanner.count();
    const sign = scanner.word();
    const sourceLength = scanner.count();
    const text = scanner.symbols();
    const isUsual = Math.min(offset, size, sourceLength) >= 0 && isSign(sign) && text !== '' && scanner.atLineEnd;
    if (isUsual) this.#add(id, offset, size, sign, sourceLength, text);
    else this.#add(...this.#fieldsOf(scanner.line()));
  }

  /** Takes a line of any other kind. */
  addNote(line: string): void {
    const header = this.#header;
    const [kind, rest] = firstWord(line);
    if (kind === 's') this.#add(...this.#fieldsOf(line));
    else if (kind === 'i' || kind === 'q') this.#addRowNote(kind, rest);
    else if (kind === 'p') {
      header.columnAnnotations ??= [];
      header.columnAnnotations.push({ tag: kind, value: this.#checkWidth(rest) });
    } else if (/^[a-z]$/.test(kind)) annotate(header, kind, withSingleSpaces(rest));
    else this.#context.fail('MALFORMED', `expected a line that begins with s, i, e or q: ${quote(line)}`);
  }

  /** Reports the rows and the end of the alignment. */
  end(): void {
    if (this.#rows.length === 0) this.#context.fail('MALFORMED', 'the block has no rows');
    for (const row of this.#rows) this.#context.emit({ type: 'row', row });
    this.#context.emit({ type: 'alignmentEnd', header: this.#header });
  }

  /** The slow way, which says what is wrong with a line. */
  #fieldsOf(line: string): Fields {
    const context = this.#context;
    const [, id = '', offset, size, sign = '', length, text = '', extra] = wordsOf(line);
    if (text === '' || extra !== undefined || !isSign(sign)) {
      context.fail('MALFORMED', `expected a name, start, size, strand, source size and row: ${quote(line)}`);
    }
    return [
      id,
      readCount(context, offset, 'the start'),
      readCount(context, size, 'the size'),
      sign,
      readCount(context, length, 'the source size'),
      readResidues(context, text),
    ];
  }

  #add(id: string, offset: number, size: number, sign: string, sourceLength: number, text: string): void {
    const strand = sign === '+' ? 1 : -1;
    // The minus strand is counted from the other end.
    const start = strand === 1 ? offset + 1 : sourceLength - offset - size + 1;
    if (start < 1) this.#context.fail('MALFORMED', beyond(id, sourceLength));
    const end = start + size - 1;
    const sequence = this.#checkWidth(text);
    // Biopython writes 0 for a size that it does not know.
    const row: SequenceRecord =
      sourceLength === 0 ? { id, start, end, strand, sequence } : { id, start, end, strand, sequence, sourceLength };
    this.#checkSize(row);
    if (size > 0 && sourceLength > 0 && offset + size > sourceLength) {
      this.#context.warn('BEYOND_SOURCE', beyond(id, sourceLength));
    }
    if (size > 0) this.#rows.push(row);
    else this.#rows.push(sourceLength === 0 ? { id, sequence } : { id, sequence, sourceLength });
  }

  /** A dot is a gap in the files of HUMOR and a copy of the first row in others. The size tells which. */
  #checkSize(row: SequenceRecord): void {
    const fault = reconcileSpan(row);
    if (!fault) return;
    const [first] = this.#rows;
    if (first) row.sequence = showMatches(row.sequence, first.sequence, '.');
    if (reconcileSpan(row)) this.#context.fail('MALFORMED', fault);
  }

  #addRowNote(kind: 'i' | 'q', text: string): void {
    const [name, value] = firstWord(text);
    const row = this.#rows.at(-1);
    if (row?.id !== name) {
      throw this.#context.fail('MALFORMED', `the ${kind} line of ${quote(name)} does not follow that row`);
    }
    if (kind === 'i') annotate(row, kind, withSingleSpaces(value));
    else row.residueAnnotations = [{ tag: kind, value: this.#checkWidth(value) }];
  }

  #checkWidth(text: string): string {
    const first = this.#rows[0];
    if (!first || text.length === first.sequence.length) return text;
    const widths = `the line has ${text.length} columns, but ${quote(first.id)} has ${first.sequence.length}`;
    return this.#context.fail('MALFORMED', widths);
  }
}

function isSign(word: string): boolean {
  return word === '+' || word === '-';
}

function withSingleSpaces(text: string): string {
  return text.replace(/\s\s+|[^\S ]/g, ' ');
}

function beyond(id: string, sourceLength: number): string {
  return `row ${quote(id)} reaches beyond the ${sourceLength} positions of its source`;
}
