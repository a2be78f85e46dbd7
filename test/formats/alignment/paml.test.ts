import { expect, test } from 'vitest';
import { lines, pairsOf } from '../../support/alignments.js';
import { parseErrorOf, recordsOf, warningsOf } from '../../support/library.js';

const ROWS = [
  ['big cat', 'ACGTAC'],
  ['dog', 'ACGTTT'],
];
const DATA = ['big cat', 'ACG TAC', 'dog', 'ACG TTT'];

test.each([
  ['names with a space', ['2 6', 'big cat  ACGTAC', 'dog  ACGTTT']],
  ['counts beside the lines', ['2 6', 'big cat', 'ACG 3', 'TAC 6', 'dog', 'ACG 3', 'TTT 6']],
  ['numbered blocks and dots', ['2 6 I', 'big cat', 'dog', '1', 'ACG', '...', '4', 'TAC', '.TT']],
  ["FASTA's marks and a closing star", ['2 6', '>', 'big cat', 'ACGTAC*', '>', 'dog', 'ACGTTT*']],
  ['notes', ['2 6', ...DATA, '', 'Made up (for a test).', 'ACGTAC']],
  ['spare headers', ['2 6', ...DATA, '2 6 G', 'G 2', '111222', '// end of file', '1 6', '______']],
])('a file with %s is read', async (_, body) => {
  expect((await recordsOf(lines(...body))).map(({ sequences }) => sequences.map(Object.values))).toEqual([ROWS]);
});

test.each([
  ['their lengths', ['2 6 G', 'G 2 2 4'], [[{ start: 1, end: 2 }], [{ start: 3, end: 6 }]]],
  ['their lengths in codons', ['2 6 G', 'G 2', '1 1'], [[{ start: 1, end: 3 }], [{ start: 4, end: 6 }]]],
  [
    'a mark for each site',
    ['2 6 G', 'G2', '121', '212'],
    [[{ start: 1, end: 5, step: 2 }], [{ start: 2, end: 6, step: 2 }]],
  ],
  ['a mark for each codon', ['2 6 G', 'G 2', '21'], [[{ start: 4, end: 6 }], [{ start: 1, end: 3 }]]],
  ['codon position', ['2 6 GC'], [1, 2, 3].map((start) => [{ start, end: start + 3, step: 3 }])],
])('genes by %s become charsets', async (_, head, ranges) => {
  const [{ charsets, sequences }] = await recordsOf(lines(...head, ...DATA));
  expect([charsets.map((set) => set.ranges), sequences.map(Object.values)]).toEqual([ranges, ROWS]);
});

test('notes get a warning with their first line, and a data set after them is read', async () => {
  const text = lines('2 6', ...DATA, '', 'The same, again:', '2 6', ...DATA);
  expect(await recordsOf(text)).toHaveLength(2);
  expect(await warningsOf(text)).toMatchObject([{ code: 'NOTES_SKIPPED', line: 7 }]);
});

test.each([
  ['more rows', ['1 6', 'cat  ACGTAC', 'dog  ACGTTT'], 'goes on after'],
  ['more blocks', ['2 6', 'cat  ACGTAC', 'dog  ACGTTT', '', 'TAC', 'TTT'], 'goes on after'],
  ['longer rows', ['2 5', ...DATA], "more than the header's 5 columns"],
  ['genes that do not fit', ['2 6 G', 'G 2 2 3', ...DATA], 'option G'],
  ['site patterns', ['2 6 P', ...DATA, '1 1 1 1 1 1'], 'option P'],
])('a file with %s is refused', async (_, body, reason) => {
  expect((await parseErrorOf(lines(...body))).reason).toContain(reason);
});

test('a file with notes may have more than its header counts, which is told', async () => {
  const text = lines('1 6', 'cat  ACGTAC', 'dog  ACGTTT', '// end of file');
  expect(await pairsOf(text)).toEqual([['cat', 'ACGTAC']]);
  expect(await warningsOf(text)).toMatchObject([{ code: 'ROWS_SKIPPED', line: 3 }]);
});

test.each([[['1', '(1,2);']], [['  2', '(cat, dog);', '(dog, cat);']], [['(cat:0.1,dog:0.2);']]])(
  'the trees %j after the data are notes, and no rows',
  async (trees) => {
    const text = lines('2 6', 'big cat  ACGTAC', 'dog  ACGTTT', ...trees);
    expect(await pairsOf(text)).toEqual(ROWS);
    expect(await warningsOf(text)).toMatchObject([{ code: 'NOTES_SKIPPED', line: 4 }]);
  },
);
