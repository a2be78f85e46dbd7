import { expect, test } from 'vitest';
import { lines, pairsOf } from '../../support/alignments.js';
import { parseErrorOf } from '../../support/library.js';

const ROWS = [
  ['a', 'ACGTAC'],
  ['b', 'AC-TTC'],
];

test.each([
  ['interleaved', ['!Title t;', '', '#a ACG', '#b ..-', '', '#a TAC', '#b .T.']],
  ['interleaved without blank lines', ['#a ACG', '#b ..-', '#a TAC', '#b .T.']],
  ['sequential', ['#a', 'ACG', 'TAC', '', '#b ..- [a [nested]', 'comment] .T.']],
  ['given two commands on a line', ['!Title t; !Format Identical=*;', '#a ACGTAC', '#b **-*T*']],
  ['of MEGA 1', ['TITLE: t', '#a ACG "a comment" TAC', '#b ..-.T.']],
  [
    'with symbols of its own',
    ['!Format', ' Identical=* Indel=_', ' NSeqs=2 NSites=6;', '!Gene=one;', '#a ACGTAC', '#b **_*T*'],
  ],
])('the first row is copied for each match character in a file that is %s', async (_, body) => {
  expect(await pairsOf(lines('#MEGA', ...body))).toEqual(ROWS);
});

test('the counts of the header are checked', async () => {
  expect((await parseErrorOf(lines('#mega', '!Format NSeqs=2 NSites=2;', '#a AC'))).code).toBe('TRUNCATED');
});

test('a file of distances is named for what it is', async () => {
  expect((await parseErrorOf(lines('#mega', '!Format DataType=Distance;', '#a', '#b', '0.5'))).code).toBe(
    'UNSUPPORTED',
  );
});

test('the format is followed after a title that lacks its ";"', async () => {
  expect(await pairsOf(lines('#mega', '!Title x', '!Format Indel=*;', '#a AC*T'))).toEqual([['a', 'AC-T']]);
});

test('only the first block need name the groups of its rows', async () => {
  const text = lines('#mega', '#a_{x} ACG', '#b{y} ..-', '', '!Gene=two;', '#a TAC', '#b .T.');
  expect(await pairsOf(text)).toEqual([
    ['a_{x}', 'ACGTAC'],
    ['b{y}', 'AC-TTC'],
  ]);
});

test('two rows of a block stay apart if only a group tells them apart', async () => {
  expect(await pairsOf(lines('#mega', '#a_{x} ACG', '#a ..-', '', '#a_{x} TAC', '#a .T.'))).toEqual([
    ['a_{x}', 'ACGTAC'],
    ['a', 'AC-TTC'],
  ]);
});
