import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reciprocalHits } from '../../../src/index.js';
import { rounds } from '../../support/effort.js';
import { collect, convertToText, fixture, inChunks, outcomeOf, recordsOf, warningsOf } from '../../support/library.js';
import { table, tableRow, xml } from '../../support/reports.js';
import { sameOnAnyThreads } from '../../support/threads.js';

const rows = (...list) => list.map(tableRow).join('');
const cells = async (input, fields, options) =>
  (await convertToText(input, { fields, header: false, ...options }))
    .split('\n')
    .filter(Boolean)
    .join()
    .replaceAll('\t', ' ');
const codes = async (input, options) => (await warningsOf(input, options)).map(({ code }) => code);

test('ties keeps the hits that score as the last one kept, also of a query that comes in parts', async () => {
  const input = rows(...[50, 70, 60, 60, 70].map((bits, at) => ({ hit: `h${at}`, bits })));
  expect(await cells(input, 'sseqid', { best: true, ties: true })).toBe('h1,h4');
  expect(await cells(input, 'sseqid', { top: 3, ties: true, hitFilter: () => true })).toBe('h1,h2,h3,h4');
  await expect(cells(input, 'sseqid', { ties: true })).rejects.toThrow('--ties needs --best or --top');
});

test('maxOverlap keeps what a plain comparison of all pairs keeps', async () => {
  const hsp = fc.record({
    start: fc.integer({ min: 1, max: 400 }),
    length: fc.integer({ min: 1, max: 150 }),
    bits: fc.nat(20),
  });
  const property = fc.asyncProperty(
    fc.array(hsp, { minLength: 1, maxLength: 30 }),
    fc.nat(100),
    async (list, maxOverlap) => {
      const hsps = list.map((each, at) => ({ ...each, hit: `h${at}` }));
      const kept = [];
      for (const one of hsps.toSorted((a, b) => b.bits - a.bits)) {
        const shared = (other) =>
          Math.min(one.start + one.length, other.start + other.length) - Math.max(one.start, other.start);
        if (kept.every((other) => 100 * shared(other) <= maxOverlap * one.length)) kept.push(one);
      }
      const expected = hsps.filter((each) => kept.includes(each)).map(({ hit }) => hit);
      expect(await cells(rows(...hsps), 'sseqid', { maxOverlap })).toBe(expected.join());
    },
  );
  await fc.assert(property, { seed: 3, numRuns: rounds(60) });
});

test.each([
  'blast-text/psiblast-2.12.txt',
  'blast-xml/psiblast-2.12.xml',
  'blast-tab/psiblast-2.12.m9',
  'hmmer/jackhmmer-3.3.2-noali.txt',
])('round keeps one round of %s, with or without grouping', async (name) => {
  const all = await recordsOf(fixture(name));
  expect(all.some(({ rounds }) => rounds > 1)).toBe(true);
  for (const [round, group] of [[1], ['last'], ['last', true]]) {
    const expected = all.map(({ hits, rounds }) =>
      hits.filter(({ iteration }) => iteration === (round === 1 ? 1 : rounds)),
    );
    expect((await recordsOf(fixture(name), { round, group })).map(({ hits }) => hits)).toEqual(expected);
  }
  expect(await codes(fixture(name), { round: 99 })).toEqual(['NO_SUCH_ROUND']);
});

test('round warns of an input that marks none', async () => {
  expect(await codes(table(2), { round: 'last' })).toEqual(['NO_ROUNDS']);
});

test("query keeps the file's order, and warns once of the names that no input has", async () => {
  const inputs = [table(3, 1), rows({ query: 'other' })];
  const query = 'other, query3,nobody,query1';
  expect(await cells(inputs, 'qseqid', { query })).toBe('query1,query3,other');
  expect(await warningsOf(inputs, { query })).toEqual([
    { code: 'QUERY_NOT_FOUND', message: expect.stringMatching(/named nobody$/) },
  ]);
});

test('maxOverlap writes the queries before one that has no scores', async () => {
  const row = (query, bits) => `${query}\th\t1\t9\t1\t9\t${bits}\n`;
  const text = `qseqid\tsseqid\tqstart\tqend\tsstart\tsend\tbitscore\n${row('a', 20)}${row('b', '')}${row('c', 20)}${row('d', 20)}`;
  const { output, error } = await outcomeOf(inChunks(Buffer.from(text), 1e6), { maxOverlap: 50, fields: 'qseqid' });
  expect([output, error.message]).toEqual(['qseqid\na\n', expect.stringMatching(/needs scores.* query b$/)]);
});

test('threads agree on what query, where and maxOverlap keep', async () => {
  const job = { query: ['query7', 'query1500', 'none'], where: 'bitscore > 120', maxOverlap: 50 };
  const { output, warnings } = await sameOnAnyThreads(table(1900), job);
  expect([output.match(/^query\d+/gm), warnings.length]).toEqual([['query7', 'query1500'], 1]);
});

test('a query that returns in a later input is warned of only where the answer depends on it', async () => {
  for (const input of [table(1), xml(1)]) {
    expect(await codes([input, inChunks(Buffer.from(input), 1e6)], { maxEvalue: 1 })).toEqual([]);
    expect(await codes([input, input], { best: true, group: true })).toEqual([]);
    for (const options of [{ best: true }, { maxOverlap: 10 }, { to: 'tsv', level: 'result' }, { where: 'hsps > 1' }])
      expect(await warningsOf([input, inChunks(Buffer.from(input), 1e6)], options)).toMatchObject([
        { message: expect.stringContaining('--group') },
      ]);
  }
});

test("a hit's totals count overlaps once", async () => {
  const input = `qseqid\tsseqid\tslen\tqstart\tqend\tsstart\tsend\tbitscore\tqseq\tsseq
q\ts\t20\t1\t4\t1\t4\t40.1\tACGT\tACGT
q\ts\t20\t3\t8\t4\t9\t30.2\tGTAAAA\tCCAAAT
`;
  expect(await cells(input, 'scovs scovhsp totalbits hitpident')).toBe('45 20 70.3 87.500,45 30 70.3 87.500');
  expect(await cells(input, 'sseqid', { level: 'hit', minHitCoverage: 45 })).toBe('s');
  expect(await cells(input, 'sseqid', { minHitCoverage: 45.1 })).toBe('');
  const overlapping = Buffer.from(rows({ start: 1 }, { start: 50 }));
  expect((await outcomeOf(overlapping, { fields: 'hitpident' })).warnings).toMatchObject([{ code: 'NO_HITPIDENT' }]);
});

test('reciprocal hits are those that are best both ways, in any order of rows', async () => {
  const pairs = (text) =>
    Buffer.from(
      rows(
        ...text
          .split(',')
          .map((each) => each.split(' '))
          .map(([query, hit, bits]) => ({ query, hit, bits })),
      ),
    );
  const a = pairs('a1 b2 50,a2 b2 70,a1 b1 90,a3 b3 40,a3 b4 40,a4 b1 80');
  const b = pairs('b1 a4 80,b2 a2 70,b4 a3 40,b1 a1 90,b3 a1 99');
  const found = async (other, options) =>
    (await collect(reciprocalHits(a, other, options))).map(({ result, hit }) => `${result.query.name} ${hit.name}`);
  expect(await found(b)).toEqual(['a1 b1', 'a2 b2']);
  expect(await found(b, { ties: true, query: 'a2,a3' })).toEqual(['a2 b2', 'a3 b4']);
  expect(await found(b, { where: 'bitscore < 85' })).toEqual(['a2 b2', 'a4 b1']);
  await expect(found(a, { strict: true })).rejects.toThrow(/other direction/);
});
