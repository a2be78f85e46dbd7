import { describe, expect, test } from 'vitest';
import { fixture, parseErrorOf, recordsOf, resultsOf, warningsOf } from '../../../support/library.js';

const report = (name) => fixture(`fasta-search/${name}`).toString();
const protein = report('fasta-36.3.8.txt');
const hspsOf = async (text) => (await recordsOf(text)).flatMap(({ hits }) => hits.flatMap(({ hsps }) => hsps));

/** A report in the manner of version 3.3. */
const old = (body, opening = 'q.fa: 12 aa\n >pep a peptide') => ` FASTA searches a protein or DNA sequence data bank
 version 3.3t08 Jan. 17, 2001

${opening}
 vs  lib.fa library

    400 residues in     3 sequences
FASTA (3.36 June 2000) function [optimized, BL50 matrix (15:-5)] ktup: 2
 join: 36, opt: 24, gap-pen: -12/ -2, width:  16
The best scores are:                                       opt bits E(3)
hit one                                            (  14)   40   15   0.002

${body}

12 residues in 1 query   sequences
400 residues in 3 library sequences

Function used was FASTA [version 3.3t08 Jan. 17, 2001]
`;
const pairwise = (lines) => `>>hit one                                                 (14 aa)
 initn:  40 init1:  40 opt:  40  Z-score: 90.1  bits: 15.2 E(): 0.002
Smith-Waterman score: 40;  80.000% identity (80.000% ungapped) in 5 aa overlap (3-7:5-9)

${lines.join('\n')}
`;
const BLOCK = [
  '                 10',
  'pep      GGWHCYKPPPPP',
  '           :::.:',
  'hit    DDDDWHCFKEEEEE',
  '               10',
];

describe('-m 0', () => {
  test('the query, the library and the settings are read', async () => {
    expect(await recordsOf(protein)).toMatchObject([
      {
        algorithm: 'FASTA',
        algorithmVersion: '36.3.8i',
        query: { name: 'kinA', description: 'first query', length: 84 },
        database: { name: 'p.fa', entries: 4, letters: 384 },
        parameters: { matrix: 'BL50', gapOpen: -10, gapExtend: -2, ktup: 2 },
      },
      { query: { name: 'lonely' }, hits: [] },
    ]);
  });

  test('context is not part of the HSP', async () => {
    expect((await hspsOf(protein))[1]).toMatchObject({
      evalue: 1.2e-24,
      bits: 95.6,
      score: 332,
      length: 82,
      identical: Math.round(0.744 * 82),
      conserved: Math.round(0.78 * 82),
      query: { start: 2, end: 79, strand: 0, sequence: expect.stringMatching(/^PSKFRNL--WEH.*DEAGQ$/) },
      hit: { start: 32, end: 110, strand: 0, sequence: expect.stringMatching(/^PTRWFRLGNWEH.*KEAGQ$/) },
      extra: { initn: 632, init1: 332, zScore: 486, alignmentScore: 417 },
    });
  });

  test('>-- is another HSP of the same hit, and a hit without an alignment is kept', async () => {
    const [{ hits }] = await recordsOf(protein);
    expect(hits.map(({ hsps }) => hsps.length)).toEqual([1, 2, 0]);
    expect(hits[2]).toMatchObject({ name: 'faint', length: 44, significance: 8.5e-5, bits: 27.4, score: 79 });
  });

  test('a reversed query has forward positions and the minus strand', async () => {
    const [hsp] = await hspsOf(report('fasta-36.3.8-dna.txt'));
    expect(hsp).toMatchObject({ query: { start: 11, end: 141, strand: -1 }, hit: { start: 21, end: 151, strand: 1 } });
  });

  test('a global alignment keeps the gaps at its ends', async () => {
    const [{ query, hit }] = await hspsOf(report('ggsearch-36.3.8.txt'));
    expect([query.sequence.slice(-8), hit.sequence.slice(0, 10)]).toEqual(['SA------', '--------WE']);
  });

  test('lalign has no list and its own line of scores', async () => {
    expect((await hspsOf(report('lalign-36.3.8.txt')))[1]).toMatchObject({ score: 332, bits: 104.6, evalue: 2.3e-27 });
  });

  test('a title that -L wrapped is joined', async () => {
    const [{ hits }] = await recordsOf(report('ssearch-36.3.8-m9i.txt'));
    expect(hits[0].description).toMatch(/with a description that is long enough to be cut in the list$/);
  });

  test.each([
    ['UTF-8', (text) => Buffer.from(text.replace('hit    D', 'hét   D'))],
    ['Latin-1', (text) => Buffer.from(text.replace('hit    D', 'hét    D'), 'latin1')],
  ])('a label in %s does not shift its row', async (_, encode) => {
    expect((await hspsOf(encode(old(pairwise(BLOCK)))))[0].hit.sequence).toBe('WHCFK');
  });

  test('a mark one column past the end, as version 3.3 prints it, is dropped', async () => {
    expect((await hspsOf(old(pairwise(BLOCK.with(2, `${BLOCK[2]}.`)))))[0].midline).toBe(':::.:');
  });
});

