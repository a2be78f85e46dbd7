import { expect, test } from 'vitest';
import { describeFormats } from '../../../src/index.js';
import { sample } from '../../support/effort.js';
import { FIXTURES } from '../../support/fixtures.js';
import { convertToBytes, convertToText, fixture, resultsOf } from '../../support/library.js';

const SEARCH_FORMATS = describeFormats().flatMap(({ kind, name }) => (kind === 'search' ? name : []));
const REPORTS = FIXTURES.filter(({ format }) => SEARCH_FORMATS.includes(format) && format !== 'ndjson');

const sorted = (_, value) =>
  value?.constructor === Object
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;
const listOf = (results, describe) =>
  results
    .flatMap(({ query, hits }) =>
      hits.flatMap((hit) => hit.hsps.map((hsp) => JSON.stringify(describe(query, hit, hsp), sorted))),
    )
    .sort();
const sideOf = ({ name }, hsp, side) => [name, hsp[side], hsp.isTranslated(side)];

test.each(sample(REPORTS))(
  'swapping $name exchanges the sides, and doing it twice gives the same HSPs',
  async ({ bytes, options }) => {
    const original = await resultsOf(bytes, options);
    const once = await convertToBytes(bytes, { ...options, swap: true, to: 'ndjson' });
    expect(
      listOf(await resultsOf(once), (query, hit, hsp) => [sideOf(hit, hsp, 'hit'), sideOf(query, hsp, 'query')]),
    ).toEqual(listOf(original, (query, hit, hsp) => [sideOf(query, hsp, 'query'), sideOf(hit, hsp, 'hit')]));
    const whole = (query, hit, hsp) => [query.name, hit.name, hsp];
    expect(listOf(await resultsOf(once, { swap: true }), whole)).toEqual(listOf(original, whole));
  },
);

test('what a table states of the sides changes places too', async () => {
  const input =
    'qseqid\tsseqid\tqstart\tqend\tsstart\tsend\tframes\tbtop\tcigar\tqcovhsp\tstitle\nq\ts\t30\t1\t5\t13\t-1/0\t3AG2K-3\t6M1I3M\t50\ts title\n';
  const fields = 'qtitle sseqid qstart qend sstart send frames btop cigar scovhsp';
  expect(await convertToText(input, { swap: true, fields, header: false })).toBe(
    's title\tq\t5\t13\t30\t1\t0/-1\t3GA2-K3\t6M1D3M\t50\n',
  );
});

test('hmmsearch answers as hmmscan, and blastx as tblastn', async () => {
  for (const [name, algorithm] of [
    ['hmmer/hmmsearch-3.3.2.txt', 'HMMSCAN'],
    ['blast-xml/blastx-2.12.xml', 'TBLASTN'],
  ])
    expect((await resultsOf(fixture(name), { swap: true }))[0].algorithm).toBe(algorithm);
});

test("an intron is not covered once it is the query's", async () => {
  const paf = 'read\t40\t0\t40\t+\tchr\t200\t0\t140\t40\t40\t60\tcg:Z:20M100N20M\n';
  const [{ hits }] = await resultsOf(paf, { swap: true, from: 'paf' });
  expect([hits[0].coverage('query'), hits[0].hsps[0].cigar()]).toEqual([0.2, '20M100I20M']);
});

test('matches that Infernal ranks on their own stay hits of their own', async () => {
  const row = (from, bits, evalue) =>
    `g - m RF00005 cm 1 73 ${from} ${from + 72} + no 1 0.5 0.0 ${bits} ${evalue} ! -\n`;
  const table = row(101, 70.5, '1e-19') + row(501, 20.5, '1e-3');
  const startsUnder = (options) => convertToText(table, { swap: true, to: 'blast-tab', fields: 'qstart', ...options });
  expect(await startsUnder({ best: true })).toBe('101\n');
  expect(await startsUnder({ maxSignificance: 1e-5 })).toBe('101\n');
});
