import fc from 'fast-check';
import { expect, test } from 'vitest';
import { distanceMatrix } from '../../../src/operations/alignment/distances.js';
import { alignmentOf } from '../../model/alignment/rows.js';

const firstRow = (metric, ...texts) => [...distanceMatrix(alignmentOf(...texts), metric)][0];

test('the metrics differ in what they make of gaps, and none minds case or the gap character', () => {
  const rows = ['ACGT-A', 'acgt.a', 'AC-GTA'];
  expect(firstRow('p', ...rows)).toEqual([0, 0, 0.25]);
  expect(firstRow('hamming', ...rows)).toEqual([0, 0, 3]);
  expect(firstRow('levenshtein', ...rows)).toEqual([0, 0, 0]);
});

test('only the Levenshtein distance takes unaligned rows', () => {
  expect(firstRow('levenshtein', 'ACGT', 'AG')).toEqual([0, 2]);
  expect(() => firstRow('p', 'ACGT', 'AG')).toThrow('not aligned');
});

test('each p-distance is that of a plain count, or absent without shared columns', () => {
  const count = (a, b) => {
    const pairs = [...a].map((letter, at) => (letter + b[at]).toUpperCase()).filter((pair) => !/[-?]/.test(pair));
    return pairs.length === 0 ? undefined : pairs.filter(([x, y]) => x !== y).length / pairs.length;
  };
  const rows = fc
    .integer({ min: 1, max: 100 })
    .chain((length) => fc.array(fc.stringMatching(new RegExp(`^[AaQq1*?-]{${length}}$`)), { maxLength: 5 }));
  const property = fc.property(rows, (texts) => {
    const expected = texts.map((a, i) => texts.map((b, j) => (i === j ? 0 : count(a, b))));
    expect([...distanceMatrix(alignmentOf(...texts), 'p')]).toEqual(expected);
  });
  fc.assert(property, { seed: 4 });
});
