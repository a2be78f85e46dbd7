import type { AlignmentEvent } from '../../../model/alignment/events.js';
import { showMatches } from '../../../model/alignment/match-chars.js';
import type { ColumnSet } from '../../../model/alignment/records.js';
import { meaningOfDots } from '../../kit/alignment/read/dots.js';
import { eachAlignment, endAlignment, type Input } from '../../kit/alignment/read/input.js';
import { quote } from '../../kit/text.js';
import type { LineReader, Reading } from '../../reader.js';
import { DataSet } from './data-set.js';
import { type Counts, parseHeader, readGenes } from './header.js';
import { Notes } from './notes.js';

/** Among notes, two numbers above fewer columns than this are more likely a table. */
const FEWEST_COLUMNS = 4;

/** Reads PHYLIP, and the forms that PAML adds to it. */
export const reader: LineReader<AlignmentEvent> = {
  detect({ lines: [first = '', ...rest] }) {
    if (!parseHeader(first)) return 'no';
    return /[A-Za-z]/.test(rest.find((line) => line !== '') ?? '') ? 'sure' : 'maybe';
  },
  read: eachAlignment(readDataSetAndNotes),
};

function* readDataSetAndNotes(input: Input): Reading {
  const counts = parseHeader(input.line);
  if (!counts) input.fail('MALFORMED', `expected the numbers of rows and columns: ${quote(input.line)}`);
  if (counts.options.includes('P')) {
    const what = "site patterns with their counts (PAML's option P), which are not read";
    input.fail('UNSUPPORTED', `the data set has ${what}. Use the alignment that they were made from`);
  }
  input.emit({ type: 'alignmentStart' });
  yield;
  const genes = yield* readGenes(input, counts);
  if (genes === null) input.fail('MALFORMED', `the genes of option G do not fill the ${counts.columns} columns`);
  const dataSet = new DataSet(counts, input.options);
  let notes = new Notes();
  for (; !input.done && !beginsNext(input, dataSet); yield) {
    if (input.line === '') continue;
    if (dataSet.take(input.line)) notes = new Notes();
    else if (dataSet.isComplete) notes.add(input.line, input.lineNumber);
    if (dataSet.isOpen) continue;
    if (!dataSet.isComplete) input.fail('MALFORMED', dataSet.fault);
    // What follows may show that the file is meant for PAML.
    if (dataSet.excess && notes.isEmpty) continue;
    report(input, dataSet, counts, genes, notes);
    yield;
    return yield* readNotes(input, notes);
  }
  // A wrong reading can fill the counts of a file that is cut short.
  if (notes.areRows) notes.report(input);
  report(input, dataSet, counts, genes, notes);
  yield* readNotes(input, notes);
}

/** Two numbers are the next header, unless they can be discrete characters that the rows still lack. */
function beginsNext(input: Input, dataSet: DataSet): boolean {
  return parseHeader(input.line) !== undefined && (dataSet.isComplete || dataSet.hasLetters);
}

/** PAML's notes have headers of their own, to be pasted in. One of them counts only if a whole data set follows it. */
function* readNotes(input: Input, notes: Notes): Reading {
  while (!input.done) {
    const counts = parseHeader(input.line);
    if (counts && !notes.hasProse && !counts.options.includes('G')) break;
    if (counts && counts.columns >= FEWEST_COLUMNS) yield* tryDataSet(input, counts, notes);
    else {
      if (input.line !== '') notes.add(input.line, input.lineNumber);
      yield;
    }
  }
  notes.report(input);
}

function* tryDataSet(input: Input, counts: Counts, notes: Notes): Reading {
  const { line, lineNumber } = input;
  yield;
  const genes = yield* readGenes(input, counts);
  const dataSet = new DataSet(counts, input.options);
  for (; !input.done && dataSet.isOpen && !parseHeader(input.line); yield) {
    if (input.line !== '') dataSet.take(input.line);
  }
  if (dataSet.isComplete && genes !== null && !counts.options.includes('P')) {
    input.emit({ type: 'alignmentStart' });
    report(input, dataSet, counts, genes, notes);
  } else if (!dataSet.hasRow) notes.addProse(line, lineNumber);
  else if (!notes.hasProse) input.fail('MALFORMED', dataSet.fault);
  else input.warn('ROWS_SKIPPED', `skipped what looks like a data set among the notes: ${dataSet.fault}`, lineNumber);
}

function report(input: Input, dataSet: DataSet, counts: Counts, charsets: ColumnSet[] | undefined, notes: Notes): void {
  const { rows, isPaml } = dataSet.result(input);
  const { excess } = dataSet;
  if (excess && !charsets && (notes.isEmpty || notes.areRows)) input.fail('MALFORMED', excess);
  if (excess) input.warn('ROW_CUT', `${excess}. The rest is skipped, as in PAML`);
  const dots = meaningOfDots(rows) ?? (isPaml || /[GI]/.test(counts.options) || notes.hasProse ? 'copy' : undefined);
  if (dots === 'copy') {
    const first = rows[0]?.sequence ?? '';
    for (const row of rows.slice(1)) row.sequence = showMatches(row.sequence, first, '.');
    input.warn('NOTE_DOTS_COPIED', 'a dot is read as the residue of the first row, as in PAML');
  } else if (!dots) {
    input.warn(
      'DOTS_AS_GAPS',
      'dots are read as gaps, but PAML and early PHYLIP mean the residue of the first row by them',
    );
  }
  endAlignment(input, rows, charsets && { charsets });
}
