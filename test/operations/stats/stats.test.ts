import { expect, test } from 'vitest';
import { formatStats } from '../../../src/operations/stats/format.js';
import { Histogram } from '../../../src/operations/stats/spread.js';
import { computeStats } from '../../../src/streams/stats.js';

const hsp = (evalue, identical) => ({ evalue, identical, length: 100, query: {}, hit: {} });
const result = (name, hits) => `${JSON.stringify({ type: 'result', query: { name }, hits })}\n`;
const REPORT = Buffer.from(
  result('q1', [
    { name: 'a', hsps: [hsp(1e-50, 100), hsp(1e-20, 80)] },
    { name: 'listed', hsps: [] },
  ]) +
    result('q2', []) +
    result('q3', [{ name: 'b', hsps: [hsp(2, 25)] }]),
);
const ALIGNED = Buffer.from('>a\nACGT-\n>b\nACGA-\n');

test('a report is counted, with the spread of its HSPs', async () => {
  expect((await computeStats(REPORT)).search).toMatchObject({
    queries: 3,
    queriesWithoutHits: 1,
    hits: 3,
    hsps: 3,
    evalue: { count: 3, min: 1e-50, median: 1e-20, max: 2 },
    identity: { min: 25, lowerQuartile: 52.5, median: 80, upperQuartile: 90, max: 100 },
  });
});

test('filters apply before counting, and sources are added up', async () => {
  const { search } = await computeStats([REPORT, REPORT], { maxEvalue: 1e-30 });
  expect(search).toMatchObject({ queries: 6, queriesWithoutHits: 4, hits: 2, hsps: 2 });
});

test('an empty input is a report without queries, and has no spread', async () => {
  expect(await computeStats(Buffer.alloc(0))).toStrictEqual({
    search: { queries: 0, queriesWithoutHits: 0, hits: 0, hsps: 0 },
  });
});

test('alignments are counted, and unaligned rows have no identity', async () => {
  const { alignment } = await computeStats([ALIGNED, Buffer.from('>a\nAC\n>b\nA\n')]);
  expect(alignment).toMatchObject({ alignments: 2, unaligned: 1, rows: 4, columns: 7, residues: 11, gaps: 2 });
  expect(alignment.perAlignment).toMatchObject({ gapPercent: { min: 0, max: 20 }, identity: { count: 1, median: 75 } });
});

test('the tables show both kinds of input, and JSON gives all back', async () => {
  const stats = await computeStats([REPORT, ALIGNED]);
  const text = formatStats(stats);
  expect(text).toMatch(/^Queries without hits +1$/m);
  expect(text).toMatch(/^E-value +1e-50 +5e-21 +1e-20 +1 +2$/m);
  expect(text).toMatch(/^Average identity +75\.0%$/m);
  expect(JSON.parse(formatStats(stats, { json: true }))).toEqual(stats);
});

test('among very many values the extremes stay exact and the quartiles good to three digits', () => {
  const histogram = new Histogram();
  for (let value = 1; value <= 200_001; value++) histogram.add(value);
  const { min, median, max } = histogram.spread();
  expect([min, max]).toEqual([1, 200_001]);
  expect(Math.abs(median - 100_001)).toBeLessThanOrEqual(500);
});
