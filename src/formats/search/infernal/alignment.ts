import type { SearchEvent } from '../../../model/search/events.js';
import { countGaps } from '../../../model/search/pairwise.js';
import type { Span } from '../../../model/search/records.js';
import { spanLength } from '../../../model/search/spans.js';
import { quote } from '../../kit/text.js';
import type { LineInput, Reading } from '../../reader.js';
import type { Match } from './match.js';

type Input = LineInput<SearchEvent>;

/** The lines of an alignment, by the names that Infernal gives to those around the rows. */
type Lines = Record<string, string>;

const ANNOTATION = /(?:^| )(NC|CS|RF|PP)$/;
const ROW = /^\s*\S+ +(?:\d+|-) (\S(?:.*\S)?) +(?:\d+|-)$/;
const LETTERS = /^[A-Za-z-]+$/;
/**
 * Residues that are counted rather than shown. `*[24]*` is a local end, where model and sequence go on unaligned.
 * `<[22]*` and `*[22]>` are the ends of the model that a truncated sequence lacks.
 */
const OMISSION = /([*<])\[ *(\d+)\]([*>])/g;
/** Far more than the longest model has. */
const LONGEST_OMISSION = 100_000;

/** Reads the blocks of an alignment into its match. */
export function* readAlignment(input: Input, match: Match): Reading {
  const printed: Lines = {};
  for (;;) {
    while (input.line === '') yield;
    if (!ANNOTATION.test(input.line)) break;
    yield* readBlock(input, printed);
  }
  if (printed.model === undefined) input.fail('MALFORMED', `expected an alignment, not ${quote(input.line)}`);
  const { model = '', midline = '', sequence = '', ...annotations } = spelledOut(input, printed);
  const rows = { model: model.replaceAll('.', '-'), midline, sequence };
  checkRow(input, rows.model, match.model);
  checkRow(input, rows.sequence, match.sequence);
  match.rows = rows;
  Object.assign(match.extra, annotations);
}

/** The CS line has no blanks, so it tells the columns of the lines that may begin with some. */
function* readBlock(input: Input, printed: Lines): Reading {
  const annotations: Lines = {};
  yield* readAnnotations(input, annotations);
  const structure = annotations.CS ?? input.fail('MALFORMED', 'the alignment lacks its CS line');
  const margin = structure.search(/\S/);
  const width = structure.length - margin - ' CS'.length;
  const model = rowOf(input, width);
  yield;
  const midline = input.line;
  yield;
  const sequence = rowOf(input, width);
  yield;
  yield* readAnnotations(input, annotations);
  const add = (name: string, text: string): void => {
    printed[name] = (printed[name] ?? '') + text.padEnd(width);
  };
  add('model', model);
  add('sequence', sequence);
  for (const [name, line] of Object.entries({ midline, ...annotations })) add(name, line.slice(margin, margin + width));
}

function* readAnnotations(input: Input, annotations: Lines): Reading {
  for (let found = ANNOTATION.exec(input.line); found; found = ANNOTATION.exec(input.line)) {
    annotations[found[1] as string] = input.line;
    yield;
  }
}

function rowOf(input: Input, width: number): string {
  const row = ROW.exec(input.line)?.[1];
  if (row?.length === width) return row;
  return input.fail('MALFORMED', `expected an aligned row of ${width} columns, not ${quote(input.line)}`);
}

/** The lines with an `n` across from a gap for each residue of the match that is not shown, so that rows fit positions. */
function spelledOut(input: Input, printed: Lines): Lines {
  const { model = '', sequence = '' } = printed;
  if (Object.values(printed).some((line) => line.length !== model.length)) {
    input.fail('MALFORMED', 'a block of the alignment lacks a line that the others have');
  }
  const lines: Lines = {};
  let done = 0;
  const copyUpTo = (end: number, fillings: Lines, width: number): void => {
    for (const [name, line] of Object.entries(printed)) {
      lines[name] =
        (lines[name] ?? '') +
        line.slice(done, end) +
        (fillings[name] ?? (name === 'midline' || name === 'NC' ? ' ' : '.').repeat(width));
    }
  };
  for (const { 0: mark, 1: opening, 2: count, 3: closing, index } of model.matchAll(OMISSION)) {
    const inModel = opening === '*' && closing === '*' ? Number(count) : 0;
    const inSequence = Number(/\d+/.exec(sequence.slice(index, index + mark.length))?.[0]);
    if (!(inModel + inSequence <= LONGEST_OMISSION)) {
      input.fail('MALFORMED', `the rows of the alignment have no usable counts at ${mark}`);
    }
    const fillings = {
      model: 'n'.repeat(inModel) + '-'.repeat(inSequence),
      sequence: '-'.repeat(inModel) + 'n'.repeat(inSequence),
    };
    copyUpTo(index, fillings, inModel + inSequence);
    done = index + mark.length;
  }
  copyUpTo(model.length, {}, 0);
  return lines;
}

function checkRow(input: Input, row: string, span: Span | undefined): void {
  if (!LETTERS.test(row)) input.fail('MALFORMED', `the alignment above has a row that is no sequence: ${quote(row)}`);
  const residues = row.length - countGaps(row);
  if (span && residues !== spanLength(span)) {
    input.fail(
      'MALFORMED',
      `a row of the alignment above has ${residues} residues, which does not fit ${span.start}-${span.end}`,
    );
  }
}
