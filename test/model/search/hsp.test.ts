import { describe, expect, test, vi } from 'vitest';
import { ConversionError, Hit, Hsp } from '../../../src/index.js';

//  query 11 MKV-LAGIW 18
//           M+V L   W
//  hit   21 MRVELP--W 27
const rows = { query: 'MKV-LAGIW', midline: 'M+V L   W', hit: 'MRVELP--W' };
const protein = () =>
  new Hsp(
    {
      evalue: 1e-5,
      conserved: 5,
      query: { start: 11, end: 18, strand: 0, sequence: rows.query },
      hit: { start: 21, end: 27, strand: 0, sequence: rows.hit },
      midline: rows.midline,
    },
    { algorithm: 'BLASTP', queryName: 'q', hitName: 'h', rank: 2 },
  );

describe('a protein HSP', () => {
  test('derives its counts from its rows', () => {
    const hsp = protein();
    expect([hsp.length, hsp.identical, hsp.gaps, hsp.gapOpens(), hsp.mismatches()]).toEqual([9, 4, 3, 2, 2]);
    expect(['query', 'hit', 'total'].map((side) => hsp.alignedLength(side))).toEqual([8, 7, 9]);
    expect(['query', 'hit', 'total'].map((side) => hsp.gapCount(side))).toEqual([1, 2, 3]);
    expect([hsp.fracIdentical(), hsp.fracIdentical('query'), hsp.fracConserved('hit')]).toEqual([4 / 9, 4 / 8, 5 / 7]);
  });

  test('gives the positions of its residues by class', () => {
    const hsp = protein();
    expect(hsp.seqInds('query', 'identical')).toEqual([11, 13, 14, 18]);
    expect(hsp.seqInds('hit', 'similar')).toEqual([22]);
    expect(hsp.seqInds('query', 'gap')).toEqual([16, 17]);
    expect(hsp.seqRanges('hit', 'conserved')).toEqual([
      { start: 21, end: 23 },
      { start: 25, end: 25 },
      { start: 27, end: 27 },
    ]);
  });

  test('counts matches in a range, and refuses one that leaves it', () => {
    expect(protein().matches('query')).toEqual({ identical: 4, conserved: 5 });
    expect(protein().matches('query', 12, 14)).toEqual({ identical: 2, conserved: 3 });
    expect(() => protein().matches('query', 10, 14)).toThrow(RangeError);
  });

  test('gives its rows as strings, sequences, an alignment and a CIGAR', () => {
    const hsp = protein();
    expect(['query', 'midline', 'hit'].map((row) => hsp.seqStr(row))).toEqual([rows.query, rows.midline, rows.hit]);
    expect(hsp.seq('hit').toJSON()).toMatchObject({ id: 'h', start: 21, end: 27, sequence: rows.hit });
    expect(hsp.getAln().columnFromResidueNumber('q', 14)).toBe(5);
    expect(hsp.cigar()).toBe('3M1D2M2I1M');
  });

  test('knows its search, rank and range', () => {
    const hsp = protein();
    expect([hsp.algorithm, hsp.rank, hsp.toString(), hsp.range('hit')]).toEqual([
      'BLASTP',
      2,
      '[Hsp] 2',
      { start: 21, end: 27 },
    ]);
  });
});

test('the significance is the P-value where there is one', () => {
  expect(protein().signif()).toBe(1e-5);
  expect(new Hsp({ evalue: 5.3, pvalue: 0.99, n: 3, query: {}, hit: {} })).toMatchObject({ n: 3, pvalue: 0.99 });
  expect(new Hsp({ evalue: 5.3, pvalue: 0.99, query: {}, hit: {} }).signif()).toBe(0.99);
});

test('positions on the minus strand count down from the end', () => {
  const hsp = new Hsp({
    query: { start: 1, end: 4, strand: 1, sequence: 'ACGT' },
    hit: { start: 101, end: 104, strand: -1, sequence: 'ATGT' },
  });
  expect(hsp.seqInds('hit', 'conserved')).toEqual([101, 102, 104]);
});

test('a translated residue takes three bases, and a frameshift moves those after it', () => {
  const hit = (sequence) => ({ start: 1, end: 3, strand: 0, sequence });
  const minus = new Hsp({
    query: { start: 10, end: 18, strand: -1, frame: -2, sequence: 'MKW' },
    hit: hit('MAA'),
    midline: 'M  ',
  });
  expect(minus.seqInds('query')).toEqual([16, 17, 18]);
  expect(minus.matches('query', 13, 18)).toEqual({ identical: 1, conserved: 1 });
  const shifted = new Hsp({ query: { start: 1, end: 10, strand: 1, frame: 1, sequence: 'MK\\W' }, hit: hit('AA-W') });
  expect(shifted.seqInds('query')).toEqual([8, 9, 10]);
});

