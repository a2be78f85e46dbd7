import { describe, expect, test } from 'vitest';
import { lines, pairsOf, written } from '../../support/alignments.js';
import { convertToText, parseErrorOf, recordsOf, warningsOf } from '../../support/library.js';

const ROWS = [
  ['alpha', 'ACGTACGT'],
  ['beta_is_10', 'AC-TACGA'],
];

test.each([
  ['strict and interleaved', ['alpha     ACGT', 'beta_is_10AC-T', '', 'ACGT', 'ACGA']],
  ['strict and sequential', ['alpha     ACG', 'TACGT', 'beta_is_10AC-TA', 'CGA']],
  ['relaxed and interleaved', ['alpha AC GT', 'beta_is_10 AC -T', 'ACGT', 'ACGA']],
  ['relaxed with names on lines of their own', ['alpha', 'ACGTACGT', 'beta_is_10', 'AC-TACGA']],
  ['interleaved with names in every block', ['alpha ACGT', 'beta_is_10 AC-T', '', 'alpha ACGT', 'beta_is_10 ACGA']],
])('the counts tell a file that is %s', async (_, body) => {
  expect(await pairsOf(lines(' 2 8', ...body))).toEqual(ROWS);
});

test('a strict name may have spaces, and a relaxed one may be long', async () => {
  expect(await pairsOf(lines('1 4', 'H. sapiensACGT'))).toEqual([['H. sapiens', 'ACGT']]);
  expect(await pairsOf(lines('1 4', 'Homo_sapiens_sapiens ACGT'))).toEqual([['Homo_sapiens_sapiens', 'ACGT']]);
});

test('each of several data sets has a dialect of its own', async () => {
  const records = await recordsOf(lines('1 4 I', 'H. sapiensACGT', '2 2', 'a AC', 'b AG', '2 3', '1 101', '2 110'));
  expect(records.map(({ sequences }) => sequences.map(({ sequence }) => sequence))).toEqual([
    ['ACGT'],
    ['AC', 'AG'],
    ['101', '110'],
  ]);
});

test('two layouts that fit and differ are an error that names the option, which settles it', async () => {
  const text = lines('2 6', 'AA CC', 'GG TT', 'AC GT', 'CA TG');
  expect(await parseErrorOf(text)).toMatchObject({
    code: 'AMBIGUOUS',
    reason: expect.stringContaining('--input-phylip-layout'),
  });
  expect(await pairsOf(text, { inputPhylipLayout: 'interleaved' })).toEqual([
    ['AA', 'CCACGT'],
    ['GG', 'TTCATG'],
  ]);
  expect(await pairsOf(text, { inputPhylipLayout: 'sequential' })).toEqual([
    ['AA', 'CCGGTT'],
    ['AC', 'GTCATG'],
  ]);
});

test('a reading that takes a name such as s_2 for residues is no rival', async () => {
  expect(await pairsOf(lines('2 8', 's_1 ACG', 'TTT GA', 's_2 AC', 'GGT TCA'))).toEqual([
    ['s_1', 'ACGTTTGA'],
    ['s_2', 'ACGGTTCA'],
  ]);
});

test('inputPhylipNames rules out the other kind of names', async () => {
  expect((await parseErrorOf(lines('1 4', 'H. sapiensACGT'), { inputPhylipNames: 'relaxed' })).code).toBe('MALFORMED');
});

test.each([
  [['2 4', 'a ACGT'], 'TRUNCATED', '1 of its 2 rows'],
  [['2 4', 'a ACGT', 'b ACG', '1 1', 'a A'], 'MALFORMED', '"b" has 3 of its 4 columns'],
  [['1 4', 'alpha     ACGTA'], 'MALFORMED', "more than the header's 4 columns"],
])('rows that do not fit the counts are an error: %j', async (body, code, reason) => {
  expect(await parseErrorOf(lines(...body))).toMatchObject({ code, reason: expect.stringContaining(reason) });
});

test('dots copy the first row, unless a row spells out a residue that a dot could stand for', async () => {
  expect(await pairsOf(lines('2 4', 'a ACGT', 'b ..A.'))).toContainEqual(['b', 'ACAT']);
  const unclear = lines('2 4', 'a ACGT', 'b ..G.');
  expect(await pairsOf(unclear)).toContainEqual(['b', '..G.']);
  expect(await warningsOf(unclear)).toMatchObject([{ code: 'DOTS_AS_GAPS' }]);
});

describe('writing', () => {
  const LONG = lines('>Drosophila_melanogaster', 'ACGT', '>Drosophila_simulans', 'ACGA', '>abcdef/12-15', 'ACGG');

  test('keeps long names by default', async () => {
    expect((await written(LONG, 'phylip')).text).toContain('Drosophila_melanogaster  ACGT');
  });

  test('keeps strict names unique, cuts no positions in two, and reports the mapping', async () => {
    const { text, warnings } = await written(LONG, 'phylip', { phylipNames: 'strict' });
    expect(text).toBe(lines(' 3 4', 'Drosophila  ACGT', 'Drosophi_1  ACGA', 'abcdef      ACGG'));
    expect(warnings[0].message).toContain(
      'Drosophila = Drosophila_melanogaster, Drosophi_1 = Drosophila_simulans, abcdef = abcdef/12-15',
    );
  });

  test('puts a row on one line unless blocks are asked for, or the line is too long for FastTree', async () => {
    const fasta = (width) => lines('>a', 'A'.repeat(width));
    expect(await written(fasta(72), 'phylip')).toMatchObject({
      text: lines(' 1 72', `a${' '.repeat(11)}${'A'.repeat(72)}`),
      codes: [],
    });
    const { text } = await written(fasta(72), 'phylip', { phylipLayout: 'interleaved' });
    expect(text).toBe(lines(' 1 72', `a          ${'AAAAAAAAAA '.repeat(6).trim()}`, '', '           AAAAAAAAAA AA'));
    const long = await written(fasta(6000), 'phylip', { strict: true });
    expect(long.text.split('\n\n')).toHaveLength(100);
    expect(long.warnings).toMatchObject([{ message: expect.stringContaining('--phylip-layout sequential') }]);
  });

  test('can put a whole row before the next', async () => {
    const text = await convertToText(lines('>a', 'ACGT', '>b', 'TTGA'), {
      to: 'phylip',
      phylipLayout: 'sequential',
      lineWidth: 2,
    });
    expect(text.split(/\s+/).join(' ')).toBe(' 2 4 a AC GT b TT GA ');
    expect(await pairsOf(text)).toEqual([
      ['a', 'ACGT'],
      ['b', 'TTGA'],
    ]);
  });
});

test("PAML's options may follow the counts", async () => {
  expect(await pairsOf(lines('1 4 GC', 'alpha  ACGT'))).toEqual([['alpha', 'ACGT']]);
});

test.each([
  ['ACGUMKLE', 'rna:1-4,protein:5-8', false],
  ['ACGUMKLU', 'rna:1-4,protein:5-8', true],
  ['AMUKGLUE', 'rna:1-7\\2,protein:2-8\\2', false],
  ['AMUKGUUE', 'rna:1-7\\2,protein:2-8\\2', true],
])('of RNA and protein as %s (%s), only a U in the protein is said to trouble RAxML', async (row, types, warns) => {
  const format = `dimensions ntax=1 nchar=8; format datatype=mixed(${types});`;
  const { codes } = await written(`#NEXUS\nbegin data; ${format} matrix a ${row}; end;\n`, 'phylip');
  expect(codes.includes('NOTE_SYMBOLS')).toBe(warns);
});
