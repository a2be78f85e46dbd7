import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MajorityTally } from '../../../src/operations/alignment/consensus.js';
import { alignmentOf } from '../../model/alignment/rows.js';

function consensusOf(rows) {
  const summaries = [];
  const tally = new MajorityTally(0, (summary) => summaries.push(summary));
  rows.forEach((row, at) => {
    tally.alignment(alignmentOf(row), { isFirst: at === 0, isLast: at === rows.length - 1 });
  });
  return summaries[0].consensus();
}

test('rows that come one at a time give the commonest residue of each column', () => {
  const row = fc.string({ unit: fc.constantFrom(...'AAAAAAACG-'), minLength: 11, maxLength: 11 });
  const property = fc.property(fc.array(row, { minLength: 1, maxLength: 150, size: 'max' }), (rows) => {
    const commonest = (column) => {
      const count = (residue) => rows.filter((text) => text[column] === residue).length;
      return [...'ACG'].filter(count).sort((a, b) => count(b) - count(a))[0] ?? '?';
    };
    expect(consensusOf(rows)).toBe(Array.from({ length: 11 }, (_, column) => commonest(column)).join(''));
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test.each([1, 64, 90])('a short row after %i others is an error', (before) => {
  expect(() => consensusOf([...Array(before).fill('AC'), 'A', ...Array(70).fill('AC')])).toThrow('has 1 columns');
});