test('blocks give a CIGAR on either strand', () => {
  const blocks = [
    { query: { start: 16, end: 20 }, hit: { start: 1, end: 5 } },
    { query: { start: 1, end: 13 }, hit: { start: 106, end: 118 } },
  ];
  expect(
    new Hsp({ query: { start: 1, end: 20, strand: -1 }, hit: { start: 1, end: 118, strand: 1 }, blocks }).cigar(),
  ).toBe('5M2I100D13M');
});

test('rows are read on first use and only once', () => {
  const read = vi.fn(() => rows);
  const hsp = new Hsp({ length: 9, identical: 4, gaps: 3, query: {}, hit: {}, lazyRows: { text: '', read } });
  expect([hsp.fracIdentical(), hsp.mismatches(), read.mock.calls.length]).toEqual([4 / 9, 2, 0]);
  expect([hsp.query.sequence, hsp.midline, read.mock.calls.length]).toEqual([rows.query, rows.midline, 1]);
});

test('what cannot be derived is absent, and what needs rows says so', () => {
  const hsp = new Hsp({ length: 10, query: { start: 1, end: 30, strand: 1 }, hit: { start: 1, end: 10, strand: 1 } });
  expect([hsp.identical, hsp.alignedLength('query'), hsp.cigar()]).toEqual([undefined, undefined, undefined]);
  expect(() => hsp.getAln()).toThrow(ConversionError);
});

test('rows that do not fit their positions give no positions', () => {
  const hsp = new Hsp({ query: { start: 1, end: 9, sequence: 'MK' }, hit: { start: 1, end: 2, sequence: 'MK' } });
  expect(() => hsp.seqInds('query')).toThrow(/covers 2 positions/);
});

test('bases are similar only where the report counts more positives than identities', () => {
  const side = (sequence) => ({ start: 1, end: 3, strand: 1, sequence });
  const withPositives = (conserved) => new Hsp({ conserved, query: side('ARG'), hit: side('AAG'), midline: '|+|' });
  expect([2, 3].map((count) => withPositives(count).seqInds('query', 'conserved'))).toEqual([
    [1, 3],
    [1, 2, 3],
  ]);
});

describe('frameshifts', () => {
  const shifted = new Hsp({
    query: { start: 1, end: 18, strand: 1, frame: 1, sequence: 'MK/VL-\\AG' },
    hit: { start: 1, end: 7, strand: 0, sequence: 'MK-VLE-AG' },
  });

  test('are no columns, no gaps and no insertions', () => {
    expect([shifted.length, shifted.gaps, shifted.gapOpens(), shifted.mismatches()]).toEqual([7, 1, 1, 0]);
    expect([shifted.gapCount('query'), shifted.gapCount('hit'), shifted.fracIdentical()]).toEqual([1, 0, 6 / 7]);
    expect(shifted.cigar()).toBe('4M1D2M');
  });

  test.each([{ cigar: '2M1/2M1D1\\2M' }, { btop: '2/-2-E\\-2' }])(
    'are left out of the CIGAR of a table with %j',
    (extra) => {
      expect(new Hsp({ query: {}, hit: {}, extra }).cigar()).toBe('4M1D2M');
    },
  );
});

describe("BioPerl's names", () => {
  const BY_SIDE = [
    'seqStr',
    'range',
    'alignedLength',
    'gapCount',
    'fracIdentical',
    'fracConserved',
    'matches',
    'seqInds',
    'seqRanges',
    'seq',
    'isTranslated',
  ];

  test.each(BY_SIDE)('%s takes sbjct for the hit, and refuses a name that is no side', (method) => {
    expect(protein()[method]('sbjct')).toEqual(protein()[method]('hit'));
    expect(() => protein()[method]('target')).toThrow(/"target" is not a (side|row)\. Use one of query, hit, sbjct/);
  });

  test('id, cons and match are classes and the midline', () => {
    expect(protein().seqInds('sbjct', 'id')).toEqual([21, 23, 25, 27]);
    expect(protein().seqInds('sbjct', 'cons')).toEqual([21, 22, 23, 25, 27]);
    expect(protein().seqStr('match')).toBe(rows.midline);
    expect(() => protein().seqInds('query', 'positive')).toThrow('"positive" is not a class of residues');
  });

  test.each(['coverage', 'fracIdentical', 'fracConserved'])("a hit's %s takes them too", (method) => {
    const hit = new Hit({ name: 'h', length: 70 }, [protein()]);
    expect(hit[method]('sbjct')).toBe({ coverage: 0.1, fracIdentical: 4 / 7, fracConserved: 5 / 7 }[method]);
    expect(() => hit[method]('total')).toThrow(RangeError);
  });
});
