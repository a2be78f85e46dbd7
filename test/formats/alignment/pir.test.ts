import { expect, test } from 'vitest';
import { lines, pairsOf, rowsOf } from '../../support/alignments.js';
import { convertToText, parseErrorOf } from '../../support/library.js';

test('the second line is a description, remarks are notes, and only the last star is the end', async () => {
  const text = lines(
    'C; of two chains',
    '>P1;a',
    'structureX:1abc:1:A',
    'MK*',
    'V/L*',
    'C;Species: none',
    '>P1;b',
    '',
    'MK -V/L',
    '*',
  );
  expect(await rowsOf(text)).toEqual([
    {
      id: 'a',
      description: 'structureX:1abc:1:A',
      sequence: 'MK*V/L',
      annotations: [{ tag: 'CC', value: 'Species: none' }],
    },
    { id: 'b', sequence: 'MK-V/L' },
  ]);
});

test('a row right under its title is not taken for the description', async () => {
  expect(await pairsOf(lines('>P1;a', 'MK-V*'))).toEqual([['a', 'MK-V']]);
});

test.each([
  ['in lower case', 'acgt'.repeat(10)],
  ['in both cases', 'MKVla'.repeat(12)],
  ['in groups of ten', ' MKVLAAGIVG'.repeat(5)],
  ['with a chain break', `${'MKVL'.repeat(5)}/${'MKVL'.repeat(5)}`],
])('nor is the first line of a row %s', async (_, line) => {
  expect(await pairsOf(lines('>P1;a', line, 'AC*'))).toEqual([['a', `${line.replaceAll(' ', '')}AC`]]);
});

test('a description of one long word is no row', async () => {
  const description = 'glyceraldehyde-phosphate-dehydrogenase';
  expect(await rowsOf(lines('>P1;a', description, 'MKV*'))).toEqual([{ id: 'a', description, sequence: 'MKV' }]);
});

test('a row without its star is an error', async () => {
  expect(await parseErrorOf(lines('>P1;a', '', 'MKV', '>P1;b', '', 'MKV*'))).toMatchObject({
    code: 'MALFORMED',
    line: 4,
  });
  expect((await parseErrorOf(lines('>P1;a', '', 'MKV'))).code).toBe('TRUNCATED');
});

test('the code tells the kind of residues, and the star follows the last one', async () => {
  expect(await convertToText(lines('>a x', 'ACGT'), { to: 'pir', lineWidth: 2 })).toBe(
    lines('>DL;a', 'x', 'AC', 'GT*'),
  );
});
