import { expect, test } from 'vitest';
import { formatsNamed, formatsThat } from '../../src/formats/lookup.js';

test.each(['read', 'write'])('every suffix names its format, to %s', (direction) => {
  for (const format of formatsThat(direction)) {
    for (const suffix of format.suffixes) {
      expect(formatsNamed(suffix, direction)).toContain(format);
      expect(formatsNamed(`.${suffix.toUpperCase()}`, direction)).toContain(format);
    }
  }
});

test.each([
  ['tvs', 'Did you mean tsv?'],
  ['stock', 'Did you mean stockholm?'],
  ['json', 'blast-json cannot be written. Did you mean ndjson?'],
  ['spreadsheet', 'among others: blast-tab,'],
])('%s is answered with the likely formats, not all', (typed, advice) => {
  expect(() => formatsNamed(typed, 'write')).toThrow(advice);
  expect(() => formatsNamed(typed, 'write')).not.toThrow('prodom');
});
