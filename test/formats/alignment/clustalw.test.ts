import { expect, test } from 'vitest';
import { lines, pairsOf } from '../../support/alignments.js';
import { convertToText, fixture, parseErrorOf } from '../../support/library.js';

const BANNER = 'CLUSTAL W (1.83) multiple sequence alignment';
const ROWS = [
  ['a', 'ACGTAC'],
  ['b', 'AC-TAG'],
];

test.each([
  'CLUSTAL O(1.2.4) multiple sequence alignment',
  'MUSCLE (3.8) multiple sequence alignment',
  'PROBCONS version 1.12 multiple sequence alignment',
  'Kalign (2.0) alignment in ClustalW format',
  'CLUSTAL format alignment by MAFFT FFT-NS-2 (v7.505)',
  'CLUSTAL',
])('the layout is read under the banner %s', async (banner) => {
  expect(await pairsOf(lines(banner, '', 'a   ACGT', 'b   AC-T', '    ** *', '', 'a   AC', 'b   AG', '    *'))).toEqual(
    ROWS,
  );
});

test.each([
  ['counts after rows', ['a   ACGT 4', 'b   AC-T\t3', '', 'a   AC 6', 'b   AG 5']],
  ['a shifted conservation line', ['a   ACGT', 'b   AC-T', ' ** *', 'a   AC', 'b   AG', '          *']],
  ['a blank conservation line', ['a   ACGT', 'b   AC-T', '        ', '', 'a   AC', 'b   AG']],
  ['rows in groups', ['a   ACG TAC', 'b   AC- TAG']],
])('it reads the same with %s', async (_, body) => {
  expect(await pairsOf(lines(BANNER, '', ...body))).toEqual(ROWS);
});

test('names may have spaces, repeat, or be those of programs', async () => {
  expect(await pairsOf(lines(BANNER, '', 'Homo sapiens 2 AC 2', 'muscle         AG 2', 'muscle         AT 2'))).toEqual(
    [
      ['Homo sapiens 2', 'AC'],
      ['muscle', 'AG'],
      ['muscle', 'AT'],
    ],
  );
});

test('a block that lacks a row is an error', async () => {
  const body = [BANNER, '', 'a   ACGT', 'b   AC-T', '', 'a   AC'];
  expect((await parseErrorOf(lines(...body))).code).toBe('TRUNCATED');
  expect(await parseErrorOf(lines(...body, '', 'a   A', 'b   A'))).toMatchObject({ code: 'MALFORMED', line: 7 });
});

test('what is written has the conservation line that Clustal W gives', async () => {
  const input = fixture('clustalw/clustalw-2.1.aln');
  const body = (text) =>
    text
      .toString()
      .split('\n')
      .slice(1)
      .map((line) => line.trimEnd())
      .join('\n')
      .trim();
  expect(body(await convertToText(input, { to: 'clustalw', lineWidth: 50 }))).toBe(body(input));
});

test.each(['CLUSTALW2 alignment', 'CLUSTAL(1.2)', 'MUSCLE alignment', 'PRANK v.170427'])(
  '%s is a banner',
  async (banner) => {
    expect(await pairsOf(lines(banner, '', 'a ACGTAC', 'b AC-TAG'))).toEqual(ROWS);
  },
);

test('a row that has the name of a program is no banner', async () => {
  expect(await pairsOf(lines(BANNER, '', 'liver  ACGT', 'muscle AC-T'))).toEqual([
    ['liver', 'ACGT'],
    ['muscle', 'AC-T'],
  ]);
});

test('a position before a row is not taken for residues', async () => {
  expect(await pairsOf(lines(BANNER, '', 'a   1 ACGTAC 6', 'b   1 AC-TAG 5'))).toEqual(ROWS);
});

test('a position is no part of the name, also with a wide space after it', async () => {
  expect(await pairsOf(lines(BANNER, '', 'a   1   ACGTAC 6', 'b   11  AC-TAG 15'))).toEqual(ROWS);
});

test.each(['ACGTACGTAC GT-TACGTAC AC', 'acgtacgtac gt'])(
  'the groups %s may follow a name after one space',
  async (row) => {
    const residues = row.replaceAll(' ', '');
    expect(await pairsOf(lines(BANNER, '', `isolate 1 ${row}`, `isolate 2 ${row}`))).toEqual([
      ['isolate 1', residues],
      ['isolate 2', residues],
    ]);
  },
);

test('a word of ten letters in a name is no group, if its case or an earlier block tells', async () => {
  expect(await pairsOf(lines(BANNER, '', 'Canis familiaris ACGT'))).toEqual([['Canis familiaris', 'ACGT']]);
  const blocks = lines(BANNER, '', 'Canis familiaris acgtacgtacgt', '', 'Canis familiaris ac');
  expect(await pairsOf(blocks)).toEqual([['Canis familiaris', 'acgtacgtacgtac']]);
});
