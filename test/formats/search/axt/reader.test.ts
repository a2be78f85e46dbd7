import { expect, test } from 'vitest';
import { fixture, parseErrorOf, recordsOf, warningsOf } from '../../../support/library.js';

const minus = '0 one 11 16 two 3 7 - 450\nACGTAC\nACc-AC\n\n';
const hspOf = async (text, options) => (await recordsOf(text, options))[0].hits[0].hsps[0];

test('the first sequence is the query', async () => {
  const [{ query, hits }] = await recordsOf(minus);
  expect([query.name, hits[0].name]).toEqual(['one', 'two']);
  expect(hits[0].hsps[0]).toMatchObject({ score: 450, length: 6, identical: 4, conserved: 4, gaps: 1 });
});

test('minus-strand positions stay as printed and are marked, with a warning', async () => {
  expect(await hspOf(minus)).toMatchObject({
    hit: { start: 3, end: 7, strand: -1 },
    extra: { reversePositions: ['hit'] },
  });
  expect(await warningsOf(minus)).toMatchObject([{ code: 'REVERSE_POSITIONS' }]);
});

test.each([
  ['sizes', minus, { sizes: { two: 100 } }],
  ["lastz's tenth column", minus.replace('450', '450 100'), {}],
])('%s turn minus-strand positions forward', async (_, text, options) => {
  const hsp = await hspOf(text, options);
  expect([hsp.hit.start, hsp.hit.end, hsp.extra]).toEqual([94, 98, undefined]);
});

test("lastz's comments give the version and each alignment's measures", async () => {
  const last = (await recordsOf(fixture('axt/lastz-1.04-plus.axt'))).at(-1);
  expect([last.algorithm, last.algorithmVersion]).toEqual(['LASTZ', '1.04.22']);
  expect(last.hits[0].hsps.at(-1)).toMatchObject({
    identical: 106,
    extra: { identity: '106/107', coverage: '107/420' },
  });
});

test('a run with --markend must have its end mark', async () => {
  const cut = fixture('axt/lastz-1.04-plus.axt').toString().replace('# lastz end-of-file\n', '');
  expect((await parseErrorOf(cut)).code).toBe('TRUNCATED');
});

test('comments of axtChain and a missing score are fine', async () => {
  expect(await hspOf(`##matrix=axtChain 16 91,-114\n${minus.replace(' 450', '')}`)).not.toHaveProperty('score');
});

test('a row that does not fit its positions is refused', async () => {
  expect(await parseErrorOf(minus.replace('Cc-', 'CcT'))).toMatchObject({ code: 'MALFORMED', line: 3 });
});
