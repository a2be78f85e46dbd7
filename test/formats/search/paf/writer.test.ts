import { expect, test } from 'vitest';
import { convertToText, fixture } from '../../../support/library.js';
import { domain, gapped, resultWith, spliced, translated } from '../../kit/features/samples.js';

const pafOf = async (input, options) => (await convertToText(input, { to: 'paf', ...options })).replaceAll('\t', ' ');

test('the CIGAR runs forward along the target', async () => {
  expect(await pafOf(resultWith([gapped]))).toBe(
    'q 50 0 8 - t 900 100 107 7 8 255 AS:i:11 bs:f:20.4 ev:f:0.00001 cg:Z:5M1I2M\n',
  );
});

test('on the query, the query is the target', async () => {
  expect(await pafOf(resultWith([gapped]), { on: 'query' })).toMatch(/^t 900 100 107 - q 50 0 8 .* cg:Z:2M1D5M\n$/);
});

test('two proteins are on the same strand, and unknown gaps give no CIGAR', async () => {
  expect(await pafOf(resultWith([domain], { algorithm: 'BLASTP' }))).toBe('q 50 10 20 + t 900 0 10 5 10 255\n');
});

test('a spliced hit is one line, with N for its introns', async () => {
  const [first] = (await pafOf(fixture('sim4/sim4-20121010-titled.sim4'))).split('\n');
  expect(first).toBe('cdna 420 0 420 + plus 771 40 741 420 420 255 cg:Z:100M88N112M101N103M92N105M');
});

test.each([
  [{}, 'the length of the query q'],
  [{ sizes: { q: 30, t: 200 } }, 'identical letters'],
])('with %j, what is missing is named', async (options, message) => {
  await expect(pafOf(spliced, options)).rejects.toThrow(message);
});

test('both sequences need a name', async () => {
  await expect(pafOf(resultWith([gapped], { query: { name: '', length: 50 } }))).rejects.toThrow(
    'no name of the query',
  );
});

test('a translated alignment is counted in bases, also where a table does not name its program', async () => {
  expect(await pafOf(resultWith([translated], { algorithm: 'BLASTX' }))).toBe('q 50 3 18 - t 900 10 16 12 18 255\n');
  const row = 'q\tt\t66.667\t6\t1\t1\t18\t4\t11\t16\t0.5\t20\t50\t900\n';
  expect(await pafOf(row, { inputFields: 'std qlen slen' })).toMatch(/^q 50 3 18 - t 900 10 16 12 18 255 /);
});
