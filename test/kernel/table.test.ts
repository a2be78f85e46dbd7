import { expect, test } from 'vitest';
import { rounds } from '../support/effort.js';
import { byKernel, byReference } from '../support/kernel.js';
import { sequenceMaker } from '../support/sequences.js';

// For a long run, as in against-reference.test.ts.
const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? rounds(120));
const FIRST_SEED = Number(process.env.FUZZ_SEED ?? 1);

const EVALUES = '0.0 1.97e-138 2.30e-31 4.00e-07 8.99e-04 0.003 0.042 0.55 1.0 7.3 10 12 1e-5 1.234E-10'.split(' ');
const BITS = '28.1 99 99.9 120 1305 10234 1.234e+05'.split(' ');
/** Cells that pass some checks and fail others, and that move the ends of cells and lines. */
const ODD_CELLS = [
  ...'0 00 07 007 1234567 12345678 123456789 1e2 1. .5 1.2.3 -1 0.000 100.001 1.00e-00 1.00e-300 1.00e-1x * N/A'.split(
    ' ',
  ),
  ...['', ' 12', '12 ', '1\n2', '1\t2', '1,2', '\t\t\t\t\t\t\t', '1\x012', 'é', '"a"', 'a'.repeat(40)],
];

/** Rows that fill more than two of the kernel's strips. Names differ only after their first 32 bytes, if they are long. */
function rowsOf(below, hasTitles) {
  const name = 'n'.repeat([0, 28, 40][below(3)]);
  const offset = [0, 9_999_900, 200_000_000][below(3)];
  return Array.from({ length: 270 }, (_, row) => {
    const [length, start] = [50 + below(300), offset + 1 + below(200)];
    const mismatches = below(2) * below(length);
    const identity = ((100 * (length - mismatches)) / length).toFixed(below(30) ? 3 : 1);
    const names = [`${name}q${row >> 3}`, `${name}h${below(6)}`];
    const counts = [length, mismatches, 0, 1, length, start, start + length - 1];
    const title = hasTitles ? [`${names[1]} a${', b'.repeat(names[1].at(-1))}`] : [];
    return [...names, identity, ...counts, EVALUES[below(EVALUES.length)], BITS[below(BITS.length)], ...title];
  });
}

const JOBS = [{ to: 'blast-tab', maxEvalue: 0.5 }, { to: 'ndjson' }, { to: 'csv', top: 2, minIdentity: 50 }];

test.each([
  ['tabs', '\t', undefined],
  ['commas, also in titles', ',', 'std stitle'],
])('kernel and reference agree on a table with %s and one odd cell', async (_, separator, inputFields) => {
  for (let round = 0; round < ROUNDS; round++) {
    const { below } = sequenceMaker((FIRST_SEED + round) * 7919);
    const rows = rowsOf(below, inputFields !== undefined);
    const isWhole = round % 5 === 0;
    if (!isWhole) rows[below(rows.length)][below(12)] = ODD_CELLS[below(ODD_CELLS.length)];
    const bytes = Buffer.from(rows.map((cells) => `${cells.join(separator)}\n`).join(''));
    const job = { ...JOBS[round % JOBS.length], from: 'blast-tab', inputFields, lenient: true };
    const chunkSize = below(2) ? bytes.length : 500 + below(9000);
    const { outcome, share } = await byKernel(bytes, job, { chunkSize });
    expect(outcome, `round ${round}`).toEqual(await byReference(bytes, job));
    // Where whole chunks add up to a query, each query's first row may be cut, and the reader takes that query.
    const querySize = bytes.length / (rows.length / 8);
    const isInStep = Math.abs(querySize - Math.round(querySize / chunkSize) * chunkSize) <= 50;
    if (isWhole && !isInStep) expect(share, `round ${round}`).toBeGreaterThan(0.8);
  }
});

test('kernel and reference agree on numbers as DIAMOND, LAST and USEARCH spell them', async () => {
  const identities = '100 100.0 100.00 98.0 98.25 97.959 7 7.5 1.1'.split(' ');
  const evalues = '0.0 3.24e-40 8.99e-04 9.00e-04 9.41e-04 1.20e-02 1.00e+01 2.05e-307 3.00e-319 1.00e-320'.split(' ');
  const odd = [
    ...['1', '1.0', '0.98', '098.0', ' 98.0', '98.1234', '9.8e+01'].map((cell) => [2, cell]),
    ...['1.01e-323', '0.50e-04', '9.41e-004'].map((cell) => [10, cell]),
  ];
  const fields = ['std', 'pident', 'sseqid pident evalue', 'evalue pident pident length'];
  for (let round = 0; round < ROUNDS; round++) {
    const { below } = sequenceMaker((FIRST_SEED + round) * 7919);
    const pick = (list) => list[below(list.length)];
    // The point that ends a name is not the number's.
    const rows = rowsOf(below, false).map((cells) =>
      cells.with(1, `${cells[1]}.`).with(2, pick(identities)).with(10, pick(evalues)).with(11, '120'),
    );
    const [column, cell] = pick(odd);
    if (round % 2) pick(rows)[column] = cell;
    const bytes = Buffer.from(rows.map((cells) => `${cells.join('\t')}\n`).join(''));
    const to = pick(['blast-tab', 'csv']);
    const job = {
      from: 'blast-tab',
      inputFields: 'std',
      to,
      fields: pick(fields),
      maxEvalue: pick([undefined, 1e-5, 9e-4]),
    };
    const { outcome, share } = await byKernel(bytes, job);
    expect(outcome, `round ${round}`).toEqual(await byReference(bytes, job));
    expect(share, `round ${round}`).toBeGreaterThan(0.8);
  }
});

