import { describe, expect, test } from 'vitest';
import { LocatableSeq, SimpleAlign, writeAlignments } from '../../../src/index.js';
import { lines, ndjsonOf, rowsOf, WRITTEN_FORMATS, written } from '../../support/alignments.js';
import { convertToText, fixture, memorySink } from '../../support/library.js';

const UNALIGNED = lines('>a', 'ACGT', '>b', 'ACGT', '>c', 'ACG', '>d', 'A');
const idsOf = async (text, from) => (await rowsOf(text, { from })).map(({ id }) => id);

describe('rows of unequal length', () => {
  test.each(WRITTEN_FORMATS.filter((name) => !['fasta', 'mase', 'pir'].includes(name)))(
    'are refused by %s, which names the first that differs',
    async (to) => {
      await expect(convertToText(UNALIGNED, { to })).rejects.toThrow(/"c" has 3 columns and "a" has 4\. Align/);
    },
  );

  test('stay as they are in FASTA', async () => {
    expect(await convertToText(UNALIGNED, { to: 'fasta' })).toBe(UNALIGNED);
  });
});

describe('names', () => {
  const awkward = [
    'two words',
    '#=GC',
    '//',
    '',
    ';x',
    '%y',
    '>z',
    'CLUSTAL',
    'Name:',
    "it's[1]",
    'line\nbreak',
    'mega',
    'end',
    '12',
  ];

  test.each(WRITTEN_FORMATS)('that look like markup lose no row in %s', async (to) => {
    const { text, codes } = await written(ndjsonOf(awkward.map((id) => [id, 'ACGT'])), to);
    expect((await rowsOf(text, { from: to })).map(({ sequence }) => sequence)).toEqual(awkward.map(() => 'ACGT'));
    expect(codes.filter((code) => code !== 'NOTE_UNSAFE_NAMES')).toEqual(['NAME_CHANGED']);
  });

  test('keep their blanks in NEXUS, which quotes them', async () => {
    const text = await convertToText(ndjsonOf([["Gamma's row", 'AC']]), { to: 'nexus' });
    expect(text).toContain("'Gamma''s row'  AC");
  });

  test('that clash are numbered before their positions, where other programs find rows by name', async () => {
    const { text, codes } = await written(lines('>a/1-2', 'AC', '>a/1-2', 'AG', '>a_2/1-2', 'AT'), 'stockholm');
    expect(text).toMatch(/a\/1-2 +AC\na_3\/1-2 +AG\na_2\/1-2 +AT/);
    expect(codes).toEqual(['NAME_REPEATED']);
  });

  test('clash in NEXUS if they differ only in case', async () => {
    expect(await idsOf(await convertToText(lines('>a', 'AC', '>A', 'AG'), { to: 'nexus' }))).toEqual(['a', 'A_2']);
  });

  test('lose their positions under flatNames, with a warning if they then clash', async () => {
    const { text, codes } = await written(lines('>a/1-2', 'AC', '>a/5-6', 'AG'), 'fasta', { flatNames: true });
    expect(text).toBe(lines('>a', 'AC', '>a', 'AG'));
    expect(codes).toEqual(['NAME_REPEATED']);
  });
});

describe('what a format cannot hold', () => {
  test('is told once, however many alignments have it', async () => {
    const { warnings } = await written(ndjsonOf([['a', 'AC']], { id: 'one' }).repeat(3), 'phylip');
    expect(warnings).toMatchObject([
      { code: 'DATA_LOST', message: expect.stringContaining('the title of the whole alignment ("one")') },
    ]);
  });

  test('gives one warning for the many alignments of a search report in FASTA', async () => {
    expect((await written(fixture('blast-xml/blastp-2.12.xml'), 'fasta')).codes).toEqual(['SEVERAL_ALIGNMENTS']);
  });

  test('leaves out an alignment without rows, with a warning', async () => {
    expect(await written(ndjsonOf([]), 'phylip')).toMatchObject({ text: '', codes: ['EMPTY_ALIGNMENT'] });
  });

  test.each([
    ['fasta', 'AC\n>b'],
    ['nexus', 'AC;GT'],
    ['msf', '0110'],
  ])('refuses a row that %s would read as something else', async (to, sequence) => {
    await expect(convertToText(ndjsonOf([['a', sequence]]), { to })).rejects.toThrow(
      /cannot hold the ".*" in column \d of "a"/,
    );
  });

  test('keeps a description with a line break on its line', async () => {
    const input = ndjsonOf([{ id: 'a', description: 'x\n>y', sequence: 'AC' }]);
    expect(await convertToText(input, { to: 'fasta' })).toBe(lines('>a x >y', 'AC'));
  });
});

test.each([
  ['fasta', 'Ac.-~T'],
  ['stockholm', 'Ac.-~T'],
  ['pfam', 'Ac.-~T'],
  ['selex', 'Ac.-~T'],
  ['msf', 'Ac..~T'],
  ['clustalw', 'Ac---T'],
  ['phylip', 'Ac---T'],
  ['nexus', 'Ac---T'],
  ['mega', 'Ac---T'],
  ['maf', 'Ac---T'],
])('%s keeps letter case, and the gap characters that it has', async (to, expected) => {
  expect(await convertToText(lines('>a', 'Ac.-~T'), { to })).toContain(expected);
});

test.each([
  [4, lines('>a', 'ACGT', 'ACGT', 'A')],
  [3, lines('>a', 'ACG', 'TAC', 'GTA')],
  [0, lines('>a', 'ACGTACGTA')],
])('lineWidth %i wraps FASTA', async (lineWidth, expected) => {
  expect(await convertToText(lines('>a', 'ACGTACGTA'), { to: 'fasta', lineWidth })).toBe(expected);
});

test.each([
  ['nexus', 'datatype=protein'],
  ['msf', 'Type: P'],
  ['mega', 'DataType=Protein'],
])('%s states the alphabet that it is given', async (to, expected) => {
  expect(await convertToText(lines('>a', 'ACGT'), { to, alphabet: 'protein' })).toContain(expected);
});

test('match characters that a caller put in are written as residues', async () => {
  const alignment = new SimpleAlign([
    new LocatableSeq({ id: 'a', sequence: 'ACGT' }),
    new LocatableSeq({ id: 'b', sequence: 'ACTT' }),
  ]);
  const sink = memorySink();
  await writeAlignments([alignment.match()], sink, { to: 'fasta' });
  expect(sink.text()).toBe(lines('>a', 'ACGT', '>b', 'ACTT'));
});
