import { expect, test } from 'vitest';
import { LocatableSeq, SimpleAlign, writeAlignments } from '../../../src/index.js';
import { lines, pairsOf, written } from '../../support/alignments.js';
import { convertToText, fixture, memorySink, parseErrorOf, recordsOf, warningsOf } from '../../support/library.js';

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

test('a remark outside the blocks is a warning, and so is a matrix there', async () => {
  const text = data('ntax=1 nchar=4', 'datatype=dna', 'a ACGT');
  expect(await warningsOf(`${text}end;\n`)).toMatchObject([{ code: 'STRAY_TEXT' }]);
  expect(await warningsOf(text.replace('begin data;', ''))).toMatchObject([{ code: 'MISPLACED_MATRIX' }]);
});

test('measurements after a matrix are skipped with a warning', async () => {
  const text = data('ntax=1 nchar=2', 'datatype=standard', 'a 01') + data('nchar=2', 'datatype=continuous', 'a 0.5 12');
  expect(await recordsOf(text)).toHaveLength(1);
  expect(await warningsOf(text)).toMatchObject([{ code: 'MATRIX_SKIPPED' }]);
});

test.each([
  ['a gap is declared', 'gap=-', ['a ACGT', 'b A.T-'], 'ACT-', 'first row'],
  ['no row repeats the first', '', ['a ACGT', 'b ..T.'], 'ACTT', 'first row'],
  ['a row repeats the first', '', ['a ACGT', 'b AC..'], 'AC..', 'a gap'],
  ['the first row has one', 'gap=-', ['a AC.T', 'b ..TT'], '..TT', 'a gap'],
])('dots without MATCHCHAR are read with a warning where %s', async (_, format, rows, expected, reading) => {
  const text = data('ntax=2 nchar=4', `datatype=dna ${format}`, ...rows);
  expect((await pairsOf(text))[1]).toEqual(['b', expected]);
  expect(await warningsOf(text)).toMatchObject([{ message: expect.stringContaining(reading) }]);
});

test.each([
  ['lacks its ";"', ['begin data; dimensions ntax=2 nchar=2;', 'matrix', 'a AC', 'b AG', 'END;']],
  [
    'is interleaved and lacks its ";"',
    ['begin data; dimensions ntax=2 nchar=2; format interleave;', 'matrix', 'a A', 'b A', 'a C', 'b G', 'end;'],
  ],
  [
    'runs into the next block',
    ['begin data; dimensions ntax=2 nchar=2;', 'matrix', 'a AC', 'b AG', 'begin sets;', 'end;'],
  ],
  [
    'follows a command without its ";"',
    ['begin data; dimensions ntax=2 nchar=2;', 'format gap=-', 'matrix', 'a AC', 'b AG;', 'end;'],
  ],
  ['is in the TAXA block', ['begin taxa; dimensions ntax=2 nchar=2;', 'matrix a AC b AG;', 'end;']],
  ['follows the end of its block', ['begin data; dimensions ntax=2 nchar=2; end;', 'matrix a AC b AG;', 'end;']],
  [
    'comes before its settings',
    ['begin data;', 'matrix', 'a AC', 'b :G', ';', 'dimensions ntax=2 nchar=2; format matchchar=:; end;'],
  ],
])('a matrix that %s is read with a warning', async (_, body) => {
  const text = lines('#NEXUS', ...body);
  expect(await pairsOf(text)).toEqual([
    ['a', 'AC'],
    ['b', 'AG'],
  ]);
  expect(await warningsOf(text)).toHaveLength(1);
});

test('each part of a mixed datatype has its own codes for sets of states, and is written back', async () => {
  const text = data(
    'ntax=1 nchar=6',
    'datatype = Mixed( Standard:1-2, DNA:3-4, protein:5 - 6 ) interleave',
    'a 0{01}{AG}',
    'a T{DN}K',
  );
  expect(await pairsOf(text)).toEqual([['a', '0?RTBK']]);
  expect(await convertToText(text, { to: 'nexus', slice: '2-5' })).toContain(
    'datatype=mixed(standard:1-1,dna:2-3,protein:4-4) ',
  );
  expect(await convertToText(text, { to: 'nexus', slice: '3-4' })).toContain('datatype=dna ');
});

