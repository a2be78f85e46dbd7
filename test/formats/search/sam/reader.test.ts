import { expect, test } from 'vitest';
import { fixture, parseErrorOf, recordsOf, resultsOf, warningsOf } from '../../../support/library.js';

const sam = (...lines) => ['@SQ SN:t LN:900', ...lines].map((line) => `${line.replaceAll(' ', '\t')}\n`).join('');
const hspOf = async (line) => (await resultsOf(sam(line)))[0].hits[0].hsps[0];

test('clips place the read, and MD gives the row of the reference', async () => {
  const [record] = await recordsOf(sam('r 0 t 101 60 2H1S3M1I1M2D2M4H * 0 0 TACGTACG * NM:i:4 MD:Z:1T2^GG2 AS:i:3'));
  expect(record).toMatchObject({ query: { name: 'r', length: 14 }, hits: [{ name: 't', length: 900 }] });
  expect(record.hits[0].hsps[0]).toMatchObject({
    score: 3,
    length: 9,
    identical: 5,
    gaps: 3,
    query: { start: 4, end: 10, strand: 1, sequence: 'ACGTA--CG' },
    hit: { start: 101, end: 108, strand: 1, sequence: 'ATG-AGGCG' },
    extra: { flag: 0, mapq: 60, NM: 4 },
  });
});

test('on the minus strand the clips change ends, and the rows run along the read', async () => {
  const hsp = await hspOf('r 16 t 101 60 2H1S3M1I1M2D2M4H * 0 0 TACGTACG * MD:Z:1T2^GG2');
  expect(hsp.query.toJSON()).toEqual({ start: 5, end: 11, strand: 1, sequence: 'CG--TACGT' });
  expect(hsp.hit.toJSON()).toEqual({ start: 101, end: 108, strand: -1, sequence: 'CGCCT-CAT' });
  expect(hsp.cigar()).toBe('2M2D1M1I3M');
});

test.each([
  ['4M * 0 0 * * NM:i:1', 3],
  ['4M * 0 0 * * MD:Z:1A2', 3],
  ['1=1X2= * 0 0 * *', 3],
  ['4M * 0 0 * *', undefined],
])('%s has %s identical columns', async (rest, identical) => {
  expect((await hspOf(`r 0 t 1 60 ${rest}`)).identical).toBe(identical);
});

test('a CIGAR that minimap2 -L has moved to the tag CG is read from there', async () => {
  const moved = await recordsOf(sam('r 16 t 101 60 8S8N * 0 0 TACGTACG * NM:i:4 CG:B:I,37,20,48,17,16,34,32,69'));
  expect(moved).toEqual(await recordsOf(sam('r 16 t 101 60 2H1S3M1I1M2D2M4H * 0 0 TACGTACG * NM:i:4')));
});

test('a spliced read has its row, and the reference has blocks in place of one', async () => {
  const hsp = await hspOf('r 0 t 11 60 2M50N3M * 0 0 ACGTA * NM:i:0 MD:Z:5');
  expect([hsp.length, hsp.query.sequence, hsp.hit.sequence]).toEqual([5, 'ACGTA', undefined]);
  expect(hsp.blocks.map(({ hit }) => hit)).toEqual([
    { start: 11, end: 12 },
    { start: 63, end: 65 },
  ]);
});

test('the reads of a pair are two queries, and one that is not mapped has no hits though it has a place', async () => {
  const records = await recordsOf(sam('r 73 t 5 60 4M = 5 0 ACGT IIII', 'r 133 t 5 0 * = 5 0 TTTTT IIIII'));
  expect(records.map(({ query, hits }) => [query.name, query.length, hits.length])).toEqual([
    ['r/1', 4, 1],
    ['r/2', 5, 0],
  ]);
});

