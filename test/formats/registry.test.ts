import { expect, test } from 'vitest';
import { registerFormat } from '../../src/index.js';
import { parseErrorOf, recordsOf } from '../support/library.js';

test('a format that is added is detected, also if such files were refused by name before', async () => {
  const vcf = '##fileformat=VCFv4.3\n';
  expect((await parseErrorOf(vcf)).reason).toContain('the input is VCF');
  const reader = {
    detect: ({ text }) => (text.startsWith('##fileformat=VCF') ? 'sure' : 'no'),
    *read(input) {
      input.emit({ type: 'resultStart', result: { query: { name: 'variants' } } });
      input.emit({ type: 'resultEnd' });
      while (!input.done) yield;
    },
  };
  registerFormat({ kind: 'search', name: 'vcf', suffixes: [], description: 'Variants', reader });
  expect(await recordsOf(vcf)).toMatchObject([{ query: { name: 'variants' } }]);
});