describe('translated sides', () => {
  test('frameshifts stay in the row, and frames are those of BLAST', async () => {
    expect(await hspsOf(report('fastx-36.3.8.txt'))).toMatchObject([
      {
        length: 75,
        gaps: 5,
        query: { start: 23, end: 239, strand: 1, frame: 2, sequence: expect.stringContaining('TD\\RN') },
      },
      { query: { start: 18, end: 223, strand: -1, frame: -1, sequence: expect.stringContaining('TD/WN') } },
    ]);
  });

  test('tfasty gets back its last codon, so that its residues can be placed', async () => {
    const [{ hits }] = await resultsOf(report('tfasty-36.3.8.m10'));
    expect(hits.map(({ hsps }) => hsps[0].range('hit'))).toEqual([
      { start: 23, end: 239 },
      { start: 18, end: 223 },
    ]);
    expect(hits[0].hsps[0].seqInds('hit').at(-1)).toBe(239);
  });

  test('the positions of tfasts are moved into their frame and onto the forward strand', async () => {
    expect(await hspsOf(report('tfasts-36.3.8.txt'))).toMatchObject([
      { hit: { start: 257 - 114, end: 257 - 40, strand: -1, frame: -1 } },
      { hit: { start: 38, end: 112, strand: 1, frame: 2 } },
    ]);
  });
});

describe('-m 9 and -m 10', () => {
  test('the list of -m 9 gives HSPs to hits without alignments', async () => {
    const [{ hits }] = await recordsOf(report('fasta-36.3.8-m9c.txt'));
    expect(hits[1].hsps).toMatchObject([
      {
        length: 82,
        identical: 61,
        conserved: 64,
        gaps: 7,
        query: { start: 2, end: 79 },
        extra: { aln_code: '=7+2=19-3=23+2=26' },
      },
      { length: 72, hit: { start: 130, end: 201 } },
    ]);
  });

  test('the list of -m 9i has no positions, so its values stay on the hit', async () => {
    const [{ hits }] = await recordsOf(report('ssearch-36.3.8-m9i.txt'));
    expect(hits[1]).toMatchObject({ name: 'once', score: 375, extra: { '%_sim': 0.8, alen: 75 }, hsps: [] });
  });

  test('-m 10 gives the alignments of -m 0', async () => {
    // The statistics come from shuffles, so they differ from run to run.
    const steady = async (name) => (await hspsOf(report(name))).map(({ evalue, bits, extra, ...rest }) => rest);
    expect(await steady('fasta-36.3.8-dna.m10')).toEqual(await steady('fasta-36.3.8-dna.txt'));
  });

  test('-m 10 without a match line is cut by positions, and counts similar columns from their fraction', async () => {
    const side = (name, length, start, row) =>
      `>${name} ..\n; sq_len: ${length}\n; al_start: ${start}\n; al_stop: ${start + 4}\n; al_display_start: 1\n${row}\n`;
    const body = `>>hit one\n; sw_s-w opt:  40\n; sw_expect:  0.002\n; sw_sim: 1.000\n; sw_overlap: 5\n`;
    const text = old(`${body}${side('pep', 12, 3, '--GGWHCYKPPPPP')}${side('hit', 14, 5, 'DDDDWHCFKEEEEE')}>>><<<`);
    expect(await hspsOf(text)).toMatchObject([{ score: 40, identical: 4, conserved: 5, hit: { sequence: 'WHCFK' } }]);
  });
});

