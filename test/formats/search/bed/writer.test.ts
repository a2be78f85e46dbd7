import { expect, test } from 'vitest';
import { convertToText } from '../../../support/library.js';
import { domain, gapped, resultWith, spliced, translated } from '../../kit/features/samples.js';

const bedOf = async (input, options) => (await convertToText(input, { to: 'bed', ...options })).replaceAll('\t', ' ');

test('each HSP is a line whose start counts from 0', async () => {
  expect(await bedOf(resultWith([gapped, { ...gapped, bits: 4000 }]))).toBe(
    't 100 107 q 20 - 100 107 0 1 7 0\nt 100 107 q 1000 - 100 107 0 1 7 0\n',
  );
});

test('a protein has no strand', async () => {
  expect(await bedOf(resultWith([domain], { algorithm: 'HMMSCAN' }), { on: 'query' })).toBe(
    'q 10 20 t 0 . 10 20 0 1 10 0\n',
  );
});

test('exons are blocks in ascending order', async () => {
  expect(await bedOf(spliced)).toBe('t 68 200 q 120 - 68 200 0 2 20,12 0,120\n');
});

test('blocks that overlap are joined', async () => {
  expect(await bedOf('20 0 0 0 0 0 1 -1 ++ p 20 0 20 t 99 0 59 2 10,10, 0,10, 0,29,\n')).toMatch(/ 1 59 0\n$/);
});

test.each(['a\tb', '#1', 'track'])('the name %j is refused', async (name) => {
  await expect(bedOf(resultWith([gapped], { hit: { name } }))).rejects.toMatchObject({ code: 'UNWRITABLE' });
});

test('the other sequence needs neither a name nor forward positions', async () => {
  expect(await bedOf(resultWith([gapped], { query: { name: '' } }))).toMatch(/^t 100 107 \. 20 - /);
  expect(await bedOf('0 a 1 2 b 1 2 - 9\nAC\nAC\n', { on: 'query' })).toMatch(/^a 0 2 b 9 - /);
});

test('on its protein, a blastx hit shows its orientation', async () => {
  expect(await bedOf(resultWith([translated], { algorithm: 'BLASTX' }))).toMatch(/^t 10 16 q 0 - /);
});
