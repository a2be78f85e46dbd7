import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ByteScanner, NO_NUMBER, quickNumber } from '../../../../src/formats/kit/scan/byte-scanner.js';
import { decimal } from '../../../../src/formats/kit/scan/decimal.js';

test('digits and a power of ten give the double that Number gives', () => {
  const digits = fc.oneof(fc.nat(999), fc.nat(999_999), fc.maxSafeNat());
  const same = (value, power) => decimal(value, power) === Number(`${value}e${power}`);
  fc.assert(fc.property(digits, fc.integer({ min: -330, max: 30 }), same), { seed: 1, numRuns: 50_000 });
});

test.each([
  ['408', 408],
  ['42.8', 42.8],
  ['2.30499e-55', 2.30499e-55],
  ['1.683E+05', 168300],
  ['e-100', NO_NUMBER],
  ['1e5', NO_NUMBER],
  ['1234567890123456', NO_NUMBER],
])('the scanner reads %s as %s', (text, value) => {
  expect(new ByteScanner(Buffer.from(`${text}\n`)).decimal()).toBe(value);
});

test("quickNumber gives the very double that Number gives for BLAST's forms", () => {
  const forms = fc.stringMatching(/^[0-9]{1,5}(\.[0-9]{0,4})?(e-[0-9]{1,3})?$/);
  fc.assert(
    fc.property(forms, (text) => Object.is(quickNumber(text), Number(text))),
    { seed: 1, numRuns: 5000 },
  );
});

test.each(['', '.', '-1', 'e-5', '1e', '1e-', '1.2.3', '1e-0.4', '1,000', '1\u0130', '1234567890123456789'])(
  'quickNumber leaves %j to others',
  (text) => {
    expect(quickNumber(text)).toBeUndefined();
  },
);
