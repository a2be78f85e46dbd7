import { expect, test } from 'vitest';
import { lines, pairsOf, rowsOf } from '../../support/alignments.js';
import { inChunks, parseErrorOf, recordsOf, warningsOf } from '../../support/library.js';

test('a name gives positions, and descending ones the minus strand', async () => {
  expect(await rowsOf(lines('>a/12-15 first row', 'AC', 'GT', '>b/80-77', 'AC GT', '>A/duck/05-06', 'ACGT'))).toEqual([
    { id: 'a', start: 12, end: 15, strand: 1, description: 'first row', sequence: 'ACGT' },
    { id: 'b', start: 77, end: 80, strand: -1, sequence: 'ACGT' },
    { id: 'A/duck/05-06', sequence: 'ACGT' },
  ]);
});

test('a title that cat joined to a row is an error, not residues', async () => {
  expect(await parseErrorOf(lines('>a', 'ACGT', '>b', 'ACGT>c', 'ACGT'))).toMatchObject({ code: 'MALFORMED', line: 4 });
});

test('a file that ends after a title is cut short', async () => {
  expect((await parseErrorOf(lines('>a', 'ACGT', '>b'))).code).toBe('TRUNCATED');
});

test('a short last row under aligned ones gets a warning, and unaligned sequences get none', async () => {
  expect(await warningsOf(lines('>a', 'AC-T', '>b', 'ACGT', '>c', 'AC'))).toMatchObject([{ code: 'SHORT_LAST_ROW' }]);
  expect(await warningsOf(lines('>a', 'ACGT', '>b', 'ACGT', '>c', 'AC'))).toEqual([]);
});

test('the rows after damage are not passed off as an alignment', async () => {
  expect((await parseErrorOf(lines('>a', 'ACGT', '>b', 'AC\x01T', '>c', 'ACGT'), { lenient: true })).line).toBe(4);
});

test('PIR is named, as its descriptions would be taken for residues', async () => {
  expect((await parseErrorOf(lines('>P1;a', 'a kinase', 'MKT*'), { from: 'fasta' })).reason).toContain('--from pir');
});

test('a row of megabytes on one line is read whole', async () => {
  const [row] = await rowsOf(lines('>chromosome', 'ACGT'.repeat(2_000_000)));
  expect(row.sequence).toHaveLength(8_000_000);
});

test('positions beside a row are skipped with a warning, and discrete states are kept', async () => {
  const text = lines('>a', '  1 ACGT AC 6', '>b', '01 -- 10');
  expect(await pairsOf(text)).toEqual([
    ['a', 'ACGTAC'],
    ['b', '01--10'],
  ]);
  expect(await warningsOf(text)).toMatchObject([{ code: 'NUMBERS_SKIPPED', line: 2 }]);
});

test.each([
  ['XMFA', '='],
  ['meta-FASTA', '&charge'],
  ['A3M', '\0>b'],
])('%s is refused by name', async (name, line) => {
  expect(await parseErrorOf(lines('>a', 'ACGT', line), { from: 'fasta' })).toMatchObject({
    code: 'UNSUPPORTED',
    message: expect.stringContaining(name),
  });
});

test('a "//" is not taken for residues', async () => {
  expect(await parseErrorOf(lines('>a', 'ACGT', '//', '>b', 'AC'))).toMatchObject({ code: 'MALFORMED', line: 3 });
});

test('BLC, which has a column on each line, is refused by name', async () => {
  const error = await parseErrorOf(lines('>one', '>two', '* iteration 1', 'MM', 'KR', '*'));
  expect(error).toMatchObject({ code: 'UNSUPPORTED', line: 3, reason: expect.stringContaining('BLC') });
});

test("Jalview's annotation rows are no rows, and their blanks are columns", async () => {
  const [record] = await recordsOf(
    lines('>a', 'MKVL', 'AWTE', '>#_structure from a model', ' HH', '  E', '>jnetpred', '--HH', 'HH--'),
  );
  expect(record).toMatchObject({
    sequences: [{ id: 'a' }],
    annotations: [{ tag: 'structure', value: 'from a model' }],
    columnAnnotations: [
      { tag: 'structure', value: '.HH...E.' },
      { tag: 'jnetpred', value: '--HHHH--' },
    ],
  });
});

test.each(['#=GC SS_cons', '#=GC_SS_cons', 'SS_cons'])(
  'the entry %s, made from Stockholm, is no row',
  async (title) => {
    expect(await recordsOf(lines('>a', 'GAAC', '>b', 'G-AC', `>${title}`, '<..>'))).toMatchObject([
      { sequences: [{ id: 'a' }, { id: 'b' }], columnAnnotations: [{ tag: 'SS_cons', value: '<..>' }] },
    ]);
  },
);

test('a structure in brackets under a row is no part of it', async () => {
  expect(await rowsOf(lines('>a', 'GGAAACC', '((...)) ( -1.20)'))).toEqual([
    { id: 'a', sequence: 'GGAAACC', residueAnnotations: [{ tag: 'SS', value: '((...))' }] },
  ]);
});

test.each([0, 1, 2, 3, 4, 5, 8])('a byte that no row can have is found at offset %i of its line', async (offset) => {
  for (const stray of ['\x01', '\x7f', 'é', '>']) {
    const line = `A${'C'.repeat(offset)}${stray}GTGTGTGT`;
    expect(await parseErrorOf(lines('>a', 'ACGT', 'ACGT', line, 'ACGT'))).toMatchObject({ code: 'MALFORMED', line: 4 });
  }
});

test('plain lines and odd ones join in their order, in any chunks', async () => {
  const text = Buffer.from(lines('>a', 'ACGTA', 'C*G', '; remark', '', 'TT TT', 'GGGGGGGGG'));
  for (const size of [1, 5, 99]) expect(await pairsOf(inChunks(text, size))).toEqual([['a', 'ACGTAC*GTTTTGGGGGGGGG']]);
});
