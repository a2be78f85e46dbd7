import { expect, test } from 'vitest';
import { convertToText, fixture, parseErrorOf, recordsOf, resultsOf, warningsOf } from '../../../support/library.js';

const paf = (...lines) => lines.map((line) => `${line.replaceAll(' ', '\t')}\n`).join('');
const hspOf = async (line) => (await resultsOf(paf(line)))[0].hits[0].hsps[0];

test('positions count from 1, and the minus strand is the hit’s', async () => {
  const [record] = await recordsOf(paf('r 50 2 12 - t 900 100 110 9 10 60 AS:i:14 tp:A:P de:f:0.1'));
  expect(record).toMatchObject({ query: { name: 'r', length: 50 }, hits: [{ name: 't', length: 900, score: 14 }] });
  expect(record.hits[0].hsps).toEqual([
    {
      score: 14,
      length: 10,
      identical: 9,
      conserved: 9,
      query: { start: 3, end: 12, strand: 1 },
      hit: { start: 101, end: 110, strand: -1 },
      extra: { tp: 'P', de: 0.1, mapq: 60 },
    },
  ]);
});

test('cg gives the gaps, and on the minus strand is turned to run along the query', async () => {
  const hsp = await hspOf('r 50 0 12 - t 900 100 111 9 13 60 cg:Z:2=1X2I3M1D4M');
  expect([hsp.cigar(), hsp.gaps, hsp.gapOpens(), hsp.mismatches()]).toEqual(['4M1D3M2I3M', 3, 2, 1]);
});

test('an intron is no column and no gap, and is not covered', async () => {
  const [{ hits }] = await resultsOf(paf('r 10 0 10 - t 100 10 70 9 11 60 cg:Z:2M1D2M50N2M1I3M'));
  const [hsp] = hits[0].hsps;
  expect([hsp.length, hsp.gaps, hsp.alignedLength('hit'), hsp.cigar()]).toEqual([11, 2, 10, '3M1I2M50N2M1D2M']);
  expect(hsp.blocks.map(({ query, hit }) => [query.start, query.end, hit.start, hit.end])).toEqual([
    [1, 3, 68, 70],
    [5, 6, 66, 67],
    [7, 8, 14, 15],
    [9, 10, 11, 12],
  ]);
  expect([hits[0].coverage('query'), hits[0].coverage('hit')]).toEqual([1, 0.1]);
});

test('exons, and not gapless blocks, are the blocks of BED', async () => {
  const bed = await convertToText(paf('r 10 0 10 - t 100 10 70 9 11 60 cg:Z:2M1D2M50N2M1I3M'), { to: 'bed' });
  expect(bed).toMatch(/\t2\t5,5\t0,55\n$/);
});

test('cs gives the gaps too, and in its long form the rows', async () => {
  expect((await hspOf('r 7 0 7 + t 9 0 7 5 8 60 cs:Z::2*ag+t:1-c:2')).cigar()).toBe('3M1I1M1D2M');
  const hsp = await hspOf('r 7 0 7 - t 9 0 7 5 8 60 cs:Z:=AA*ag+t=C-c=GG');
  expect([hsp.query.sequence, hsp.hit.sequence]).toEqual(['CC-GACTT', 'CCGG-TTT']);
});

test('a read that is not mapped is a query without hits', async () => {
  expect(await recordsOf(paf('r 150 0 0 * * 0 0 0 0 0 0 rl:i:0'))).toMatchObject([
    { query: { length: 150 }, hits: [] },
  ]);
});

test("DIAMOND's ends are one short, its AS is in bits, and its unaligned queries are lines of SAM", async () => {
  const [forward, none, reverse] = await recordsOf(fixture('paf/diamond-written.paf'));
  expect(forward.algorithm).toBe('BLASTX');
  expect(forward.hits[0].hsps[0]).toMatchObject({
    bits: 214,
    score: 545,
    evalue: 1.36e-77,
    hit: { start: 6, end: 135, strand: 0 },
  });
  expect(none.hits).toEqual([]);
  expect(reverse.hits[0].hsps[0].query).toEqual({ start: 6, end: 395, strand: -1, frame: -2 });
});

test('PAF keeps its twelve columns and cg on the way through', async () => {
  const kept = (text) => text.match(/^([^\t]+\t){4}[-+](\t[^\t]+){7}|cg:Z:\w+/gm);
  const input = fixture('paf/minimap2-2.24-splice.paf');
  expect(kept(await convertToText(input, { to: 'paf' }))).toEqual(kept(input.toString()));
});

test("without alignments, --best goes by minimap2's chain score", async () => {
  const rows = paf('r 9 0 9 + a 9 0 9 9 9 0 s1:i:5', 'r 9 0 9 + b 9 0 9 9 9 0 s1:i:8');
  expect((await resultsOf(rows, { best: true }))[0].hits.map(({ name }) => name)).toEqual(['b']);
});

test("minimap2's log in the same file is skipped with a warning", async () => {
  const text = `[M::main::0.003*1.36] loaded/built the index\n${paf('r 9 0 9 + a 9 0 9 9 9 0')}[M::main] Version: 2.24\n`;
  expect((await warningsOf(text)).map(({ code }) => code)).toEqual(['TOOL_MESSAGE', 'TOOL_MESSAGE']);
});

test.each([
  ['r 9 0 9 + t 9 0 9 9', 'at least 12 columns'],
  ['r 9 0 10 + t 9 0 9 9 9 0', '1-10 is not a stretch of a sequence of length 9'],
  ['r 9 0 9 x t 9 0 9 9 9 0', 'the strand is "x"'],
  ['r 9 0 9 + t 9 0 9 10 9 0', 'more matches'],
  ['r 9 0 9 + t 9 0 9 9 9 0 cg:Z:8M', 'covers 8 and 8 bases'],
  ['r 9 0 9 + t 9 0 9 9 9 0 cg:Z:9M1', 'cg cannot be read'],
  ['r 9 0 9 + t 9 0 9 9 9 0 NM:', 'expected a tag'],
])('%s is an error at its line', async (line, reason) => {
  const error = await parseErrorOf(paf('q 9 0 9 + t 9 0 9 9 9 0', line));
  expect(error).toMatchObject({ code: 'MALFORMED', line: 2, reason: expect.stringContaining(reason) });
});

test('lenient reading goes on at the next line', async () => {
  const records = await recordsOf(paf('a 9 0 9 + t 9 0 9 9 9 0', 'b 9', 'c 9 0 9 + t 9 0 9 9 9 0'), { lenient: true });
  expect(records.map(({ query }) => query.name)).toEqual(['a', 'c']);
});
