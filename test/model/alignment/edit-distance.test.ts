import fc from 'fast-check';
import { test } from 'vitest';
import { countEdits, weighEdits } from '../../../src/model/alignment/edit-distance.js';

test('the bit-parallel count agrees with the plain table across several words', () => {
  const text = fc.string({ unit: fc.constantFrom('A', 'C', 'λ'), maxLength: 140, size: 'max' });
  const costs = { insertion: 1, substitution: 1, deletion: 1 };
  fc.assert(
    fc.property(text, text, (a, b) => countEdits(a, b) === weighEdits(a, b, costs)),
    { seed: 5, numRuns: 500 },
  );
});
