import { expect, test } from 'vitest';
import { reader } from '../../../src/formats/alignment/stockholm/reader.js';
import { lines, pairsOf, rowsOf } from '../../support/alignments.js';
import { convertToText, fixture, parseErrorOf, recordsOf, warningsOf } from '../../support/library.js';

const BANNER = '# STOCKHOLM 1.0';
const PLAIN = lines(BANNER, 'a ACGT', 'b AC-T', '//');
const MARKED = lines(
  BANNER,
  '#=GF ID fam',
  '#=GF AC PF1',
  '#=GF DE A family',
  '#=GF CC one',
  '#=GF CC twö',
  '#=GS é/3-7 AC P1',
  '#=GS é/3-7 DE first row',
  '# a comment',
  '',
  'é/3-7 AC.g',
  '#=GR é/3-7 SS HH.E',
  '#=GR b/9-6 PP 9.88',
  'b/9-6 A-tg',
  '#=GC RF xx..',
  '',
  'b/9-6 -T',
  'é/3-7 TT',
  '#=GR é/3-7 SS EE',
  '#=GR b/9-6 PP .7',
  '#=GC RF xx',
  '//',
);
const RECORD = {
  type: 'alignment',
  id: 'fam',
  accession: 'PF1',
  description: 'A family',
  annotations: [
    { tag: 'CC', value: 'one' },
    { tag: 'CC', value: 'twö' },
  ],
  columnAnnotations: [{ tag: 'RF', value: 'xx..xx' }],
  sequences: [
    {
      id: 'é',
      start: 3,
      end: 7,
      strand: 1,
      description: 'first row',
      sequence: 'AC.gTT',
      annotations: [{ tag: 'AC', value: 'P1' }],
      residueAnnotations: [{ tag: 'SS', value: 'HH.EEE' }],
    },
    { id: 'b', start: 6, end: 9, strand: -1, sequence: 'A-tg-T', residueAnnotations: [{ tag: 'PP', value: '9.88.7' }] },
  ],
};

test('both gaps, insertions and all four kinds of markup are read', async () => {
  expect(await recordsOf(MARKED)).toEqual([RECORD]);
});

test.each([0, 4])('they all survive a round trip at line width %i', async (lineWidth) => {
  expect(await recordsOf(await convertToText(MARKED, { to: 'stockholm', lineWidth }))).toEqual([RECORD]);
});

test('slicing cuts the annotations of columns too', async () => {
  const [sliced] = await recordsOf(await convertToText(MARKED, { to: 'stockholm', slice: '2-4' }));
  expect(sliced.columnAnnotations[0].value).toBe('x..');
  expect(sliced.sequences[0].residueAnnotations[0].value).toBe('H.E');
});

test('a name without positions counts from 1, and is written without them', async () => {
  expect((await rowsOf(PLAIN))[1]).toMatchObject({ id: 'b', start: 1, end: 3 });
  expect(await convertToText(PLAIN, { to: 'fasta' })).toBe(lines('>a', 'ACGT', '>b', 'AC-T'));
});

test('two rows of one name are both kept, and their blocks join by position', async () => {
  expect(await pairsOf(lines(BANNER, 'a AA', 'b GG', 'a CC', '', 'a AT', 'a CT', 'b GT', '//'))).toEqual([
    ['a', 'AAAT'],
    ['b', 'GGGT'],
    ['a', 'CCCT'],
  ]);
});

test('SQ counts the rows that are written', async () => {
  const text = lines(BANNER, '#=GF SQ 2', 'a AC', 'b AG', '//');
  expect(await convertToText(text, { to: 'stockholm', rows: 'a' })).toContain('#=GF SQ 1\n');
});

test.each([
  ['no last line end', PLAIN.trimEnd() + PLAIN],
  ['a byte-order mark', `${PLAIN}\ufeff${PLAIN}`],
  ['a warning between them', `${PLAIN}Warning: something\n${PLAIN}`],
])('files joined with cat are read, with %s', async (_, text) => {
  expect(await recordsOf(text)).toHaveLength(2);
});

test.each([
  [lines(BANNER, 'a ACGT'), 'TRUNCATED', 2, 'closing "//"'],
  [lines(BANNER, 'a ACGT') + PLAIN, 'MALFORMED', 3, 'closing "//"'],
  [lines(BANNER, 'a ACGT', 'b ACG', '//'), 'MALFORMED', 4, '"b" has 3 columns'],
  [lines(BANNER, 'a AC GT', '//'), 'MALFORMED', 2, 'one word'],
  [lines(BANNER, 'a ACGT', '#=GC RF xx', '//'), 'MALFORMED', 4, 'RF has 2 columns'],
  [lines(BANNER, '#=GR b SS HH', 'a AC', '//'), 'MALFORMED', 2, 'no row has that name'],
  [`${PLAIN}a ACGT\n`, 'MALFORMED', 5, 'expected "# STOCKHOLM'],
])('damage is reported with its line: %j', async (text, code, line, reason) => {
  expect(await parseErrorOf(text)).toMatchObject({ code, line, reason: expect.stringContaining(reason) });
});

test('lenient reading keeps the alignments around a damaged one', async () => {
  expect(
    await recordsOf(PLAIN + lines(BANNER, 'a ACGT') + PLAIN + lines(BANNER, 'a', 'b A', '//') + PLAIN, {
      lenient: true,
    }),
  ).toHaveLength(3);
});

test('a record for a shard starts at a banner', () => {
  const bytes = Buffer.from(PLAIN.repeat(2));
  expect([1, PLAIN.length, PLAIN.length + 1].map((from) => reader.splitting.nextRecord(bytes, from, {}))).toEqual([
    PLAIN.length,
    PLAIN.length,
    -1,
  ]);
});

test('Pfam needs neither the banner nor the closing line', async () => {
  expect((await rowsOf(fixture('pfam/written.pfam')))[2]).toEqual({
    id: 'KIN3_GAMMA',
    start: 7,
    end: 21,
    strand: 1,
    sequence: '...AYIGKQR..QLSFVKTH',
  });
});

test('unknown markup is skipped with a warning', async () => {
  const text = lines('# STOCKHOLM 1.0', 'a ACGT', '#=GR_a_IN __1_', '#=G', '//');
  expect(await pairsOf(text)).toEqual([['a', 'ACGT']]);
  expect((await warningsOf(text))[0]).toMatchObject({ code: 'UNKNOWN_MARKUP', line: 3 });
});
