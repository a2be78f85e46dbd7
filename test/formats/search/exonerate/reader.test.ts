import { expect, test } from 'vitest';
import { fixture, parseErrorOf, recordsOf, warningsOf } from '../../../support/library.js';

const report = (name) => fixture(`exonerate/exonerate-2.4-${name}.exonerate`).toString();
const hitsOf = async (text, options) => (await recordsOf(text, options)).flatMap(({ hits }) => hits);
const ranges = ({ hsps }, side) => hsps.map(({ [side]: { start, end } }) => [start, end]);
const display = (model, ranges, lines, target = 't') =>
  `C4 Alignment:\n------------\n Query: q\n Target: ${target}\n Model: ${model}\n Raw score: 9\n` +
  ` Query range: ${ranges[0]}\n Target range: ${ranges[1]}\n\n${lines.join('\n')}\n\n`;

test('the display, cigar and vulgar lines of an alignment are one hit, with an HSP for each exon', async () => {
  const results = await recordsOf(report('est2genome'));
  expect(results.map(({ query, hits }) => [query.name, hits.length])).toEqual([
    ['cdna', 1],
    ['shifted', 1],
  ]);
  expect(results[0].parameters).toEqual({ model: 'est2genome' });
  expect(results[0].hits[0]).toMatchObject({ name: 'worn', description: 'of seed 5' });
  expect(ranges(results[0].hits[0], 'hit')).toEqual([
    [680, 773],
    [451, 568],
    [231, 332],
    [31, 135],
  ]);
});

test('the same line twice is two hits', async () => {
  expect(await hitsOf('vulgar: q 0 5 + t 0 5 + 25 M 5 5\n'.repeat(2))).toHaveLength(2);
});

test.each(['protein2genome', 'vulgar'])('in %s, HSPs leave out split codons and end at frameshifts', async (name) => {
  const [hit] = await hitsOf(report(name));
  expect(ranges(hit, 'query')).toEqual([
    [1, 33],
    [35, 70],
    [72, 87],
    [88, 105],
    [106, 140],
  ]);
  expect(ranges(hit, 'hit')).toEqual([
    [681, 773],
    [453, 566],
    [284, 331],
    [231, 281],
    [31, 135],
  ]);
  expect(hit.hsps[2].extra).toEqual({ exonStart: 284, exonEnd: 332, frameshift: 2 });
  expect(hit.hsps.map(({ gaps }) => gaps)).toEqual([2, 2, 0, 1, 0]);
});

test('three-letter amino acids become one-letter rows with a match line as in BLAST', async () => {
  const lines = [
    ' 1 : MetLys<->SerTrp :  4',
    '     |||!:!     !|||',
    '     MetArgAla***Trp',
    '30 : ATGAGAGCTTGATGG : 16',
  ];
  const [{ name, hsps }] = await hitsOf(display('protein2dna:local', ['0 -> 4', '30 -> 15'], lines, 't:[revcomp]'));
  expect(name).toBe('t');
  expect(hsps[0]).toMatchObject({ identical: 2, conserved: 3, midline: 'M+  W' });
  expect(hsps[0].query).toEqual({ start: 1, end: 4, strand: 0, sequence: 'MK-SW' });
  expect(hsps[0].hit).toEqual({ start: 16, end: 30, strand: -1, sequence: 'MRA*W' });
});

test('a joint intron skips a length of its own in each sequence, and codons among plain bases stay bases', async () => {
  const lines = [
    ' 1 :    gt                        agTGG : 26',
    '     ACG++>>>> Joint Intron 1 >>>>++Trp',
    '     |||       20 bp // 30 bp       |||',
    '     ACG++>>>> Joint Intron 1 >>>>++Trp',
    ' 1 :    gt                        agTGG : 36',
  ];
  const [{ hsps }] = await hitsOf(display('genome2genome', ['0 -> 26', '0 -> 36'], lines));
  expect(hsps).toMatchObject([
    { query: { start: 1, sequence: 'ACG' }, hit: { start: 1 } },
    { query: { start: 24, sequence: 'TGG' }, hit: { start: 34 } },
  ]);
});