const withSets = (...commands) =>
  data('ntax=1 nchar=9', 'datatype=dna', 'a ACG-ACGTA') + lines('begin sets;', ...commands, 'end;');

test.each([
  ['charset x = 1 - 3 7;', '1-3 7'],
  ['CHARSET * x=3-.\\3;', '3-9\\3'],
  ['charset y = 2; charset x = Y 5-6;', '2 5-6'],
  ['charset x (vector) = 011 000 001;', '2-3 9'],
  ['charset x = all;', '1-9'],
])('%s is kept', async (command, list) => {
  expect(await written(withSets(command), 'nexus')).toMatchObject({
    text: expect.stringContaining(`charset x = ${list};`),
    codes: [],
  });
});

test('charsets follow their columns, and one that loses all of them is left out', async () => {
  const text = await convertToText(withSets('charset third = 3-9\\3; charset gap = 4; charset late = 5-9;'), {
    to: 'nexus',
    maxGaps: 0,
  });
  expect(text.match(/charset.*/g)).toEqual(['charset third = 3 5 8;', 'charset late = 4-8;']);
});

test('what is not read is named, and so is what another format cannot keep', async () => {
  const text = `${withSets('charset x = 1; charset far = 8-20; exset * y = 2;')}begin trees; tree t = (a); end;\n`;
  expect((await written(text, 'fasta')).warnings.map(({ message }) => message)).toEqual([
    expect.stringContaining('"far"'),
    expect.stringContaining('the charsets'),
    expect.stringContaining('EXSET, the TREES block'),
  ]);
});

test('the writer declares and uses missingChar', async () => {
  const alignment = new SimpleAlign([new LocatableSeq({ id: 'a', sequence: 'AC&?' })]);
  alignment.missingChar = '&';
  const sink = memorySink();
  await writeAlignments([alignment], sink, { to: 'nexus' });
  expect(sink.text()).toMatch(/missing=& .*a {2}AC&&/s);
  expect(await pairsOf(sink.text())).toEqual([['a', 'AC??']]);
});

test.each([
  ['gap=Z missing=q matchchar=I', 'A--??C', 'ACGTAC'],
  ['gap=Z missing=q matchchar=I respectcase', 'A-zQ?C', 'ACGTAi'],
  ['gap=Z missing=z', 'A-?QqC', 'ICGTAi'],
])('with %s, the letters of the rows are read as %s and %s', async (format, a, b) => {
  expect(await pairsOf(data('ntax=2 nchar=6', `datatype=dna ${format}`, 'a AZzQqC', 'b ICGTAi'))).toEqual([
    ['a', a],
    ['b', b],
  ]);
});

test.each([
  ['another case', ['Ab AC', 'c_d GG', "'C D' TT", 'aB GT'], ['Ab', 'c_d']],
  ['names that differ only in case', ['a AC', 'A GG', 'A TT', 'a GT'], ['a', 'A']],
])('a later block may have its rows in another order, with %s', async (_, matrix, [first, second]) => {
  expect(await pairsOf(data('ntax=2 nchar=4', 'datatype=dna interleave', ...matrix))).toEqual([
    [first, 'ACGT'],
    [second, 'GGTT'],
  ]);
});

test.each([
  ['datatype=standard missing=N', '01Nn', '01??'],
  ['missing=X', '01X2', '01?2'],
  ['datatype=mixed(standard:1-2,dna:3-4) missing=N', '0NAN', '0?A?'],
  ['datatype=dna missing=N', 'ACNn', 'ACNn'],
])('with %s, the row %s is read as %s', async (format, row, expected) => {
  expect(await pairsOf(data('ntax=1 nchar=4', format, `a ${row}`))).toEqual([['a', expected]]);
});
