import { expect, test, vi } from 'vitest';
import { StockholmTokenizer } from '../../src/formats/alignment/stockholm/tokenizer.js';
import { loadKernel } from '../../src/kernel/load.js';
import { sample } from '../support/effort.js';
import { FIXTURES } from '../support/fixtures.js';
import { byKernel, byReference } from '../support/kernel.js';
import { mutate } from '../support/mutations.js';
import { sequenceMaker } from '../support/sequences.js';

const EVERY_ROUND = Array.from({ length: Number(process.env.FUZZ_ROUNDS ?? 32) }, (_, round) => round);
const FIRST_SEED = Number(process.env.FUZZ_SEED ?? 1);

const block = (piece) =>
  `a/3-9 ${piece}\n#=GR a/3-9 SS ${'>'.repeat(piece.length)}\n#=GR a/3-9 PP ${piece}\nb\t${piece} \n#=GC RF ${piece}\n`;
const FAMILY = `# STOCKHOLM 1.0\n#=GF ID é\n# note\n#=GS b DE one\n#=GS a/3-9 AC X1\n\n${block('AC.DE')}\n${block('fg-H')}//\n\n`;

const JOBS = [{ to: 'pfam' }, { to: 'phylip' }, { to: 'clustalw', flatNames: true }, { to: 'psi' }];

async function expectAgreement(bytes, job, chunkSize) {
  expect((await byKernel(bytes, job, { chunkSize })).outcome).toEqual(await byReference(bytes, job));
}

test.each([
  ['with markup, once its loss has been told', FAMILY.repeat(4), 3],
  ['with CRLF', FAMILY.repeat(4).replaceAll('\n', '\r\n'), 3],
  ['without markup', FAMILY.replace(/^#=.*\n/gm, '').repeat(4), 4],
])('the kernel takes Stockholm %s', async (_, text, count) => {
  const takeScanned = vi.spyOn(StockholmTokenizer.prototype, 'takeScanned');
  const { calls } = takeScanned.mock;
  const { outcome } = await byKernel(Buffer.from(text), { to: 'pfam' });
  expect(calls).toHaveLength(count);
  expect(outcome).toEqual(await byReference(Buffer.from(text), { to: 'pfam' }));
});

test.each([
  ['a note on no row', '#=GS b', '#=GS c'],
  ['a tag twice on a row', / PP /g, ' SS '],
  ['a tag twice on the columns', /#=GC.*\n/g, '$&$&'],
  ['a short annotation', 'RF fg-H', 'RF fg-'],
  ['a line that only one block has', '#=GC RF fg-H\n', ''],
  ['an annotation of no row', /#=GR a\/3-9 PP/g, '#=GR c PP'],
  ['a name twice', /^b\t.*\n/gm, '$&$&'],
  ['another name in the second block', 'b\tfg', 'c\tfg'],
  ['a ">" in a row', 'b\tAC', 'b\t>C'],
  ["a tool's message", /^b\t(.*)\n/gm, '$&Warning: $1\n'],
  ['unknown markup', '# note', '#=GX note'],
  ['no end', '//\n', ''],
])('Stockholm with %s reads as without the kernel', async (_, part, replacement) => {
  const bytes = Buffer.from(FAMILY.repeat(2) + FAMILY.replace(part, replacement) + FAMILY);
  await expectAgreement(bytes, { to: 'pfam', lenient: true }, bytes.length);
});

const wrapped = (row) => `>${row}\n${`${sequenceMaker(row).below(9)}${'ACGT-N.acgt~'.repeat(5)}\n`.repeat(20)}AC\n`;
const INPUTS = [
  { name: 'interleaved families', bytes: Buffer.from(FAMILY.repeat(5)) },
  { name: 'long rows of FASTA', bytes: Buffer.from([1, 2, 3].map(wrapped).join('')) },
  ...FIXTURES.filter(({ format }) => format === 'stockholm').map(({ name, bytes }) => ({
    name,
    bytes: Buffer.concat([Buffer.from(FAMILY), bytes]),
  })),
];

test.each(INPUTS)('kernel and reference agree on $name, whole and damaged', async ({ bytes }) => {
  expect(loadKernel().failure).toBeUndefined();
  for (const round of sample(EVERY_ROUND, bytes.length)) {
    const seed = (FIRST_SEED + round) * 7919;
    const { below } = sequenceMaker(seed);
    const job = { ...JOBS[round % JOBS.length], lenient: below(3) === 0, strict: below(8) === 0 };
    await expectAgreement(round < JOBS.length ? bytes : mutate(bytes, seed), job, 20 + below([200, 1e5][below(2)]));
  }
});
