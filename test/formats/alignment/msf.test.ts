import { expect, test } from 'vitest';
import { lines, pairsOf, rowsOf } from '../../support/alignments.js';
import { convertToText, fixture, parseErrorOf, warningsOf } from '../../support/library.js';

/** The checksum of ACGT is 65 + 2 × 67 + 3 × 71 + 4 × 84. */
const msf = (length, checksum, ...body) =>
  lines(
    'Any text',
    '',
    ` x MSF: ${length} Type: N Check: 0 ..`,
    '',
    ` Name: a Len: ${length} Check: ${checksum} Weight: 1.0`,
    ` Name: b Len: ${length} Check: 0 Weight: 0.5`,
    '',
    '//',
    '',
    ...body,
  );
const codesOf = async (text) => [...new Set((await warningsOf(text)).map(({ code }) => code))];

test('rulers, groups, both gaps and weights are read', async () => {
  const text = msf(4, 748, '  1  2', 'a A C', 'b ~.', '  3', 'a GT', 'b GT');
  expect(await rowsOf(text)).toEqual([
    { id: 'a', sequence: 'ACGT' },
    { id: 'b', sequence: '~.GT', annotations: [{ tag: 'WT', value: '0.5' }] },
  ]);
  expect(await codesOf(text)).toEqual([]);
});

test.each([
  ['too great a length', 9, 748, 'WRONG_LENGTH'],
  ['too small a length', 3, 748, 'WRONG_LENGTH'],
  ['a wrong checksum', 4, 1, 'WRONG_CHECKSUM'],
])('the rows are trusted over %s, with a warning', async (_, length, checksum, code) => {
  const text = msf(length, checksum, 'a ACGT', 'b AC.T');
  expect(await pairsOf(text)).toEqual([
    ['a', 'ACGT'],
    ['b', 'AC.T'],
  ]);
  expect(await codesOf(text)).toEqual([code]);
});

test('a row that is as short as it says is padded, with a warning', async () => {
  const text = msf(4, 748, 'a ACGT', 'b AC').replace('b Len: 4', 'b Len: 2');
  expect((await pairsOf(text))[1]).toEqual(['b', 'AC~~']);
  expect(await codesOf(text)).toEqual(['SHORT_ROW']);
});

test('a file that is cut between blocks is told from a wrong length', async () => {
  const whole = fixture('msf/clustalw-2.1.msf').toString().trimEnd();
  expect((await parseErrorOf(whole.slice(0, whole.lastIndexOf('\n\n')))).code).toBe('TRUNCATED');
});

test('a row that the header does not name is an error', async () => {
  expect(await parseErrorOf(msf(4, 0, 'a ACGT', 'c ACGT', 'b ACGT'))).toMatchObject({ code: 'MALFORMED', line: 11 });
});

test('the checksums that are written are those of Clustal W', async () => {
  const input = fixture('msf/clustalw-2.1.msf');
  const checksums = (text) =>
    text
      .toString()
      .match(/Check: *\d+/g)
      .map((field) => field.replaceAll(' ', ''));
  expect(checksums(await convertToText(input, { to: 'msf' }))).toEqual(checksums(input));
});

test('a header without a type and a closing "//" are read', async () => {
  expect(await pairsOf(lines('x MSF: 4 Check: 0 ..', 'Name: a Len: 4', '//', 'a AC.T', '//'))).toEqual([['a', 'AC.T']]);
});

test.each([
  ['whole', ['a heavy chain', 'b'], ['a heavy chain', 'b'], [{ id: 'a', description: 'heavy chain' }, { id: 'b' }]],
  [
    'cut in the blocks',
    ['a heavy chain', 'b'],
    ['a heavy ch', 'b'],
    [{ id: 'a', description: 'heavy chain' }, { id: 'b' }],
  ],
  ['alike at first', ['Mus sp', 'Mus sp two'], ['Mus sp', 'Mus sp two'], [{ id: 'Mus sp' }, { id: 'Mus sp two' }]],
])('the words of names that are %s are no residues', async (_, names, printed, rows) => {
  const text = lines(
    'x MSF: 4 Type: N Check: 0 ..',
    ...names.map((name) => `Name: ${name} oo Len: 4`),
    '//',
    ...printed.map((name) => `${name}  AC GT`),
  );
  expect(await rowsOf(text)).toEqual(rows.map((row) => ({ ...row, sequence: 'ACGT' })));
});