test('two short lines do not pass for one row', async () => {
  const rows = rowsOf(sequenceMaker(1).below, false).map((cells) => cells.join('\t'));
  const text = `${rows.with(200, rows[200].replace('\t', '\n')).join('\n')}\n`;
  const { outcome } = await byKernel(Buffer.from(text), { to: 'blast-tab' });
  expect(outcome.error).toMatchObject({ code: 'MALFORMED', line: 201 });
});

test.each([18, 19, 40])('a column of numbers with a name of %i letters keeps it in NDJSON', async (length) => {
  const key = 'k'.repeat(length);
  const rows = Array.from({ length: 5 }, (_, row) => `q${row}\th\t1\t9\t1\t9\t0.5\t${row}\n`);
  const bytes = Buffer.from(`qseqid\tsseqid\tqstart\tqend\tsstart\tsend\tevalue\t${key}\n${rows.join('')}`);
  const { outcome, share } = await byKernel(bytes, { to: 'ndjson' });
  expect(share).toBeGreaterThan(0);
  expect(outcome).toEqual(await byReference(bytes, { to: 'ndjson' }));
});

test('a table with CIGARs is filtered by coverage, in which an intron does not count', async () => {
  const row = (query, cigar) => `${query}\th\t1\t50\t1\t100\t100\t1e-9\t${cigar}\n`;
  const rows = [row('spliced', '25M50N25M'), row('gapped', '25M50D25M'), row('last', '25M50N25M')];
  const text = `qseqid\tsseqid\tqstart\tqend\tsstart\tsend\tslen\tevalue\tcigar\n${row('first', '25M50N25M')}${rows.join('')}`;
  const { outcome, share } = await byKernel(Buffer.from(text), { to: 'tsv', fields: 'qseqid', minHitCoverage: 80 });
  expect([outcome.output, share > 0]).toEqual(['qseqid\ngapped\n', true]);
});

test.each([
  ['Query_2\th2', 'qseqid sseqid evalue qtitle', 'real2\th2'],
  ['q2\tgnl|BL_ORD_ID|2', 'qseqid sseqid evalue stitle', 'q2\treal2'],
])('in %j a title replaces the placeholder', async (names, inputFields, wanted) => {
  const rows = [0, 1, 2, 3].map((row) => `${row === 2 ? names : `q${row}\th${row}`}\t0.5\treal${row} title\n`);
  const job = { from: 'blast-tab', inputFields, to: 'blast-tab', fields: 'qseqid sseqid' };
  const { outcome, share } = await byKernel(Buffer.from(rows.join('')), job);
  expect([outcome.output.split('\n')[2], share > 0]).toEqual([wanted, true]);
});

test('the spaces after some titles are dropped', async () => {
  const row = (number, spaces) => `q${number}\th\t0.50\th title${' '.repeat(spaces)}\n`;
  const fields = 'qseqid sseqid evalue stitle';
  const text = [0, 1, 0, 2, 0].map((spaces, number) => row(number, spaces)).join('');
  const job = { from: 'blast-tab', inputFields: fields, to: 'blast-tab', fields };
  const { outcome, share } = await byKernel(Buffer.from(text), job);
  expect([outcome.output, share > 0]).toEqual([text.replace(/ +$/gm, ''), true]);
});

test('a length in bases must hold the mismatches once it is counted in residues', async () => {
  const row = (query, mismatches) => `${query}\th\t62.963\t243\t${mismatches}\t0\t1\t81\t1\t243\t0.55\t28.1\n`;
  const text = [0, 0, 0, 30, 0, 90, 0, 0].map((mismatches, number) => row(`q${number}`, mismatches)).join('');
  const { outcome, share } = await byKernel(Buffer.from(text), { to: 'blast-tab' });
  expect(outcome.error).toMatchObject({ code: 'MALFORMED', line: 6 });
  expect(share).toBeGreaterThan(0);
});
