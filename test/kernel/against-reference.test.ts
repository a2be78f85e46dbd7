import { expect, test } from 'vitest';
import { FIXTURES } from '../support/fixtures.js';
import { byKernel, byReference, JOBS } from '../support/kernel.js';
import { mutate } from '../support/mutations.js';
import { table, tableRow, xml } from '../support/reports.js';
import { sequenceMaker } from '../support/sequences.js';

// For a long run: FUZZ_ROUNDS=5000 FUZZ_SEED=1000 npx vitest run against-reference --testTimeout 0
const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 26);
const FIRST_SEED = Number(process.env.FUZZ_SEED ?? 1);

const withCrlf = (bytes) => Buffer.from(bytes.toString('latin1').replaceAll('\n', '\r\n'), 'latin1');
const scattered = ['a', 'b', 'a', 'c', 'b'].flatMap((hit, at) => tableRow({ hit, start: at + 1, bits: 50 + at }));

const GENERATED = Object.entries({
  'a table': table(12, 4),
  'a table of scattered subjects': scattered.join('') + table(3, 2) + scattered.join(''),
  XML: xml(4, 3),
  'XML with entities': xml(3, 2).replaceAll('some kind', '&lt;5&apos;&gt; &amp; β &quot;é&quot;'),
}).map(([name, text]) => ({ name, bytes: Buffer.from(text), options: {} }));

const REPORTS = [...GENERATED, ...FIXTURES.filter(({ format }) => /^(?:blast-(?:tab|text|xml)|[ct]sv)$/.test(format))];

/** What current programs write by default. The kernel leaves older and rarer forms to the readers. */
const REGULAR = REPORTS.filter(({ name }) =>
  /^(?:a table|XML)|\/(?:(?:blast[npx]|tblastn)-2\.12(?:-xml2|-comments|-custom)?\.\w+|mmseqs-14\.m8)$/.test(name),
);

test.each(REGULAR)('the kernel takes the records of $name, also with CRLF', async ({ bytes, options }) => {
  for (const saved of [bytes, withCrlf(bytes)]) {
    const { share } = await byKernel(saved, { ...options, to: 'blast-tab', fields: 'qseqid' });
    expect(share).toBeGreaterThan(0.2);
  }
});

/** Queries are noted a batch ahead of the filters, so a job that a filter ends may have been warned of a later one. */
const comparable = ({ warnings, ...outcome }) => ({
  ...outcome,
  warnings: warnings.filter(({ code }) => code !== 'SPLIT_QUERY' || outcome.error?.code !== 'MISSING_VALUE'),
});

test.each(REPORTS)('kernel and reference agree on $name, whole and damaged', async ({ bytes, options }) => {
  for (let round = 0; round < ROUNDS; round++) {
    const seed = (FIRST_SEED + round) * 7919;
    const { below } = sequenceMaker(seed);
    const report = round < JOBS.length ? bytes : mutate(bytes, seed);
    const saved = below(5) === 0 ? withCrlf(report) : report;
    const job = { ...options, ...JOBS[round % JOBS.length], lenient: below(3) === 0, strict: below(8) === 0 };
    const cuts = { chunkSize: 20 + below([200, 3000, 1e5][below(3)]), largestRecord: below(3) ? 1e6 : below(3000) };
    const expected = comparable(await byReference(saved, job));
    const { outcome } = await byKernel(saved, job, cuts);
    expect(comparable(outcome), `seed ${seed}, ${JSON.stringify(job)}`).toEqual(expected);
  }
});
