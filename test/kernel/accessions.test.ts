import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rounds } from '../support/effort.js';
import { byKernel, byReference } from '../support/kernel.js';
import { tableRow } from '../support/reports.js';

const tags = fc.constantFrom('sp', 'tr', 'ref', 'gb', 'emb', 'dbj', 'pir', 'gi', 'lcl', 'SP', 's', 'spa');
const pieces = fc.constantFrom('P00561', 'NP_414543', 'x', '7', '.', '.1', '.12', '-2', ':', '|', '|sp|', 'xpdb|');
const rests = fc.array(pieces, { maxLength: 5 }).map((parts) => parts.join(''));
const names = fc.oneof(
  fc.tuple(tags, rests).map((parts) => parts.join('|')),
  rests.filter((name) => name !== ''),
);

test.each([
  ['any names', names],
  // One such name has all the accessions of its batch taken from objects.
  ['names with a chain of the PDB', fc.constantFrom('sp|P00561|pdb|1ABC|A', 'gb|X1|pdb|1ABC')],
  ['names beyond ASCII', rests.map((rest) => `sp|é${rest}`)],
])('the kernel finds the accessions in %s as the reference does', async (_, arbitrary) => {
  const rows = fc
    .sample(arbitrary, { seed: 3, numRuns: rounds(4000) })
    .map((hit, at) => tableRow({ query: `q${at}`, hit }));
  const bytes = Buffer.from(tableRow({ query: 'first' }) + rows.join(''));
  const expected = await byReference(bytes, { to: 'ndjson' });
  const { outcome, share } = await byKernel(bytes, { to: 'ndjson' });
  expect(expected.error).toBeUndefined();
  expect(share).toBeGreaterThan(0.5);
  expect(outcome).toEqual(expected);
});
