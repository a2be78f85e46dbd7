import type { AlignmentEvent } from '../../../model/alignment/events.js';
import { eachAlignment, endAlignment, type Input } from '../../kit/alignment/read/input.js';
import { namedRow } from '../../kit/alignment/row-syntax.js';
import { quote } from '../../kit/text.js';
import type { FormatReadOptions } from '../../options.js';
import type { LineReader, Reading } from '../../reader.js';
import { Attempt, type Counts, type Dialect } from './attempt.js';

/** Old files have the letters of options after the counts, and PAML runs its own together. */
const HEADER = /^\s*([1-9]\d{0,14})\s+([1-9]\d{0,14})(?:\s+(?:[A-Za-z]|[CGIS]{2,3})){0,8}$/;
const NOT_MOLECULAR = /[^A-Za-z.~*?-]/;

/** Where none fits, the fault is told in the terms of the first that got furthest. */
const DIALECTS: readonly Dialect[] = [
  { names: 'relaxed', layout: 'interleaved' },
  { names: 'strict', layout: 'interleaved' },
  { names: 'relaxed', layout: 'sequential' },
  { names: 'strict', layout: 'sequential' },
  { names: 'relaxed', layout: 'interleaved', repeatsNames: true },
  { names: 'strict', layout: 'interleaved', repeatsNames: true },
];

/** Reads PHYLIP. A file does not say its dialect, so all are tried at once and the header's counts decide. */
export const reader: LineReader<AlignmentEvent> = {
  detect({ lines: [first = '', ...rest] }) {
    if (!HEADER.test(first)) return 'no';
    return /[A-Za-z]/.test(rest.find((line) => line !== '') ?? '') ? 'sure' : 'maybe';
  },
  read: eachAlignment(readDataSet),
};

function* readDataSet(input: Input): Reading {
  const counts = readCounts(input);
  input.emit({ type: 'alignmentStart' });
  let attempts = dialectsFor(input.options).map((dialect) => new Attempt(dialect, counts));
  for (yield; !endsDataSet(input, attempts); yield) {
    if (input.line === '') continue;
    const [first] = attempts;
    attempts = attempts.filter((attempt) => attempt.take(input.line));
    if (attempts.length === 0) input.fail('MALFORMED', `${first?.fault}`);
    if (attempts.every((attempt) => attempt.isComplete)) {
      report(input, attempts);
      yield;
      return;
    }
  }
  report(input, attempts);
}

function readCounts(input: Input): Counts {
  const found = HEADER.exec(input.line);
  if (!found) input.fail('MALFORMED', `expected the numbers of rows and columns: ${quote(input.line)}`);
  return { rows: Number(found[1]), columns: Number(found[2]) };
}

function dialectsFor({ inputPhylipNames, inputPhylipLayout }: FormatReadOptions): Dialect[] {
  return DIALECTS.filter(
    ({ names, layout }) => names === (inputPhylipNames ?? names) && layout === (inputPhylipLayout ?? layout),
  );
}

/** Two numbers are the next header, unless they can be discrete characters that the rows still lack. */
function endsDataSet(input: Input, attempts: readonly Attempt[]): boolean {
  if (input.done) return true;
  if (!HEADER.test(input.line)) return false;
  return (
    attempts.some(({ isComplete }) => isComplete) ||
    attempts.some(({ rows }) => /^\D+$/.test(rows[0]?.text.slice(0, 100) ?? ''))
  );
}

function report(input: Input, attempts: readonly Attempt[]): void {
  const [chosen, ...others] = plausible(attempts.filter((attempt) => attempt.isComplete));
  if (!chosen) input.fail('MALFORMED', `${attempts[0]?.shortfall}`);
  const rival = others.find(({ rows }) =>
    rows.some((row, at) => row.name !== chosen.rows[at]?.name || row.text !== chosen.rows[at]?.text),
  );
  if (rival)
    input.fail(
      'AMBIGUOUS',
      `the data set can be read in two ways that differ. ${choiceBetween(chosen.dialect, rival.dialect)}`,
    );
  const [first, ...rest] = chosen.rows;
  if (!first?.text.includes('.') && rest.some(({ text }) => text.includes('.'))) {
    input.warn(
      'DOTS_AS_GAPS',
      'dots are read as gaps, but PAML and early PHYLIP mean the residue of the first row by them',
    );
  }
  endAlignment(
    input,
    chosen.rows.map(({ name, text }) => namedRow(name, text)),
  );
}

/** A wrong reading can fit the counts by taking names for residues. Names such as `seq_1` give that away. */
function plausible(attempts: readonly Attempt[]): readonly Attempt[] {
  if (attempts.length < 2) return attempts;
  const clean = attempts.filter(({ rows }) => rows.every(({ text }) => !NOT_MOLECULAR.test(text)));
  return clean.length > 0 ? clean : attempts;
}

function choiceBetween(one: Dialect, other: Dialect): string {
  return one.layout === other.layout
    ? 'Give --input-phylip-names strict or relaxed'
    : 'Give --input-phylip-layout interleaved or sequential';
}
