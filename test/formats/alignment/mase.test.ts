import { expect, test } from 'vitest';
import { lines } from '../../support/alignments.js';
import { parseErrorOf, recordsOf } from '../../support/library.js';

test('comments describe the row after them, and rows may differ in length', async () => {
  expect(await recordsOf(lines(';; made up', ';first', '; row', 'a b', 'AC', 'GT', ';no comment', 'c', 'AC'))).toEqual([
    {
      type: 'alignment',
      annotations: [{ tag: 'CC', value: 'made up' }],
      sequences: [
        { id: 'a b', description: 'first row', sequence: 'ACGT' },
        { id: 'c', sequence: 'AC' },
      ],
    },
  ]);
});

test.each([';', ';\nb'])('a file that ends in %j is cut short', async (end) => {
  expect((await parseErrorOf(lines(';;', ';', 'a', 'AC', end))).code).toBe('TRUNCATED');
});