test('without a header the lengths come from --sizes, whatever the name', async () => {
  const [record] = await recordsOf('r\t0\tconstructor\t1\t60\t4M\t*\t0\t0\t*\t*\n', { sizes: { constructor: 7 } });
  expect(record.hits[0].length).toBe(7);
});

test('an MD that an edit of the CIGAR has left behind is not used', async () => {
  const text = sam('r 0 t 1 60 1S3M * 0 0 ACGT * MD:Z:4');
  expect(await warningsOf(text)).toMatchObject([{ code: 'STALE_MD', line: 2 }]);
  expect((await resultsOf(text))[0].hits[0].hsps[0].hit.sequence).toBeUndefined();
});

test("BLAST's references are its queries, and its NM leaves out mismatches", async () => {
  const [, minus] = await recordsOf(fixture('sam/blastn-2.12.sam'));
  expect(minus).toMatchObject({
    algorithm: 'BLASTN',
    query: { name: 'minus', length: 308 },
    hits: [{ name: 'chrB', length: 960 }],
  });
  expect(minus.hits[0].hsps[0]).toMatchObject({
    identical: 262,
    length: 273,
    query: { start: 10, end: 278 },
    hit: { start: 31, end: 300, strand: -1 },
  });
});

test("BLAST's numbers in place of names get a warning with the way out", async () => {
  const text = fixture('sam/blastn-2.12.sam').toString().replaceAll('\tplus', '\tQuery_1');
  expect(await warningsOf(text)).toMatchObject([{ message: expect.stringContaining('-parse_deflines') }]);
});

test("DIAMOND's frames and frameshifts place the query", async () => {
  const text = fixture('sam/diamond-2.1.3-blastx.sam').toString();
  const [, reverse, , shifted] = await resultsOf(text);
  expect(reverse.hits[0].hsps[0].query).toMatchObject({ start: 6, end: 395, strand: -1, frame: -2 });
  const [hsp] = shifted.hits[0].hsps;
  expect([hsp.query.end, hsp.length, hsp.cigar(), hsp.query.sequence]).toEqual([390, 130, '130M', undefined]);
  expect(await parseErrorOf(text.replace(/^@.*\n|^\w+\t4\t.*\n/gm, ''))).toMatchObject({ code: 'AMBIGUOUS' });
});

test('gaps at the ends are clips if NM leaves them out, as VSEARCH does, and else gaps', async () => {
  const hsp = await hspOf('r 0 t 1 255 2D4M1I * 0 0 ACGTA * NM:i:1 MD:Z:0^GG1T2');
  expect(hsp.toJSON()).toMatchObject({
    length: 4,
    identical: 3,
    query: { start: 1, end: 4 },
    hit: { start: 3, end: 6, sequence: 'ATGT' },
  });
  expect((await hspOf('r 0 t 1 255 4M1I * 0 0 ACGTA * NM:i:2 MD:Z:1T2')).length).toBe(5);
});

test("MMseqs2's SAM, which has no clips, is refused", async () => {
  const text = `@HD\tVN:1.4\tSO:queryname\n${sam('r 16 t 49 254 4M * 0 0 ACGT * AS:i:8 NM:i:0')}`;
  expect(await parseErrorOf(text)).toMatchObject({
    code: 'UNSUPPORTED',
    reason: expect.stringContaining('--format-mode 4'),
  });
});

test.each([
  ['r 0 t 1 60 4M * 0 0', 'at least 11 columns'],
  ['r 0 t 1 60 4M * 0 0 ACG *', 'the CIGAR tells of 4'],
  ['r 0 t 1 60 4M * 0 0 ACGT II', 'QUAL has 2'],
  ['r 0 t 1 60 2M1S2M * 0 0 * *', 'CIGAR cannot be read'],
  ['r 0 t 899 60 4M * 0 0 * *', '899-902 is not a stretch'],
])('%s is an error at its line', async (line, reason) => {
  expect(await parseErrorOf(sam(line))).toMatchObject({ line: 2, reason: expect.stringContaining(reason) });
});