test('an unaligned region parts two HSPs', async () => {
  expect((await hitsOf(report('ner')))[0].hsps).toHaveLength(2);
});

test('a cigar line, which does not mark introns, is one HSP with blocks', async () => {
  const [{ hsps }] = await hitsOf('cigar: p 0 6 . t 100 32 - 50  M 6 D 51 M 11\n');
  expect(hsps).toHaveLength(1);
  expect(hsps[0].blocks).toEqual([
    { query: { start: 1, end: 2 }, hit: { start: 95, end: 100 } },
    { query: { start: 4, end: 6 }, hit: { start: 33, end: 41 } },
  ]);
});

test('positions that ascend on the minus strand are marked, or turned forward by sizes', async () => {
  const line = 'sugar: q 0 5 + t 10 15 - 25\n';
  expect((await hitsOf(line))[0].hsps).toMatchObject([
    { hit: { start: 11, end: 15 }, extra: { reversePositions: ['hit'] } },
  ]);
  expect(ranges((await hitsOf(line, { sizes: { t: 100 } }))[0], 'hit')).toEqual([[86, 90]]);
});

test('a run that found nothing has no results', async () => {
  expect(await recordsOf(report('vulgar').replace(/^vulgar.*\n/gm, ''))).toEqual([]);
});

test.each([
  ['without its ending', report('vulgar').replace(/-- completed.*\n/, ''), 'TRUNCATED'],
  ['with only text of the user', report('vulgar').replace(/^vulgar/gm, 'mine'), 'UNSUPPORTED'],
  ['with operations that do not add up', report('vulgar').replace('I 0 107', 'I 0 106'), 'MALFORMED'],
  ['with a block missing', report('est2genome').replace(/\n\n +65 : .*\n.*\n.*/, ''), 'MALFORMED'],
  ['with a damaged first line', report('ner').replace('C4 Al', 'C4 l'), 'MALFORMED'],
])('a report %s is refused', async (_, text, code) => {
  expect((await parseErrorOf(text)).code).toBe(code);
});

test("a query's intron has its label in the target's row", async () => {
  const lines = [
    ' 1 : ACGgt........................agTGG : 26',
    '     |||++         20 bp          ++|||',
    ' 1 : ACG  >>>> Query Intron 1 >>>>  TGG :  6',
  ];
  const [{ hsps }] = await hitsOf(display('genome2genome', ['0 -> 26', '0 -> 6'], lines));
  expect(hsps[1]).toMatchObject({ query: { start: 24, end: 26 }, hit: { start: 4, end: 6 } });
});

test('text of --ryo without a line end hides neither the next alignment nor the ending', async () => {
  const line = 'vulgar: q 0 5 + t 0 5 + 25 M 5 5\nq on t';
  expect(await hitsOf(line.repeat(3))).toHaveLength(3);
  const whole = `Command line: [exonerate]\n${line.repeat(2)}-- completed exonerate analysis\n`;
  expect(await hitsOf(whole)).toHaveLength(2);
});

test('a line that is not understood gives a warning, and a GFF dump none', async () => {
  const line = 'vulgar: q 0 5 + t 0 5 + 25 M 5 5\n';
  expect(await warningsOf(line + line.slice(1))).toMatchObject([{ code: 'STRAY_TEXT', line: 2 }]);
  expect(await warningsOf(`${line}# --- START OF GFF DUMP ---\nt\texonerate:est2genome\tgene\t1\t5\n`)).toEqual([]);
});

test('a message before the banner does not hide the format', async () => {
  expect(await hitsOf(`** Message: Loading\n${report('vulgar')}`)).toEqual(await hitsOf(report('vulgar')));
});
