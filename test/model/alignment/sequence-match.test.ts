import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  compareResidues,
  hammingDistance,
  isPartialMatch,
  levenshteinDistance,
  matchString,
} from '../../../src/index.js';
import { row } from './rows.js';

test('the Hamming distance counts differing places of texts or rows of one length', () => {
  expect(hammingDistance('GATTACA', row('GACTATA'))).toBe(2);
  expect(() => hammingDistance('GAT', 'GA')).toThrow('differ in length: 3 and 2');
});

test('the Levenshtein distance has no limit of length', () => {
  expect(levenshteinDistance('kitten', 'sitting')).toBe(3);
  expect(levenshteinDistance('AC'.repeat(2000), 'CA'.repeat(2000))).toBe(2);
});

test('insertions and deletions are those on the way from the first to the second', () => {
  const costs = { insertion: 2, deletion: 5 };
  expect([levenshteinDistance('AC', 'ACG', costs), levenshteinDistance('ACG', 'AC', costs)]).toEqual([2, 5]);
  expect(() => levenshteinDistance('A', 'C', { insertion: -1 })).toThrow(RangeError);
});

test('the Levenshtein distance follows its recursive definition for any costs', () => {
  const byDefinition = (a, b, costs) =>
    !a || !b
      ? a.length * costs.deletion + b.length * costs.insertion
      : Math.min(
          byDefinition(a.slice(1), b, costs) + costs.deletion,
          byDefinition(a, b.slice(1), costs) + costs.insertion,
          byDefinition(a.slice(1), b.slice(1), costs) + (a[0] === b[0] ? 0 : costs.substitution),
        );
  const [text, cost] = [fc.stringMatching(/^[ACG]{0,6}$/), fc.nat(3)];
  const costs = fc.record({ insertion: cost, substitution: cost, deletion: cost });
  fc.assert(
    fc.property(text, text, costs, (a, b, given) => levenshteinDistance(a, b, given) === byDefinition(a, b, given)),
    { seed: 3, numRuns: 300 },
  );
});

test('residues match in part within the default groups or given ones', () => {
  expect([isPartialMatch('G', 'I'), isPartialMatch('G', 'S'), isPartialMatch('', 'G')]).toEqual([true, false, false]);
  expect([isPartialMatch('G', 'S', [['G', 'S']]), isPartialMatch('G', 'I', ['GS'])]).toEqual([true, false]);
});

test('equal residues show themselves, partial matches + and others a dot', () => {
  expect(['D', 'E', 'K'].map((other) => compareResidues('D', other))).toEqual(['D', '+', '.']);
  expect(matchString('MKDW', 'MRAW')).toBe('M+.W');
  expect(matchString('MKDW', 'MRAW', { groups: ['AD'], equal: '|', partial: ':', mismatch: ' ' })).toBe('| :|');
  expect(() => matchString('MK', 'M')).toThrow(RangeError);
});
