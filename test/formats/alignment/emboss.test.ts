import { expect, test } from 'vitest';
import { lines, pairsOf, rowsOf } from '../../support/alignments.js';
import { convertToText, fixture, parseErrorOf, recordsOf } from '../../support/library.js';

const RULE = `#${'='.repeat(39)}`;
const report = (length, ...body) =>
  lines(
    '#'.repeat(40),
    '# Program: needle',
    '# Align_format: srspair',
    '#'.repeat(40),
    RULE,
    '# Aligned_sequences: 2',
    '# 1: a_name_that_is_cut',
    '# 2: b',
    `# Length: ${length}`,
    '# Score: 7.5',
    RULE,
    '',
    ...body,
    '',
    `#${'-'.repeat(39)}`,
  );

test('names come from the header, rows of only gaps move no position, and descending ones are the minus strand', async () => {
  const text = report(
    10,
    'a_name_that_i      1 ACGT      4',
    '',
    'b                  0 ----      0',
    '',
    'a_name_that_i      5 ACGT      8',
    '                     ||.|',
    'b                 20 ACTT     17',
    '',
    'a_name_that_i      9 AC     10',
    '',
    'b                 16 --     17',
  );
  expect(await recordsOf(text)).toEqual([
    {
      type: 'alignment',
      score: 7.5,
      sequences: [
        { id: 'a_name_that_is_cut', start: 1, end: 10, strand: 1, sequence: 'ACGTACGTAC' },
        { id: 'b', start: 17, end: 20, strand: -1, sequence: '----ACTT--' },
      ],
    },
  ]);
});

test('spaces at the ends of a row are gaps', async () => {
  const text = report(
    6,
    'a_name_that_i      1 ACGT        4',
    '                       ||',
    'b                  1   GTAC      4',
  );
  expect((await pairsOf(text)).map(([, sequence]) => sequence)).toEqual(['ACGT--', '--GTAC']);
});

test('the layout of EMBOSS 1 is read', async () => {
  const text = lines(
    'Local: a vs b',
    'Score: 9.50',
    '',
    'a               3        MKTAY    7',
    '                          || |',
    'b               1         KT.Y    3',
    '',
    '%id = 75.00',
    'Overall %id = 50.00',
  );
  expect(await rowsOf(text)).toMatchObject([
    { id: 'a', start: 3, end: 7, sequence: 'MKTAY' },
    { id: 'b', start: 1, end: 3, sequence: '-KT.Y' },
  ]);
});

test('each alignment of a report is a record', async () => {
  expect(await recordsOf(fixture('emboss/needle-6.6.0.needle'))).toHaveLength(4);
});

test('a report without its footer is cut short', async () => {
  const whole = fixture('emboss/needle-6.6.0.needle').toString();
  expect((await parseErrorOf(whole.slice(0, whole.indexOf('#---')))).code).toBe('TRUNCATED');
});

test('rows that do not fit their positions are an error', async () => {
  expect(
    (await parseErrorOf(report(2, 'a_name_that_i      1 AC      3', 'b                  1 AC      2'))).reason,
  ).toContain('span 3');
});

test('a layout without numbered rows is named, with the way out', async () => {
  expect(await parseErrorOf(report(0).replace('srspair', 'markx0'))).toMatchObject({
    code: 'UNSUPPORTED',
    reason: expect.stringContaining('-aformat srspair'),
  });
});

test('the rows that are written are those of needle', async () => {
  const input = fixture('emboss/needle-6.6.0.needle');
  const rowLines = (text) => text.toString().match(/^(?:\w.*|# (?:Identity|Gaps|Score).*)$/gm);
  expect(rowLines(await convertToText(input, { to: 'emboss' }))).toEqual(rowLines(input));
});

test('the marks under a block of more than two rows are no row', async () => {
  const [{ sequences }] = await recordsOf(fixture('emboss/aligncopy-6.6.0-three-rows.txt'));
  expect(sequences.map(({ sequence }) => sequence)).toEqual(['MKVLAWTEGH', 'MRILAW-EGH', 'MKVLSW-E--']);
});

test('what -aaccshow and -adesshow add to a name is a description', async () => {
  const text = report(4, 'a_name_that_i      1 ACGT      4', 'b                  1 ACGT      4')
    .replace('# 1: a_name_that_is_cut', '# 1: a_name_that_is_cut (P12345) a kinase')
    .replace('# 2: b', '# 2: b ()');
  expect((await rowsOf(text)).map(({ id, description }) => [id, description])).toEqual([
    ['a_name_that_is_cut', '(P12345) a kinase'],
    ['b', undefined],
  ]);
});
