import { expect, test } from 'vitest';
import { OptionError, SimpleAlign } from '../../../src/index.js';
import { AlignmentEditor } from '../../../src/operations/alignment/editor.js';
import { alignmentOf, namesOf, row, textsOf } from '../../model/alignment/rows.js';

const four = () => alignmentOf('ac-gt', 'tc-ga', '--Ac-', 'ag-ca');
function edit(edits, alignment = four()) {
  const editor = new AlignmentEditor(edits, () => {});
  editor.edit(alignment);
  editor.end();
  return alignment;
}

test.each([
  ['c, a', 'ca'],
  ['2-3,1,b', 'bca'],
  ['3-', 'cd'],
  [['d', '1'], 'da'],
])('the rows %j are kept in that order, each once', (rows, ids) => {
  expect(namesOf(edit({ rows })).join('')).toBe(ids);
});

test('a name picks all its rows, or with positions one, and goes before a number', () => {
  const rows = [row('A', { id: 'x', start: 5 }), row('C', { id: 'x', start: 9 }), row('G', { id: '1' })];
  const kept = ['x', 'x/9-9', '1'].map((list) => textsOf(edit({ rows: list }, new SimpleAlign(rows))));
  expect(kept).toEqual([['A', 'C'], ['C'], ['G']]);
});

test('a slice keeps rows of gaps, and may be open or too long at its end', () => {
  expect(textsOf(edit({ slice: '1-2' }))).toEqual(['ac', 'tc', '--', 'ag']);
  for (const slice of ['5', '5-', '5-80']) expect(textsOf(edit({ slice }))).toEqual(['t', 'a', '-', 'a']);
});

test('rows and columns are chosen before purging, and gap columns are dropped after it', () => {
  const edited = edit({ rows: 'd,b,a', slice: '2-4', purge: 0.9, dropGapColumns: true, sort: true, uppercase: true });
  expect([namesOf(edited), textsOf(edited)]).toEqual([
    ['b', 'd'],
    ['CG', 'GC'],
  ]);
});

test.each([
  { slice: '0-3' },
  { slice: '5-2' },
  { slice: 'a' },
  { slice: '' },
  { rows: ',' },
  { gapChar: '--' },
  { region: 'a' },
  { region: 'a:1-2', slice: '1' },
])('%j is refused before any alignment is seen', (edits) =>
  expect(() => new AlignmentEditor(edits, () => {})).toThrow(OptionError),
);

test.each([
  [{ slice: '6-9' }, '--slice begins at column 6, but the alignment has 5 columns'],
  [{ rows: 'e' }, '--rows asks for "e", but the alignment has no row of that name'],
  [{ rows: '2-5' }, '--rows asks for "2-5", but the alignment has the rows 1-4'],
])('%j names what the alignment lacks', (edits, message) => {
  expect(() => edit(edits)).toThrow(message);
});
