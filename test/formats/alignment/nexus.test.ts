import { expect, test } from 'vitest';
import { lines, pairsOf } from '../../support/alignments.js';
import { convertToText, fixture, parseErrorOf, recordsOf, warningsOf } from '../../support/library.js';

const data = (dimensions, format, ...matrix) =>
  lines('#NEXUS', 'begin data;', `dimensions ${dimensions};`, `format ${format};`, 'matrix', ...matrix, ';', 'end;');

test('quoted names, nested comments, wrapped rows, match characters and other blocks are read', async () => {
  const [gene, traits] = await recordsOf(fixture('nexus/written-two-matrices.nex'));
  expect(gene).toEqual({
    type: 'alignment',
    id: 'gene',
    alphabet: 'dna',
    sequences: [
      { id: 'Alpha one', sequence: 'ACGTACGT-ACG' },
      { id: 'Beta', sequence: 'ACRTACGTTAC?' },
      { id: "Gamma's", sequence: 'ACGTCCGT-ACG' },
    ],
  });
  expect(traits.sequences.map(({ sequence }) => sequence)).toEqual(['0110', '111?', '0001']);
});

test.each([
  ['dna', 'A{AG}(C,T){acgt}', 'ARYn', []],
  ['protein', 'M{DN}(A G)K', 'MBXK', ['STATES_LOST']],
  ['standard', '0 (0 1) 1 {1}', '0?11', ['STATES_LOST']],
])('a set of %s states is one cell', async (datatype, row, expected, codes) => {
  const text = data('ntax=1 nchar=4', `datatype=${datatype}`, `a ${row}`);
  expect(await pairsOf(text)).toEqual([['a', expected]]);
  expect((await warningsOf(text)).map(({ code }) => code)).toEqual(codes);
});

test("a file's own gap and missing symbols become the usual ones", async () => {
  expect(await pairsOf(data('ntax = 1 nchar = 4', 'gap=\'#\' missing = "0"', 'a A#0T'))).toEqual([['a', 'A-?T']]);
});

test('interleaved rows of one name join by position, and names may change their spelling', async () => {
  expect(
    await pairsOf(data('ntax=3 nchar=2', 'interleave=yes', 'a A', 'a C', "'b c' G", 'a T', 'a G', 'B_C A')),
  ).toEqual([
    ['a', 'AT'],
    ['a', 'CG'],
    ['b c', 'GA'],
  ]);
});

test('a matrix without names takes them from TAXLABELS', async () => {
  const text = lines(
    '#NEXUS',
    'begin taxa; taxlabels a b; end;',
    'begin characters; dimensions nchar=2; format nolabels; matrix',
    'AC',
    'GT',
    '; end;',
  );
  expect(await pairsOf(text)).toEqual([
    ['a', 'AC'],
    ['b', 'GT'],
  ]);
});

test('a quoted text in another block may hold anything', async () => {
  const notes = lines('begin notes;', "text='; [ end;", "begin data;';", 'end;');
  expect(await recordsOf(data('ntax=1 nchar=1', '', "5'UTR A") + notes)).toMatchObject([
    { sequences: [{ id: "5'UTR" }] },
  ]);
});

test.each([
  [data('ntax=2 nchar=2', '', 'a AC'), 'MALFORMED', 'has 1 rows, but NTAX is 2'],
  [data('ntax=1 nchar=2', '', 'a ACG'), 'MALFORMED', 'does not end after the 2 cells'],
  [data('ntax=1 nchar=3', 'interleave', 'a AC'), 'MALFORMED', 'has 2 columns'],
  [data('ntax=1 nchar=2', '', 'a A)C'), 'MALFORMED', 'no partner'],
  [data('ntax=1 nchar=2', 'transpose', '1 A', '2 C'), 'UNSUPPORTED', 'TRANSPOSE'],
  [data('ntax=1 nchar=2', '', 'a AC').replace('end;', ''), 'TRUNCATED', 'lacks its "end;"'],
  [data('ntax=1 nchar=2', '', 'a AC [never closed'), 'TRUNCATED', 'comment'],
])('what cannot be read is named: %#', async (text, code, reason) => {
  expect(await parseErrorOf(text)).toMatchObject({ code, reason: expect.stringContaining(reason) });
});

test('comments nest no deeper than maxDepth', async () => {
  const text = data('ntax=1 nchar=1', '', 'a [[[x]]] A');
  expect(await recordsOf(text, { maxDepth: 3 })).toHaveLength(1);
  expect((await parseErrorOf(text, { maxDepth: 2 })).code).toBe('LIMIT_EXCEEDED');
});

test('discrete characters are written with their symbols', async () => {
  expect(await convertToText(lines('>a', '01?', '>b', '2-0'), { to: 'nexus' })).toContain(
    'datatype=standard symbols="012"',
  );
});

test.each([
  ['commas between settings', data('ntax=1, nchar=4', 'datatype=dna, gap=:, missing=?', 'a AC:T')],
  ['equated symbols', data('ntax=1 nchar=4', 'datatype=dna equate="U=T R={AG} 0 = C"', 'a A0-U')],
  ['interleaved cells under their name', data('ntax=1 nchar=4', 'interleave', 'a', 'AC', 'a', '-T')],
])('a matrix is read with %s', async (_, text) => {
  expect(await pairsOf(text)).toEqual([['a', 'AC-T']]);
});

test('a remark outside the blocks is a warning, but a matrix there is an error', async () => {
  const text = data('ntax=1 nchar=4', 'datatype=dna', 'a ACGT');
  expect(await warningsOf(`${text}end;\n`)).toMatchObject([{ code: 'STRAY_TEXT' }]);
  expect(await parseErrorOf(text.replace('begin data;', ''))).toMatchObject({ code: 'MALFORMED' });
});

test('measurements after a matrix are skipped with a warning', async () => {
  const text = data('ntax=1 nchar=2', 'datatype=standard', 'a 01') + data('nchar=2', 'datatype=continuous', 'a 0.5 12');
  expect(await recordsOf(text)).toHaveLength(1);
  expect(await warningsOf(text)).toMatchObject([{ code: 'MATRIX_SKIPPED' }]);
});
