import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fixed, formatBits, formatEvalue } from '../../../../src/formats/kit/blast/scores.js';
import { decimal } from '../../../../src/formats/kit/scan/decimal.js';
import * as print from '../../../../src/formats/kit/table/print-numbers.js';

const check = (arbitrary, assertion) =>
  fc.assert(
    fc.property(arbitrary, (value) => void assertion(value)),
    { seed: 5, numRuns: 5000 },
  );

function printed(put, ...args) {
  const bytes = Buffer.alloc(print.LONGEST_NUMBER);
  return bytes.toString('latin1', 0, put(bytes, 0, ...args));
}

/** Few digits make ties and borders likely. */
const decimals = (min, max) =>
  fc
    .tuple(fc.oneof(fc.nat(9999), fc.constantFrom(9, 1000, 9995, 9999), fc.nat()), fc.integer({ min, max }))
    .map(([digits, exponent]) => Number(`${digits}e${exponent}`));
const evalues = fc.oneof(decimals(-330, 0), decimals(-8, 0), fc.double({ min: 0, max: 1e30, noNaN: true }));

it('prints e-values as the exact formatter does', () => {
  check(evalues, (value) => expect(printed(print.putEvalue, value, true)).toBe(formatEvalue(value, 2)));
});

it('prints bit scores as the exact formatter does', () => {
  check(decimals(-4, 2), (value) => expect(printed(print.putBits, value, true)).toBe(formatBits(value)));
});

it('prints percentages as the exact formatter does', () => {
  check(fc.tuple(fc.nat(640), fc.integer({ min: 1, max: 640 })), ([part, whole]) => {
    const percent = (part / whole) * 100;
    expect(printed(print.putFixed, percent, 3, true)).toBe(fixed(percent, 3));
  });
});

it('loses nothing of a number that it is not to round', () => {
  check(evalues, (value) => {
    expect(Number(printed(print.putEvalue, value, false))).toBe(value);
    expect(Number(printed(print.putBits, value, false))).toBe(value);
    expect(printed(print.putNumber, value)).toBe(String(value));
  });
});

it('makes the same double of digits as Number does', () => {
  check(fc.tuple(fc.oneof(fc.nat(999), fc.nat()), fc.integer({ min: -330, max: 30 })), ([digits, exponent]) => {
    expect(decimal(digits, exponent)).toBe(Number(`${digits}e${exponent}`));
  });
});
