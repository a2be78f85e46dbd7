import { expect, test } from 'vitest';
import { lines, pairsOf } from '../../support/alignments.js';
import { recordsOf } from '../../support/library.js';

test('a space in a row is not a column, and what follows it is kept', async () => {
  expect(await pairsOf(lines('  a  ACGT', ' bb   AC -T', '', '  a  A', ' bb   C'), { from: 'psi' })).toEqual([
    ['a', 'ACGTA'],
    ['bb', 'AC-TC'],
  ]);
});

test.each(['psi', 'selex'])('%s files of several blocks that cat has joined stay apart', async (from) => {
  const text = lines('a AC', 'b AC', '', 'a G', 'b T');
  const record = {
    type: 'alignment',
    sequences: [
      { id: 'a', sequence: 'ACG' },
      { id: 'b', sequence: 'ACT' },
    ],
  };
  expect(await recordsOf(text + text, { from })).toEqual([record, record]);
});

test('lenient reading does not take the blocks after damage for an alignment', async () => {
  const text = lines('a AC', 'b A', '', 'a GT', 'b GT', '//', 'c AC', 'd AC');
  expect(await recordsOf(text, { from: 'psi', lenient: true })).toMatchObject([
    { sequences: [{ id: 'c' }, { id: 'd' }] },
  ]);
});
