import { expect, test } from 'vitest';
import { Hit, Hsp, Result } from '../../../src/index.js';
import { longTest } from '../../support/effort.js';

const hspAt = (start, query, hit, bits) => {
  const side = (sequence) => ({ start, end: start + query.length - 1, strand: 1, sequence });
  const conserved = [...query].filter((base, at) => base === hit[at]).length;
  return new Hsp({ bits, score: bits * 2, evalue: 1 / bits, conserved, query: side(query), hit: side(hit) });
};

// Positions 1 to 6 with one mismatch, and the better HSP at 5 to 10, with a mismatch at 5.
const overlapping = () =>
  new Hit({ name: 'h', length: 40 }, [hspAt(1, 'AAAAAA', 'ACAAAA', 10), hspAt(5, 'AAAAAA', 'CAAAAA', 20)], {
    name: 'q',
    length: 20,
  });

test('coverage and identity count overlaps once, by the better HSP', () => {
  const hit = overlapping();
  expect([hit.coverage(), hit.coverage('hit'), hit.fracIdentical(), hit.fracConserved('hit')]).toEqual([
    0.5, 0.25, 0.8, 0.8,
  ]);
});

test('identity over HSPs without rows is known only if they do not overlap in part', () => {
  const bare = (start) => new Hsp({ length: 10, identical: 9, query: { start, end: start + 9 }, hit: {} });
  expect(new Hit({ name: 'h' }, [bare(1), bare(11)]).fracIdentical()).toBe(0.9);
  expect(new Hit({ name: 'h' }, [bare(1), bare(6)]).fracIdentical()).toBeUndefined();
});

test("a hit's scores are the report's, else its best HSP's", () => {
  const hit = overlapping();
  expect([hit.bits, hit.score, hit.significance, hit.totalBits(), hit.totalScore(), hit.bestHsp()]).toEqual([
    20,
    40,
    0.05,
    30,
    60,
    hit.hsps[1],
  ]);
  expect(new Hit({ name: 'h', bits: 28 }, hit.hsps).bits).toBe(28);
});

test.each([
  ['gi|34395933|sp|P00561.2|AK1H_ECOLI', '34395933', 'P00561', 2],
  ['tr|A0A024R161|A0A024R161_HUMAN', undefined, 'A0A024R161', undefined],
  ['ref|NP_414543.1|', undefined, 'NP_414543', 1],
  ['NZ_CP009072.1', undefined, 'NZ_CP009072', 1],
  ['pdb|1ABC|A', undefined, '1ABC_A', undefined],
  ['pir||S12345', undefined, 'S12345', undefined],
  ['contig7.1', undefined, undefined, undefined],
])('the name %s has its gi, accession and version', (name, gi, accession, version) => {
  const hit = new Hit({ name });
  expect([hit.gi, hit.accession, hit.version]).toEqual([gi, accession, version]);
});

test('iterations tell new, known and included hits', () => {
  const hit = (name, iteration, significance) => ({ name, iteration, significance, hsps: [] });
  const hits = [hit('a', 1, 1e-9), hit('b', 1, 0.5), hit('a', 2, 1e-12), hit('c', 2, 0.004)];
  const { iterations } = Result.fromJSON({
    type: 'result',
    query: { name: 'q' },
    rounds: 3,
    inclusionThreshold: 0.005,
    hits,
  });
  const names = (key) => iterations.map((round) => round[key].map(({ name }) => name).join(''));
  expect([names('newHits'), names('knownHits'), names('includedHits')]).toEqual([
    ['ab', 'c', ''],
    ['', 'a', ''],
    ['a', 'ac', ''],
  ]);
});

longTest('identity over very many HSPs counts each position once', () => {
  // Every other HSP lies within the one before it, and is worse.
  const hsps = Array.from({ length: 40_000 }, (_, at) =>
    at % 2 === 0 ? hspAt(at * 3 + 1, 'AAAA', 'AACA', 200 + (at % 89)) : hspAt(at * 3 - 1, 'AA', 'AA', 1),
  );
  expect(new Hit({ name: 'h' }, hsps).fracIdentical()).toBe(0.75);
});

test('similarity over overlapping protein HSPs without a match line is not known', () => {
  const side = (start) => ({ start, end: start + 3, strand: 0, sequence: 'MKVL' });
  const hsps = [1, 3].map((start) => new Hsp({ conserved: 4, query: side(start), hit: side(start) }));
  expect(new Hit({ name: 'h' }, hsps).fracConserved()).toBeUndefined();
});
