import { expect, test } from 'vitest';
import { lines, pairsOf } from '../../support/alignments.js';

test.each([[[]], [['name\tsequence']]])('before a tab a name may have spaces, under the titles %j', async (titles) => {
  expect(await pairsOf(lines(...titles, 'Genus alpha\tACGT', 'beta\tAC-T\t'))).toEqual([
    ['Genus alpha', 'ACGT'],
    ['beta', 'AC-T'],
  ]);
});
