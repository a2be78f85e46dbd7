import { expect, test } from 'vitest';
import { lines, pairsOf } from '../../support/alignments.js';
import { parseErrorOf, recordsOf, warningsOf } from '../../support/library.js';

const options = { from: 'selex' };

test('a dot, an underscore and a space are gaps, at the ends of a row too', async () => {
  expect(await pairsOf(lines('a  AC.T_C', 'bb   G A', 'long_ CG', '', 'a  AC', 'bb', 'long_'), options)).toEqual([
    ['a', 'AC.T-CAC'],
    ['bb', '--G-A---'],
    ['long_', '---CG---'],
  ]);
});

test('annotations stand in the same columns as the rows', async () => {
  const [record] = await recordsOf(
    lines('#=ID fam', '#=SQ a 0.5 SRC P1 3..6:90 first row', '% a comment', '', '#=CS  <>', 'a    ACGT', '#=SS H'),
  );
  expect(record).toEqual({
    type: 'alignment',
    id: 'fam',
    columnAnnotations: [{ tag: 'SS_cons', value: '.<>.' }],
    sequences: [
      {
        id: 'a',
        start: 3,
        end: 6,
        strand: 1,
        sourceLength: 90,
        description: 'first row',
        sequence: 'ACGT',
        annotations: [
          { tag: 'WT', value: '0.5' },
          { tag: 'ID', value: 'SRC' },
          { tag: 'AC', value: 'P1' },
        ],
        residueAnnotations: [{ tag: 'SS', value: 'H...' }],
      },
    ],
  });
});

test.each([
  ['not padded', ['a ACGT', 'bbb ACGT']],
  ['padded by their bytes', ['é  ACGT', 'ab  ACGT']],
])('names that are %s make no gaps', async (_, body) => {
  expect((await pairsOf(lines(...body), options)).map(([, sequence]) => sequence)).toEqual(['ACGT', 'ACGT']);
});

test('rows of one length in different columns get a warning', async () => {
  expect(await warningsOf(lines('a  ACGT', 'b   ACGT'), options)).toMatchObject([{ code: 'RAGGED_MARGIN' }]);
});

test('a block that lacks a row is an error', async () => {
  expect((await parseErrorOf(lines('a AC', 'b AC', '', 'a AC'), options)).code).toBe('TRUNCATED');
});

test('one block is told from Pfam by a "_" in a row', async () => {
  expect(await pairsOf(lines('a_1 ACGT', 'b_1 AC_T'))).toEqual([
    ['a_1', 'ACGT'],
    ['b_1', 'AC-T'],
  ]);
});

test('the positions beside a row are no part of it', async () => {
  const text = lines('a  1   ACGT 4', '#=SA   1 ab', 'b  101  C T 102', '', 'a  AC 6', '#=SA', 'b  A  103');
  expect(await pairsOf(text, options)).toEqual([
    ['a', 'ACGTAC'],
    ['b', '-C-TA-'],
  ]);
  expect((await recordsOf(text, options))[0].sequences[0].residueAnnotations).toEqual([{ tag: 'SA', value: '1.ab..' }]);
  expect(await warningsOf(text, options)).toContainEqual(expect.objectContaining({ code: 'NUMBERS_SKIPPED', line: 1 }));
});
