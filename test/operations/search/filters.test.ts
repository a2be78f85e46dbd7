import { expect, test } from 'vitest';
import { ConversionError, Hit, Hsp, OptionError, Result, readResults } from '../../../src/index.js';
import { convertToText, resultsOf, warningsOf } from '../../support/library.js';
import { ndjson, table, tableRow } from '../../support/reports.js';

const hsp = (start, end, identical, evalue, bits) => ({
  evalue,
  bits,
  score: bits * 2,
  length: end - start + 1,
  identical,
  query: { start, end },
  hit: { start, end },
});
const REPORT = ndjson(
  {
    type: 'result',
    query: { name: 'long', length: 200 },
    hits: [
      { name: 'weak', hsps: [hsp(1, 20, 20, 0.5, 20)] },
      { name: 'twice', hsps: [hsp(1, 100, 57, 1e-30, 120), hsp(81, 120, 40, 1e-3, 40)] },
      { name: 'best', hsps: [hsp(1, 90, 45, 1e-40, 150)] },
      { name: 'tied', hsps: [hsp(1, 90, 45, 1e-40, 150)] },
      { name: 'listed', bits: 25, significance: 0.1, hsps: [] },
    ],
  },
  { type: 'result', query: { name: 'short', length: 50 }, hits: [] },
);

const kept = async (options) =>
  (await resultsOf(REPORT, options))
    .map(({ query, hits }) => `${query.name}:${hits.map((hit) => hit.name + hit.hsps.length)}`)
    .join(' ');

test.each([
  [{}, 'long:weak1,twice2,best1,tied1,listed0 short:'],
  [{ maxEvalue: 1e-30 }, 'long:twice1,best1,tied1 short:'],
  [{ minBits: 150 }, 'long:best1,tied1 short:'],
  [{ minIdentity: 57 }, 'long:weak1,twice2 short:'],
  [{ minLength: 91 }, 'long:twice1 short:'],
  [{ maxSignificance: 0.1 }, 'long:twice2,best1,tied1,listed0 short:'],
  [{ minScore: 241 }, 'long:best1,tied1 short:'],
  [{ minCoverage: 60 }, 'long:twice2 short:'],
  [{ minCoverage: 61 }, 'long: short:'],
  [{ best: true }, 'long:best1 short:'],
  [{ top: 3 }, 'long:twice2,best1,tied1 short:'],
  [{ minIdentity: 100, best: true }, 'long:twice1 short:'],
  [{ minQueryLength: 51 }, 'long:weak1,twice2,best1,tied1,listed0'],
  [{ hitFilter: (hit) => hit.name.startsWith('t') }, 'long:twice2,tied1 short:'],
  [{ hitFilter: (hit) => hit.name !== 'best', checkAllHits: false }, 'long:weak1,twice2 short:'],
])('%o keeps %s', async (options, expected) => {
  expect(await kept(options)).toBe(expected);
});

test('the best hits are found among many, whatever their order', async () => {
  const bits = Array.from({ length: 89 }, (_, at) => 100 + ((at + 1) % 89));
  const [result] = await resultsOf(table(1, 89), { top: 5 });
  expect(result.hits.map((hit) => hit.bits)).toEqual(bits.filter((value) => value > 183));
});

test.each([
  [{ minCoverage: 50 }, /--min-coverage needs the query's length/],
  [{ minScore: 50 }, /--min-score needs raw scores/],
  [{ minQueryLength: 50 }, /--min-query-length needs/],
])('%o on a table without that value is an error', async (options, message) => {
  const error = await resultsOf(tableRow({}), options).catch((thrown) => thrown);
  expect([error instanceof ConversionError, error.message]).toEqual([true, expect.stringMatching(message)]);
});

test('hits that are only listed are dropped with a warning by a filter that needs their alignment', async () => {
  expect(await warningsOf(REPORT, { minCoverage: 1 })).toMatchObject([{ code: 'UNALIGNED_HITS_DROPPED' }]);
});

test('a mistyped or impossible option is refused', () => {
  expect(() => readResults('x', { maxEValue: 1 })).toThrow(/Did you mean maxEvalue/);
  for (const options of [
    { maxEvalue: '1e-5' },
    { maxEvalue: Number.NaN },
    { top: 0 },
    { minIdentity: 101 },
    { best: true, top: 2 },
  ]) {
    expect(() => readResults('x', options)).toThrow(OptionError);
  }
});

test('filters and edits for the other kind of record are refused', async () => {
  await expect(convertToText('>a\nACGT\n', { best: true })).rejects.toThrow(/--best filters search reports/);
  await expect(convertToText(REPORT, { slice: '1-2' })).rejects.toThrow(/--slice edits alignments/);
});

test('an event handler sees every event, also of what the filters drop', async () => {
  const types = [];
  await resultsOf(tableRow({}), { maxEvalue: 0, onEvent: ({ type }) => types.push(type) });
  expect(types).toEqual(['resultStart', 'hitStart', 'hsp', 'hitEnd', 'resultEnd']);
});

test('factories make the objects', async () => {
  const [MyResult, MyHit, MyHsp] = [class extends Result {}, class extends Hit {}, class extends Hsp {}];
  const [result] = await resultsOf(REPORT, {
    resultFactory: (...args) => new MyResult(...args),
    hitFactory: (...args) => new MyHit(...args),
    hspFactory: (...args) => new MyHsp(...args),
  });
  expect([result.constructor, result.hits[0].constructor, result.hits[0].hsps[0].constructor]).toEqual([
    MyResult,
    MyHit,
    MyHsp,
  ]);
});

test("the caller's inclusion threshold replaces the report's", async () => {
  const text = ndjson({
    type: 'result',
    query: { name: 'q' },
    inclusionThreshold: 1,
    hits: [{ name: 'h', iteration: 1, significance: 0.5, hsps: [] }],
  });
  const included = async (options) => (await resultsOf(text, options))[0].iterations[0].includedHits.length;
  expect([await included({}), await included({ inclusionThreshold: 0.1 })]).toEqual([1, 0]);
});

test('a percentage with decimals keeps what has exactly that value', async () => {
  const hits = [
    { name: 'h', hsps: [hsp(1, 999, 999, 0, 1)] },
    { name: 'i', hsps: [hsp(1, 1000, 999, 0, 1)] },
  ];
  const report = ndjson({ type: 'result', query: { name: 'q', length: 1000 }, hits });
  const [result] = await resultsOf(report, { minIdentity: 99.9, minCoverage: 99.9 });
  expect(result.hits).toHaveLength(2);
});
