import { expect, test } from 'vitest';
import { lines, pairsOf, written } from '../../support/alignments.js';
import { convertToText, fixture, parseErrorOf } from '../../support/library.js';

test('insertions of unequal length are expanded', async () => {
  expect(await pairsOf(fixture('a3m/written.a3m'))).toEqual([
    ['query', 'MKT..AYIAKQRQI.'],
    ['hit1', 'MKTggAYIAKQRQI.'],
    ['hit2', '--Tp.AYI-KQRQIw'],
  ]);
});

test('rows of one length are expanded too, if their insertions are in different places', async () => {
  expect(await pairsOf(lines('>a', 'AcG', '>b', 'AGt'), { from: 'a3m' })).toEqual([
    ['a', 'AcG.'],
    ['b', 'A.Gt'],
  ]);
});

test('dotted A2M keeps its insertions where they are', async () => {
  const text = lines('>a', 'A.cG', '>b', 'Att-');
  expect(await convertToText(text, { from: 'a2m', to: 'a2m' })).toBe(text);
  expect(await written(text, 'a3m')).toMatchObject({
    text: lines('>a', 'AcG', '>b', 'Att-'),
    codes: ['INSERTIONS_UNALIGNED'],
  });
});

test('a row that is short of match columns is never padded', async () => {
  const error = await parseErrorOf(lines('>a', 'ACGT', '>b', 'ACg', '>c', 'ACGT'), { from: 'a3m' });
  expect(error).toMatchObject({
    code: 'MALFORMED',
    line: 3,
    reason: expect.stringContaining('"b" has 2 match columns'),
  });
});

test('lower case that marks no insertions is raised, with a warning', async () => {
  expect(await written(lines('>a', 'acgt', '>b', 'a.gt'), 'a3m')).toMatchObject({
    text: lines('>a', 'ACGT', '>b', 'A-GT'),
    codes: ['CASE_LOST'],
  });
});

test('an insertion that would widen the rows beyond memory is refused', async () => {
  const text = `>long\nA${'c'.repeat(100_000)}\n${'>short\nA\n'.repeat(20_000)}`;
  expect((await parseErrorOf(text, { from: 'a3m' })).code).toBe('LIMIT_EXCEEDED');
});
