import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rounds } from '../support/effort.js';
import { byKernel, byReference } from '../support/kernel.js';
import { tableRow, xml } from '../support/reports.js';

/** Few digits make ties and borders likely. */
const decimals = (min, max) =>
  fc
    .tuple(fc.oneof(fc.nat(9999), fc.constantFrom(9, 1000, 9995, 9999), fc.nat()), fc.integer({ min, max }))
    .map(([digits, exponent]) => Number(`${digits}e${exponent}`));
const evalues = fc.oneof(decimals(-330, 0), decimals(-8, 0), fc.double({ min: 0, max: 1e30, noNaN: true }));
const scores = fc.sample(fc.tuple(evalues, decimals(-4, 2), fc.integer({ min: 1, max: 640 }), fc.nat(640)), {
  seed: 5,
  numRuns: rounds(3000),
});

const rows = scores.map(([evalue, bits, length, identical], at) =>
  tableRow({ query: `q${at}`, evalue, bits, length, identical: Math.min(identical, length) }),
);
const [nextEvalue, nextBits] = [scores.values(), scores.values()];
const report = xml(scores.length / 10)
  .replace(/(?<=<Hsp_evalue>)[^<]+/g, () => nextEvalue.next().value[0])
  .replace(/(?<=<Hsp_bit-score>)[^<]+/g, () => nextBits.next().value[1]);

test.each([
  ['a table', 'tsv', rows.join('')],
  ['a table', 'ndjson', rows.join('')],
  ['XML', 'blast-tab', report],
  ['XML', 'ndjson', report],
])('the kernel reads the numbers of %s and prints them in %s as the reference does', async (_, to, text) => {
  const expected = await byReference(Buffer.from(text), { to });
  const { outcome, share } = await byKernel(Buffer.from(text), { to });
  expect(expected.error).toBeUndefined();
  expect(share).toBeGreaterThan(0.5);
  expect(outcome).toEqual(expected);
});
