import { expect, test } from 'vitest';
import { fixture, parseErrorOf, recordsOf } from '../../../support/library.js';

const dna = fixture('psl/blat-35-dna.psl').toString();
const rows = dna.split('\n').slice(5).join('\n');
const span = (start, end) => ({ start, end });

test('positions count from 1, and rows group by query and target', async () => {
  const [first, second] = await recordsOf(dna);
  expect([first.query, second.query]).toEqual([
    { name: 'tx1', length: 100 },
    { name: 'tx2', length: 80 },
  ]);
  expect(first.hits.map(({ name, length }) => [name, length])).toEqual([
    ['ctgB', 900],
    ['ctgA', 5000],
  ]);
  expect(first.hits[1].hsps[0]).toMatchObject({
    length: 80,
    identical: 79,
    query: { start: 11, end: 90, strand: 1 },
    hit: { start: 1001, end: 1280, strand: 1 },
    blocks: [
      { query: span(11, 40), hit: span(1001, 1030) },
      { query: span(41, 90), hit: span(1231, 1280) },
    ],
  });
});

test('blocks of a minus-strand query are turned forward', async () => {
  const [, { hits }] = await recordsOf(dna);
  expect(hits[0].hsps[0].query).toEqual({ start: 6, end: 60, strand: -1 });
  expect(hits[0].hsps[0].blocks.map(({ query }) => query)).toEqual([span(41, 60), span(6, 35)]);
});

test("a protein's blocks count three bases, on the strand of the second sign", async () => {
  const [{ hits }] = await recordsOf(fixture('psl/blat-35-protein.pslx'));
  const [hsp] = hits[0].hsps;
  expect([hsp.query, hsp.hit]).toEqual([
    { start: 2, end: 11, strand: 0 },
    { start: 770, end: 899, strand: -1, frame: -1 },
  ]);
  expect(hsp.blocks.map(({ hit }) => hit)).toEqual([span(888, 899), span(770, 787)]);
  expect(hsp.extra.tSeqs).toEqual(['MKTA', 'YIGKQR']);
});

test('a single block of pslx gives the rows', async () => {
  const [, { hits }] = await recordsOf(fixture('psl/blat-35-protein.pslx'));
  expect(hits[0].hsps[0].hit).toEqual({ start: 101, end: 115, strand: 1, frame: 2, sequence: 'WHEDC' });
});

test('two signs with blocks in bases are DNA against DNA', async () => {
  const [{ hits }] = await recordsOf('30 0 0 0 0 0 0 0 +- q 30 0 30 t 100 10 40 1 30, 0, 60,\n');
  expect(hits[0].hsps[0]).toMatchObject({ query: { strand: 1 }, blocks: [{ hit: span(11, 40) }] });
});

test.each([
  ['no header', rows],
  ["UCSC's bin column", rows.replace(/^\d/gm, '585\t$&')],
  ['a row of column names', `matches\tmisMatches\trepMatches\n${rows}`],
  ['a track line', `track name=mine\n${rows}`],
])('%s changes nothing', async (_, text) => {
  expect(await recordsOf(text)).toEqual(await recordsOf(dna));
});

test('the best hit is chosen by score, not by order', async () => {
  const [{ hits }] = await recordsOf(dna, { best: true });
  expect(hits).toMatchObject([{ name: 'ctgA', score: 75 + 4 / 2 - 1 - 1 }]);
});

test('a header alone is a search that found nothing', async () => {
  expect(await recordsOf(dna.replace(rows, ''))).toEqual([]);
});

test.each([
  ['1000,1230,', '1000,', 'tStarts lists 1 blocks, not 2'],
  ['1000,1230,', '1000,1240,', 'the blocks span 1001-1290 of ctgA'],
  ['\t1280\t', '\t9280\t', 'not a stretch of a sequence of length 5000'],
  ['\t10,40,', '', 'not 20'],
])('%j changed to %j is refused', async (from, to, reason) => {
  expect(await parseErrorOf(dna.replace(from, to))).toMatchObject({ line: 7, reason: expect.stringContaining(reason) });
});
