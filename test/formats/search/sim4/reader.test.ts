import { expect, test } from 'vitest';
import { fixture, parseErrorOf, recordsOf, warningsOf } from '../../../support/library.js';

const report = (layout) => fixture(`sim4/sim4-20121010-${layout}.sim4`).toString();
const ranges = ({ hsps }, side) => hsps.map(({ [side]: { start, end, strand } }) => [start, end, strand]);
const complement = (first, second, titles = '') =>
  `seq1 = a.fa, ${first} bp\nseq2 = b.fa (>b), ${second} bp\n\n${titles}(complement)\n1-10  (21-30)   90%\n`;
const drawing = '\n      0     .    :\n      1 ACGTACGTAC\n        ||||| ||||\n     21 ACGTAAGTAC\n';

test('seq1 is the query, with a hit for each seq2 and an HSP for each exon', async () => {
  const [result, ...others] = await recordsOf(report('exons'));
  expect(others).toEqual([]);
  expect(result).toMatchObject({
    query: { name: 'cdna', length: 420 },
    hits: [
      { name: 'plus', length: 771 },
      { name: 'worn', length: 813 },
    ],
  });
  expect(ranges(result.hits[0], 'hit')).toEqual([
    [41, 140, 1],
    [229, 340, 1],
    [442, 544, 1],
    [637, 741, 1],
  ]);
  expect(result.hits[1].hsps[0].extra).toEqual({ pident: 98, junction: '<-' });
});

test.each([
  ['the first if it is shorter', complement(50, 100), [41, 50, -1], [21, 30, 1]],
  ['the second if it is shorter', complement(100, 50), [1, 10, 1], [21, 30, -1]],
  ['the second of two alike', complement(100, 100), [1, 10, 1], [71, 80, -1]],
  ['always the second with A=4', complement(50, 100, '>a\n>b\n\n') + drawing, [1, 10, 1], [71, 80, -1]],
])('a complement match turns round %s', async (_, text, query, hit) => {
  const [{ hits }] = await recordsOf(text);
  expect([hits[0].name, ranges(hits[0], 'query'), ranges(hits[0], 'hit')]).toEqual(['b', [query], [hit]]);
});

test('A=4 gives titles and rows', async () => {
  const [{ query, hits }] = await recordsOf(report('titled'));
  expect([query.description, hits[1].description]).toEqual(['of seed 5', 'of seed 5']);
  expect(hits[0].hsps.map(({ identical }) => identical)).toEqual([100, 112, 103, 105]);
  expect(hits[1].hsps.map(({ gaps }) => gaps)).toEqual([6, 6, 1, 0]);
});

test('the drawing alone gives the listed exons, also where it shows them last to first', async () => {
  const listed = report('complement');
  const [[both], [drawn]] = [await recordsOf(listed), await recordsOf(listed.replace(/^\d+-.*\n/gm, ''))];
  for (const side of ['query', 'hit']) expect(ranges(drawn.hits[0], side)).toEqual(ranges(both.hits[0], side));
});

test('an exon that A=1 does not place has no positions, with a warning', async () => {
  const text = [
    'seq1 = a, 8 bp\nseq2 = b (b), 500 bp\n',
    '      0     .    :    .',
    '      1 ACGT         TTGA',
    '        ||||>>>...>>>||||',
    '     11 ACGTGTA...CAGTTGA\n',
  ].join('\n');
  const [{ hits }] = await recordsOf(text);
  expect(hits[0].hsps[1]).toMatchObject({ query: { start: 5, end: 8 } });
  expect(hits[0].hsps[1].hit).toEqual({ strand: 1, sequence: 'TTGA' });
  expect(await warningsOf(text)).toMatchObject([{ code: 'UNPLACED_EXON' }]);
});

test('A=2 gives blocks, of which empty ones are left out', async () => {
  const [{ hits }] = await recordsOf(report('lav').replace('  l 101', '  l 101 141 100 140 0\n$&'));
  expect(hits[0].hsps[0].blocks.map(({ hit }) => hit.start)).toEqual([41, 229, 442, 637]);
});

test('a comparison that found nothing is a query without hits', async () => {
  expect(await recordsOf('seq1 = a, 8 bp\nseq2 = b (b), 500 bp\n\n\n')).toMatchObject([{ hits: [] }]);
});

test('a list that ends in an arrow is truncated', async () => {
  expect((await parseErrorOf(report('exons').replace(/321-420.*\n/, ''))).code).toBe('TRUNCATED');
});

test('the exon file of A=5 is named, not read as FASTA', async () => {
  expect(await parseErrorOf('> 41 340 cdna\n41 140\n229 340\n')).toMatchObject({ code: 'UNSUPPORTED', format: 'sim4' });
});

test('with A=4, exons without their alignment are truncated', async () => {
  expect((await parseErrorOf(complement(50, 100, '>a\n>b\n\n'))).code).toBe('TRUNCATED');
});
