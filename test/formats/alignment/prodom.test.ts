import { expect, test } from 'vitest';
import { fixture, parseErrorOf, recordsOf } from '../../support/library.js';

const FAMILIES = fixture('prodom/written.prodom').toString();

test('each family is an alignment with positions, weights and a consensus', async () => {
  const [first, second] = await recordsOf(FAMILIES);
  expect(first).toMatchObject({
    id: '21',
    accession: 'PD900001',
    columnAnnotations: [{ tag: 'seq_cons', value: 'MKTAYIAKQR--QISFVKSH' }],
  });
  expect(first.sequences[0]).toEqual({
    id: 'Q00001|KIN1_ALPHA',
    start: 12,
    end: 29,
    strand: 1,
    sequence: 'MKTAYIAKQR--QISFVKSH',
    annotations: [{ tag: 'WT', value: '0.62' }],
  });
  expect(second.sequences).toHaveLength(2);
});

test.each([
  [/AL Q00002.*\n/, 'has 2 rows, but its ID line says 3'],
  [/GDQ/, 'has 17 columns, but the family has 20'],
  [/^\/\/\n/m, 'lacks its closing'],
])('a family without %s is an error', async (part, reason) => {
  expect((await parseErrorOf(FAMILIES.replace(part, ''))).reason).toContain(reason);
});
