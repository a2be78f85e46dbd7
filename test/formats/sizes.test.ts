import { expect, test } from 'vitest';
import { convertToBytes, fixture, resultsOf } from '../support/library.js';

const GIVEN = 99_999;
const sequencesOf = (results) => results.flatMap(({ query, hits }) => [query, ...hits]);

async function expectLengthsFilledIn(input) {
  const before = sequencesOf(await resultsOf(input));
  expect(before.map(({ length }) => length)).toContain(undefined);
  const sizes = Object.fromEntries(before.map(({ name }) => [name, GIVEN]));
  const after = sequencesOf(await resultsOf(input, { sizes }));
  expect(after.map(({ length }) => length)).toEqual(before.map(({ length }) => length ?? GIVEN));
}

test.each([
  'infernal/cmsearch-1.1.4.txt',
  'infernal/cmscan-1.1.4-noali.txt',
  'hmmer/hmmsearch-3.3.2.txt',
  'hmmer/hmmsearch-2.3.2.txt',
  'hmmer/hmmpfam-2.3.2.txt',
])('sizes give the lengths that %s lacks, and change no others', (name) => expectLengthsFilledIn(fixture(name)));

test('sizes give the lengths that NDJSON lacks', async () => {
  const table = 'q\ts\t100.000\t50\t0\t0\t1\t50\t1\t50\t1e-20\t99.0\n';
  await expectLengthsFilledIn(await convertToBytes(table, { to: 'ndjson' }));
});