describe('whole files', () => {
  test.each([
    ['q.fa: 12 aa\n >pep a peptide', { name: 'pep', description: 'a peptide' }],
    [' q.fa, 12 aa', { name: 'q.fa' }],
    ['  1>>>pep a peptide 12 aa - 12 aa', { name: 'pep', description: 'a peptide' }],
    ['Query: pep, 12 aa\n  1>>>pep  - 12 aa - 12 aa', { name: 'pep' }],
    ['  1>>>pep - 12 aa in 2 fragments', { name: 'pep' }],
  ])('the query is read from %j', async (opening, query) => {
    expect((await recordsOf(old(pairwise(BLOCK), opening)))[0].query).toEqual({ ...query, length: 12 });
  });

  test('joined reports are all read', async () => {
    const results = await recordsOf(protein + old(pairwise(BLOCK)) + report('lalign-36.3.8.txt'));
    expect(results.map((result) => result.algorithmVersion)).toEqual(['36.3.8i', '36.3.8i', '3.3t08', '36.3.8i']);
  });

  test('a report without its footer is cut short', async () => {
    const cut = protein.slice(0, protein.indexOf('Function used'));
    expect(await parseErrorOf(cut)).toMatchObject({ code: 'TRUNCATED' });
    expect(await parseErrorOf(cut + protein)).toMatchObject({ code: 'TRUNCATED' });
  });

  test('a row that lost a residue is an error, and lenient reading goes on at the next query', async () => {
    const text = protein.replace('WEHARFKMHN', 'WEHARKMHN');
    expect(await parseErrorOf(text)).toMatchObject({ code: 'MALFORMED' });
    expect((await recordsOf(text, { lenient: true })).map(({ query }) => query.name)).toEqual(['lonely']);
  });

  test('another layout is refused with the options that can be read', async () => {
    const error = await parseErrorOf(old(pairwise(BLOCK.with(2, '              x'))));
    expect(error).toMatchObject({ code: 'UNSUPPORTED', reason: expect.stringMatching(/-m 0, 9 or 10/) });
  });

  test('a name that fills its column and a position beyond the length are warned of', async () => {
    const long = protein.replace(/^faint a weak one {34}/m, 'n'.repeat(50));
    expect(await warningsOf(long)).toMatchObject([{ code: 'CUT_NAME' }]);
    expect(await warningsOf(old(pairwise(BLOCK).replace('(14 aa)', '(8 aa)')))).toMatchObject([
      { code: 'PART_LENGTH' },
    ]);
  });
});

test('-m 10 together with -m 9c ends each alignment with its code', async () => {
  const text = report('fasta-36.3.8-dna.m10').replace(/^; al_cons:\n(?:[ :.-]+\n)+/m, '$&; al_code: =19-3=114\n');
  expect((await hspsOf(text))[0].extra.aln_code).toBe('=19-3=114');
});

test('a report that is cut after ">>>///" delivers its last query before it fails', async () => {
  const text = report('fasta-36.3.8-dna.m10');
  const cut = text.replace(/(?<=>>>\/\/\/\n).*/s, '');
  expect((await parseErrorOf(cut)).reason).toContain('Function used was');
  expect(await recordsOf(cut, { lenient: true })).toEqual(await recordsOf(text));
});

test.each([
  ['a negative e-value', report('fasta-36.3.8-dna.m10').replace('_expect: ', '$&-'), 'negative'],
  ['an identity above 1', report('fasta-36.3.8-m9c.txt').replace(/\t[01]\.\d{3}/g, '\t7.000'), 'not a fraction'],
])('%s is an error', async (_, text, reason) => {
  expect((await parseErrorOf(text)).reason).toContain(reason);
});
