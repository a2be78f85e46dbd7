import { expect, test } from 'vitest';
import { lines, rowsOf } from '../../support/alignments.js';
import { convertToText, fixture, parseErrorOf, recordsOf } from '../../support/library.js';

test('a row is named by its file, and has forward positions', async () => {
  const [first, second] = await recordsOf(fixture('xmfa/written-mauve.xmfa'));
  expect(first.sequences[1]).toMatchObject({ id: 'b.fa', start: 11, end: 17, strand: -1, sequence: 'ACGA-CGT' });
  expect(second.sequences).toMatchObject([{ id: 'b.fa', start: 31, end: 34 }]);
});

test.each([
  ['Parsnp', ['##SequenceIndex 1', '##SequenceFile a.fna', '>1:5-6 + cluster1 s1:p5'], { id: 'a.fna', start: 5 }],
  [
    'Mauve with one file',
    ['#Sequence1File all.fa', '#Sequence2File all.fa', '> 2:5-6 + all.fa'],
    { id: '2', start: 5 },
  ],
  ['ClonalFrame', ['>strain/5-6 gene'], { id: 'strain', start: 5, description: 'gene' }],
])('the titles of %s are read', async (_, head, row) => {
  expect(await rowsOf(lines(...head, 'AC', '= score=3'))).toMatchObject([{ ...row, sequence: 'AC' }]);
});

test('a genome keeps its number, also where the first block lacks another', async () => {
  const text = lines(
    '#FormatVersion Mauve1',
    '> 2:1-2 + b',
    'AC',
    '= score=3',
    '> 1:0-0 + a',
    '--',
    '> 2:3-4 - b',
    'GT',
    '=',
  );
  expect(await convertToText(text, { to: 'xmfa' })).toBe(text);
});

test('a block must be whole, and after damage its other rows are no block', async () => {
  expect((await parseErrorOf(lines('#FormatVersion Mauve1', '> 1:1-2 + a', 'AC'))).code).toBe('TRUNCATED');
  const damaged = lines('> 1:1-2 + a', 'A\x01', '> 2:1-2 + b', 'AC', '=', '> 1:3-4 + a', 'GT', '=');
  expect(await recordsOf(damaged, { lenient: true })).toMatchObject([{ sequences: [{ start: 3 }] }]);
});

test.each(['==', '=end'])('%s ends a block under titles with positions', async (end) => {
  const text = lines('>1:1-2 + a', 'AC', end, '>1:3-4 + a', 'GT', end);
  expect(await recordsOf(text)).toMatchObject([{ sequences: [{ sequence: 'AC' }] }, { sequences: [{ start: 3 }] }]);
});

test("BioPerl's title without a strand keeps its name and positions", async () => {
  const [row] = await rowsOf(lines('>1:5-6 chrY', 'AC', '= score=3'));
  expect([row.id, row.start, row.end, row.strand]).toEqual(['chrY', 5, 6, undefined]);
});
