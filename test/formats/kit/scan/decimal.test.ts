import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decimal } from '../../../../src/formats/kit/scan/decimal.js';
import { rounds } from '../../../support/effort.js';

test('digits and a power of ten give the double that Number gives', () => {
  const digits = fc.oneof(fc.nat(999), fc.nat(999_999), fc.maxSafeNat());
  const same = (value, power) => {
    expect(decimal(value, power)).toBe(Number(`${value}e${power}`));
  };
  fc.assert(fc.property(digits, fc.integer({ min: -330, max: 30 }), same), { seed: 1, numRuns: rounds(10_000) });
});
