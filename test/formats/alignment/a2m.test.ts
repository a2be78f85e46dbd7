import { expect, test } from 'vitest';
import { lines, pairsOf, written } from '../../support/alignments.js';
import { convertToText, fixture, parseErrorOf, recordsOf } from '../../support/library.js';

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

test("HH-suite's structure lines annotate the match columns", async () => {
  const [{ sequences, columnAnnotations }] = await recordsOf(fixture('a3m/written-structure.a3m'));
  expect(sequences.map(({ id }) => id)).toEqual(['probe', 'hit1']);
  expect(columnAnnotations).toEqual([
    { tag: 'ss_dssp', value: 'CCH..HHHCC' },
    { tag: 'ss_pred', value: 'CCH..HHHCC' },
    { tag: 'ss_conf', value: '987..65789' },
  ]);
});

test('they come back from Stockholm, and are no rows in Clustal either', async () => {
  const original = fixture('a3m/written-structure.a3m').toString();
  expect(await convertToText(await convertToText(original, { to: 'stockholm' }), { to: 'a3m' })).toBe(original);
  expect(await pairsOf(lines('CLUSTAL W', '', 'ss_pred  CHH', '!SS_a    .aa', 'a        MKV'))).toEqual([['a', 'MKV']]);
});

test.each([
  ['HH-suite', `#name of it\n${fixture('a3m/written-structure.a3m')}`],
  ['reformat.pl, which wraps', lines('>ss_pred', 'CCHH', 'C', '>a', 'MKVL', 'A', '>b  two  spaces ', 'MkkK', 'V-A')],
  ['MMseqs2', '>101\nMKV\n>u1\t52\t0.9\t1E-5\nMaK-\n\0>102\nWT\n>u2\t40\nWcT\n\0'],
  ['ColabFold', lines('#2,1\t1,1', '>101\t102', 'MKV', '>101', 'MK-', '>u/1-9\tv', 'MaKV')],
  ['structure lines below the query', lines('>a', 'MKV', '>ss_pred p', 'CHC', '>b', 'MkKV', '>ss_conf', '123')],
  ['a structure line after many hits', `>ss_dssp\nCCC\n${'>hit\nMaaK-\n'.repeat(20_000)}>ss_pred\nCHC\n>last\nMKV\n`],
  ['a search with many hits', `#3\t1\n>ss_pred\nCHC\n${'>hit\tx\nMaaK-\n>hit\nMKcV\n'.repeat(9000)}\0`],
])('A3M from %s is written as the same bytes', async (_, text) => {
  expect(await written(text, 'a3m')).toMatchObject({ text, codes: [] });
});

test('a NUL byte ends an alignment', async () => {
  expect(await recordsOf('>a\nMKV\n\0>b\nWT\n\0')).toMatchObject([
    { sequences: [{ id: 'a' }] },
    { sequences: [{ id: 'b' }] },
  ]);
});

test('insertions are not expanded on the way to A3M, nor to be dropped', async () => {
  const text = `>long\nA${'c'.repeat(100_000)}\n${'>short\nA\n'.repeat(20_000)}`;
  expect(await convertToText(text, { from: 'a3m', to: 'a3m' })).toBe(text);
  expect(await convertToText(text, { from: 'a3m', dropInsertions: true })).toBe(text.replace(/c+/, ''));
});

test("ColabFold's lengths are left out once they are wrong", async () => {
  expect(await written(lines('#3\t1', '>101', 'MKV'), 'a3m', { slice: '1-2' })).toMatchObject({
    text: lines('>101', 'MK'),
    codes: ['HEADER_LOST'],
  });
});

test('RF decides the match columns, whatever their case', async () => {
  const text = lines('# STOCKHOLM 1.0', 'a mK-V', 'b M.GV', '#=GC RF xx.x', '//');
  expect(await written(text, 'a2m')).toMatchObject({ text: lines('>a', 'MK.V', '>b', 'M-gV'), codes: [] });
});

test('the columns of an insertion do not become matches when its row is dropped', async () => {
  expect(await convertToText(lines('>a', 'MK-', '>b', 'MggKV'), { rows: 'a', to: 'a2m' })).toBe(lines('>a', 'M..K-'));
});
