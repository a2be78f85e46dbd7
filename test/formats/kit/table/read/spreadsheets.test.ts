import { expect, it } from 'vitest';
import { fixture, parseErrorOf, recordsOf, warningsOf } from '../../../../support/library.js';

const NAMES = 'qseqid sseqid pident length mismatch gapopen qstart qend sstart send evalue bitscore'.split(' ');
const ROWS = [
  'q1 s1 83.193 119 17 1 2 120 2 117 1e-50 204'.split(' '),
  'q2 NA 68.889 90 28 0 99911 100000 90 1 0.002 45.8'.split(' '),
];

const table = (rows, separator) => rows.map((row) => `${row.join(separator)}\n`).join('');
const quoted = (row) => row.map((cell) => `"${cell}"`);
const numbered = (rows) => rows.map((row, index) => [index, ...row]);
const changed = (change) => ROWS.map((row) => row.map((cell, index) => (index < 2 ? cell : change(cell, index))));
const decimalCommas = changed((cell) => cell.replace('.', ','));
const clean = table(ROWS, '\t');

it.each(
  Object.entries({
    'a header row': table([NAMES, ...ROWS], '\t'),
    'a header behind #': `#${table([NAMES, ...ROWS], '\t')}`,
    'a header of labels': table(
      [
        [
          'Query',
          'Subject',
          '% identity',
          'Alignment Length',
          'Mismatches',
          'gap_opens',
          'q.start',
          'q.end',
          's.start',
          's.end',
          'E-value',
          'Bit score',
        ],
        ...ROWS,
      ],
      ',',
    ),
    'other columns first': table(
      [NAMES, ...ROWS].map((row) => row.toReversed()),
      ',',
    ),
    'a title above the header': `Run 7, 12 May 2024,,,\n,,,\n${table([NAMES, ...ROWS], ',')}`,
    'a title and no header': `Results of run 7\n\n${clean}`,
    "Excel's sep line": `sep=;\n${table([NAMES, ...ROWS], ';')}`,
    'quotes on every cell': table([NAMES, ...ROWS].map(quoted), ','),
    'quotes and no header': table(ROWS.map(quoted), '\t'),
    'semicolons and decimal commas': table([NAMES, ...decimalCommas], ';'),
    'semicolons, decimal commas and no header': table(decimalCommas, ';'),
    'tabs and decimal commas': table(decimalCommas, '\t'),
    'decimal commas in quotes': table(decimalCommas.map(quoted), ','),
    'capital exponents': clean.replace('1e-50', '1.00E-50').replace('0.002', '2.00E-03'),
    'empty rows and padding': table(
      [NAMES, ROWS[0], NAMES.map(() => ''), ROWS[1]].map((row) => [...row, '', '']),
      ',',
    ),
    'spaces after the commas': table([NAMES, ...ROWS], ', '),
    'columns lined up with spaces': table(ROWS, '   '),
    "pandas's index": table([['', ...NAMES], ...numbered(ROWS)], ','),
    "pandas's numbers for names": table([['', ...NAMES.keys()], ...numbered(ROWS)], ','),
    "pandas's floats": table(
      changed((cell, index) => (index > 2 && index < 10 ? `${cell}.0` : cell)),
      ',',
    ),
    "R's write.csv": table([quoted(['', ...NAMES.map((_, index) => `V${index + 1}`)]), ...numbered(ROWS)], ',').replace(
      '100000',
      '1e+05',
    ),
    "R's write.table": table([quoted(NAMES), ...numbered(ROWS).map(quoted)], ' '),
    'a header before each part':
      table([NAMES, ROWS[0]], '\t') +
      table(
        [NAMES, ROWS[1]].map((row) => row.toReversed()),
        ',',
      ),
  }),
)('reads a table with %s as the clean one', async (_, input) => {
  expect(await recordsOf(input)).toEqual(await recordsOf(clean));
});

it('keeps the columns that a person added', async () => {
  const [first] = await recordsOf(fixture('csv/spreadsheet-semicolons.csv'));
  expect(first.hits[0].hsps[0]).toMatchObject({ evalue: 3.36e-74, extra: { pident: 83.193, Note: 'checked; twice' } });
});

it('says that it skipped a title where no header follows', async () => {
  expect(await warningsOf(`Results\n${clean}`)).toMatchObject([{ code: 'TITLE_SKIPPED', line: 1 }]);
});

it.each([
  ['a decimal point taken for thousands', table([NAMES, ...ROWS], ';').replace('83.193', '83193'), /decimal point/],
  ['a comma that can be either', table([NAMES, ...ROWS], ';').replace('204', '1,204'), /thousands or decimals/],
  ['decimal commas between commas', table([NAMES, ...decimalCommas], ','), /comma in a cell needs quotes/],
  ['a point in a position', table([NAMES, ...ROWS], ';').replace('100000', '100.000'), /qend is not a whole number/],
  ['a cell over two lines', 'qseqid,note,sseqid\nq1,"two\nlines",s1\n', /line break/],
  ['only a title', 'Results\n', /not a row/],
])('names the cause for %s', async (_, input, cause) => {
  expect((await parseErrorOf(input, { from: 'csv' })).reason).toMatch(cause);
});

it('reads sheets and reports that were joined as it reads each', async () => {
  const names = ['blast-tab/blastn-2.12-comments.m9', 'blast-tab/mmseqs-14.m8', 'csv/spreadsheet-semicolons.csv'];
  const [report, bare, sheet] = names.map(fixture);
  for (const parts of [
    [report, bare],
    [sheet, sheet],
    [report, sheet],
  ]) {
    const apart = await Promise.all(parts.map((part) => recordsOf(part)));
    expect(await recordsOf(Buffer.concat(parts))).toEqual(apart.flat());
  }
});
