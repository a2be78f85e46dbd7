// Every filter, level and writer with every kind of input: the answer is right, or an error says what is missing.

import { describe, expect, it } from 'vitest';
import { describeFormats } from '../../src/index.js';
import { tabbed } from '../formats/kit/table/sample.js';
import { sample } from '../support/effort.js';
import { FIXTURES } from '../support/fixtures.js';
import { convertToText, fixture, outcomeOf, recordsOf } from '../support/library.js';

const readsSearches = (format) => describeFormats().some(({ name, kind }) => name === format && kind === 'search');
const smallestOf = (format) =>
  FIXTURES.filter((each) => each.format === format && !each.name.includes('alignments')).sort(
    (a, b) => a.bytes.length - b.bytes.length,
  )[0];
const named = (name) => FIXTURES.find((each) => each.name === name);
const table = (name, ...rows) => ({ name, bytes: Buffer.from(tabbed(...rows)), options: {} });

const TBLOUT = named('hmmer-tab/hmmsearch-3.3.2.tblout');
const listedOnly = fixture('blast-text/blastp-2.12.txt')
  .toString()
  .replace(/^>[\s\S]*?(?=^Lambda)/gm, '');

const INPUTS = [
  ...new Set([
    ...[...new Set(FIXTURES.map(({ format }) => format))].filter(readsSearches).map(smallestOf),
    TBLOUT,
    named('hmmer-tab/hmmscan-3.3.2.domtblout'),
    named('blast-text/blastp-2.12-descriptions.txt'),
  ]),
  { name: 'a report that only lists its hits', bytes: Buffer.from(listedOnly), options: {} },
  { name: 'NDJSON of --tblout', bytes: Buffer.from(await convertToText(TBLOUT.bytes, { to: 'ndjson' })), options: {} },
  table('a table of names', 'qseqid sseqid', 'q1 s1', 'q1 s2'),
  table('a table of scores', 'qseqid sseqid evalue bitscore', 'q1 s1 1e-5 30', 'q1 s2 1e-9 45'),
  table('a table of positions', 'qseqid sseqid qstart qend sstart send', 'q1 s1 1 50 11 60'),
  table('a table without scores', 'q1 s1 90.1 372 32 2 1 369 1 390 -1 0'),
];

/** Limits that every known value passes. */
const OPEN_FILTERS = [
  { maxEvalue: 1e300 },
  { minBits: -1e9 },
  { minIdentity: 0 },
  { minLength: 0 },
  { maxSignificance: 1e300 },
  { minScore: -1e9 },
  { minCoverage: 0 },
  { minHitCoverage: 0 },
  { minQueryLength: 0 },
  { maxOverlap: 100 },
  { top: 1e6 },
  { where: 'evalue >= 0' },
  { where: 'pident >= 0' },
];

const WRITERS = describeFormats()
  .filter(({ kind, write }) => kind === 'search' && write)
  .map(({ name }) => ({ to: name }))
  .concat({ to: 'fasta' }, { to: 'a3m', stack: true });

const hitsIn = (records) => records.flatMap(({ hits }) => hits);
const lines = (text) => text.split('\n').filter(Boolean);

function expectRefusal({ error }, label) {
  expect(error.code, `${label}: ${error.message}`).toMatch(/^(?:MISSING_VALUE|UNWRITABLE)$/);
  expect(error.message, label).toMatch(/needs?|has no|cannot|holds only/);
}

describe.each(INPUTS)('$name', ({ bytes, options }) => {
  const run = (job) => outcomeOf(bytes, { threads: 1, ...options, ...job });

  it('loses no hit to a filter that all would pass, but for one without HSPs, with a warning', async () => {
    const all = hitsIn(await recordsOf(bytes, options));
    const aligned = all.filter(({ hsps }) => hsps.length > 0).length;
    for (const filter of sample(OPEN_FILTERS, bytes.length)) {
      const label = JSON.stringify(filter);
      const outcome = await run({ ...filter, to: 'ndjson' });
      if (outcome.error) expectRefusal(outcome, label);
      else {
        const kept = hitsIn(lines(outcome.output).map((line) => JSON.parse(line))).length;
        const hasWarned = outcome.warnings.some(({ code }) => code === 'UNALIGNED_HITS_DROPPED');
        expect(kept, label).toBe(hasWarned && aligned > 0 ? aligned : all.length);
      }
    }
  });

  it('has a row for each result, hit or HSP', async () => {
    const results = await recordsOf(bytes, options);
    const hits = hitsIn(results);
    const hsps = hits.flatMap((hit) => hit.hsps);
    for (const [level, { length }] of Object.entries({ result: results, hit: hits, hsp: hsps })) {
      const outcome = await run({ to: 'tsv', level });
      if (length === 0 && hits.length > 0) expectRefusal(outcome, level);
      else expect([outcome.error, lines(outcome.output).length - 1], level).toEqual([undefined, length]);
    }
  });

  it('gives every writer a hit to name, or is refused', async () => {
    const names = hitsIn(await recordsOf(bytes, options)).map(({ name }) => name.match(/[A-Za-z\d]+/)?.[0] ?? '');
    for (const writer of names.length > 0 ? sample(WRITERS, bytes.length) : []) {
      const outcome = await run(writer);
      if (outcome.error) expectRefusal(outcome, writer.to);
      else
        expect(
          names.some((name) => outcome.output.includes(name)),
          writer.to,
        ).toBe(true);
    }
  });
});

describe("HMMER's --tblout", () => {
  it('has a row for each hit without --level', async () => {
    const hits = hitsIn(await recordsOf(TBLOUT.bytes));
    const text = await convertToText(TBLOUT.bytes, { fields: 'sseqid', header: false, strict: true });
    expect(lines(text)).toEqual(hits.map(({ name }) => name));
  });

  it('is filtered by the values of its hits', async () => {
    const hits = hitsIn(await recordsOf(TBLOUT.bytes));
    const { significance, bits } = hits[0];
    expect(hitsIn(await recordsOf(TBLOUT.bytes, { maxEvalue: significance }))).toEqual(
      hits.filter((hit) => hit.significance <= significance),
    );
    expect(hitsIn(await recordsOf(TBLOUT.bytes, { minBits: bits }))).toEqual(hits.filter((hit) => hit.bits >= bits));
  });
});
