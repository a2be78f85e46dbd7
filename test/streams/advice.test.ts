import { expect, it } from 'vitest';
import { sample } from '../support/effort.js';
import { FIXTURES } from '../support/fixtures.js';
import { byKernel } from '../support/kernel.js';
import { fixture, outcomeOf, parseErrorOf, warningsOf } from '../support/library.js';

const TABLE = fixture('blast-tab/blastp-2.12.m8');
const REPORTS = FIXTURES.filter(({ format }) => /^(?:blast|hmmer|infernal|hhr|paf|psl|fasta-search)/.test(format));

it.each(sample(REPORTS))('names --lenient where that gets past a cut in $name', async ({ bytes, options }) => {
  const cut = bytes.subarray(0, Math.floor(0.8 * bytes.length));
  const job = { ...options, to: 'ndjson', threads: 1 };
  const [{ error }, lenient] = [await outcomeOf(cut, job), await outcomeOf(cut, { ...job, lenient: true })];
  expect(!error || Boolean(lenient.error) || error.message.includes('--lenient'), error?.message).toBe(true);
});

it.each(sample(REPORTS, 1))('refuses $name with a stretch of NUL bytes', async ({ bytes, options }) => {
  for (const share of [0.3, 0.45, 0.6, 0.75, 0.9]) {
    const at = Math.floor(share * bytes.length);
    const { outcome } = await byKernel(Buffer.from(bytes).fill(0, at, at + 8), { ...options, to: 'ndjson' });
    expect(outcome.error?.code, `at ${at}`).toMatch(/MALFORMED|UNKNOWN_FORMAT/);
  }
});

it('names --strict where that makes the error, and --sizes where lengths are missing', async () => {
  expect((await parseErrorOf(`A title\n${TABLE}`, { strict: true })).message).toContain('--strict');
  expect((await outcomeOf(TABLE, { minCoverage: 50 })).error.message).toContain('--sizes');
});

it('warns of a fraction where a percentage is meant', async () => {
  expect(await warningsOf(TABLE, { minIdentity: 0.9, strict: true })).toMatchObject([
    { message: expect.stringMatching(/--min-identity.*give 90$/) },
  ]);
  expect(await warningsOf(TABLE, { minIdentity: 90 })).toEqual([]);
});
