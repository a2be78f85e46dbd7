import fc from 'fast-check';
import { expect, it } from 'vitest';
import { rounds } from '../../../support/effort.js';
import { convertToText, recordsOf } from '../../../support/library.js';
import { sample } from '../../kit/table/sample.js';

const write = (input, fields, options) => convertToText(input, { to: 'csv', fields, ...options });

it.each([
  ['=SUM(A1)', "'=SUM(A1)"],
  ['+1', "'+1"],
  ['-cmd', "'-cmd"],
  ['@x', "'@x"],
  [' =1', "' =1"],
  ['a;=1', '"a;=1"'],
  ['=a,"b"', `"'=a,""b"""`],
  ["5'-end", "5'-end"],
])('writes the text %s as %s', async (description, cell) => {
  expect(await write(sample({ hit: { description } }), 'sdescription', { header: false })).toBe(`${cell}\n`);
});

it('leaves negative numbers as numbers', async () => {
  expect(await write(sample({ hsp: { score: -4 } }), 'sframe score')).toBe('sframe,score\n-1,-4\n');
});

it('reads any text back as it was', async () => {
  const texts = fc
    .string({ unit: fc.constantFrom(...`=+-@'",;#é \ta1`), minLength: 1 })
    .filter((text) => text === text.trim());
  const property = fc.asyncProperty(texts, async (description) => {
    const [result] = await recordsOf(
      await write(sample({ hit: { description } }), 'qseqid sdescription sseqid evalue'),
    );
    expect(result.hits[0].description).toBe(description);
  });
  await fc.assert(property, { seed: 3, numRuns: rounds(300) });
});
