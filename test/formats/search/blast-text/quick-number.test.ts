import fc from 'fast-check';
import { expect, it } from 'vitest';
import { quickNumber } from '../../../../src/formats/search/blast-text/quick-number.js';

it("gives the very double that Number gives for BLAST's forms", () => {
  const forms = fc.stringMatching(/^[0-9]{1,5}(\.[0-9]{0,4})?(e-[0-9]{1,3})?$/);
  fc.assert(
    fc.property(forms, (text) => Object.is(quickNumber(text), Number(text))),
    { seed: 1, numRuns: 5000 },
  );
});

it.each(['', '.', '-1', 'e-5', '1e', '1e-', '1.2.3', '1e-0.4', '1,000', '1234567890123456789'])(
  'leaves %j to others',
  (text) => {
    expect(quickNumber(text)).toBeUndefined();
  },
);
