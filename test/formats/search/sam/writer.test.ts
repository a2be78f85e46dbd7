import { expect, test } from 'vitest';
import { longTest } from '../../../support/effort.js';
import { convertToText, fixture, recordsOf } from '../../../support/library.js';
import { domain, gapped, resultWith, translated } from '../../kit/features/samples.js';

const samOf = async (input, options) => (await convertToText(input, { to: 'sam', ...options })).replaceAll('\t', ' ');
const flagsOf = async (input) => (await samOf(input)).match(/(?<=^[^@ ]+ )\d+/gm).map(Number);

test('an HSP on the minus strand is turned to run along the reference, with the rest of the query clipped', async () => {
  expect(await samOf(resultWith([gapped]))).toBe(
    '@HD VN:1.6 SO:unsorted\n@SQ SN:t LN:900\n@PG ID:blastn PN:blastn\n' +
      'q 16 t 101 255 42H5M1I2M * 0 0 ACGTACGT * NM:i:1 MD:Z:7 AS:i:11 bs:f:20.4 ev:f:0.00001\n',
  );
});

test('MD has the letters of the reference, and N never matches', async () => {
  const hsp = {
    query: { start: 1, end: 6, strand: 1, sequence: 'aC--GNUU' },
    hit: { start: 1, end: 8, strand: 1, sequence: 'ATGGANTT' },
  };
  expect(await samOf(resultWith([hsp]))).toContain(' 2M2D4M44H * 0 0 ACGNTT * NM:i:5 MD:Z:1T0^GG0A0N2\n');
});

test('the best HSP of a query is primary, and stays the only one if the query returns', async () => {
  const result = resultWith([gapped, { ...gapped, bits: 30 }, { ...gapped, bits: 30 }]);
  expect(await flagsOf([result, resultWith([gapped])])).toEqual([272, 16, 272, 272]);
});

test('a query that has hits only when it returns gets a warning, since none of them is primary', async () => {
  const codes = [];
  const results = [Buffer.from('q\t50\t0\t0\t*\t*\t0\t0\t0\t0\t0\t0\n'), resultWith([gapped])];
  await samOf(results, { onWarning: ({ code }) => codes.push(code) });
  expect(codes).toEqual(['LATE_HSPS']);
});

test('SAM keeps its flags and its records on the way through', async () => {
  const input = fixture('sam/minimap2-2.24-splice.sam');
  expect(await flagsOf(input)).toEqual([0, 16, 4, 0, 2064, 0, 256, 0, 16]);
  const sides = async (text) =>
    (await recordsOf(text)).flatMap(({ hits }) =>
      hits.flatMap(({ hsps }) => hsps.map(({ query, hit }) => [query, hit])),
    );
  expect(await sides(await convertToText(input, { to: 'sam' }))).toEqual(await sides(input));
});

longTest('the header has every reference, though megabytes of records come before the last', async () => {
  const row = { start: 1, end: 20_000, strand: 1, sequence: 'ACGT'.repeat(5000) };
  const results = Array.from({ length: 120 }, (_, at) =>
    resultWith([{ query: row, hit: row }], {
      query: { name: `q${at}`, length: 20_000 },
      hit: { name: `t${at}`, length: 20_000 },
    }),
  );
  const names = (await samOf(results.join(''))).match(/^(@SQ SN:t|q)\d+/gm);
  expect(names).toEqual([...results.map((_, at) => `@SQ SN:t${at}`), ...results.map((_, at) => `q${at}`)]);
});

const TABLE = 'q\tt\t100\t8\t0\t0\t1\t8\t1\t8\t0.1\t9\t8\t9\n';

test.each([
  ['a protein search', resultWith([domain], { algorithm: 'HMMSCAN' }), {}, 'this hmmscan search aligns amino acids'],
  ['a translated one', resultWith([translated], { algorithm: 'BLASTX' }), {}, 'only alignments of DNA with DNA'],
  ['a table that may be of proteins', TABLE, { inputFields: 'std qlen slen' }, '--program blastn'],
  ['no gaps to be seen', fixture('paf/minimap2-2.24-chains.paf'), {}, 'the places of the gaps'],
  ['no length', resultWith([gapped], { hit: { length: undefined } }), {}, 'the length of the hit t'],
  ['namesakes', [resultWith([gapped]), resultWith([gapped], { hit: { length: 901 } })], {}, 'lengths 900 and 901'],
  ['a name like a header', resultWith([gapped], { query: { name: '@SQ', length: 50 } }), {}, 'the name "@SQ"'],
])('%s is an error that says why', async (_, input, options, message) => {
  await expect(samOf(input, options)).rejects.toThrow(message);
});

test('a table that names its program gives records without SEQ', async () => {
  expect(await samOf(TABLE, { inputFields: 'std qlen slen', program: 'blastn' })).toContain(
    'q 0 t 1 255 8M * 0 0 * * NM:i:0',
  );
});
