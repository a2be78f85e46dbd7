import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { convert } from '../../../src/index.js';
import { lines, pairsOf, rowsOf, written } from '../../support/alignments.js';
import { alignmentsOf, convertToText, memorySink, outcomeOf, recordsOf } from '../../support/library.js';
import { scratchFolder } from '../../support/processes.js';

const folder = scratchFolder();
const saved = (name, text) => {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
};
const stockholm = (...body) => lines('# STOCKHOLM 1.0', ...body, '//');
const textsOf = async (input, options) => (await pairsOf(input, options)).map(([, text]) => text);
const titlesOf = async (input, options) => (await convertToText(input, options)).match(/(?<=^>)\S+/gm);

const GAPPY = lines('>one', 'AC-GT-A', '>two', 'AC-GTTA', '>three', 'ACCG--A', '>four', 'A--G---');
const MAF = lines(
  ...['##maf', 'a score=1', 's hg.chr1 0 4 + 100 AC-GT', 's mm.chr7 10 5 - 50 ACCGA', 'e rn.chr2 0 9 + 20 I', ''],
  ...['a score=2', 's hg.chr1 4 4 + 100 TTGA', 's mm.chr9 10 4 + 100 TTGC', ''],
);

describe('gaps', () => {
  test.each([
    [{ maxGaps: 25 }, ['ACGA', 'ACGA', 'ACGA', 'A-G-']],
    [{ maxGaps: 0 }, ['AG', 'AG', 'AG', 'AG']],
    [{ maxRowGaps: 50, maxGaps: 0 }, ['ACGA', 'ACGA', 'ACGA']],
    [{ matchColumns: 'first', dropInsertions: true }, ['ACGTA', 'ACGTA', 'ACG-A', 'A-G--']],
    [{ rows: '4', gapChar: '$' }, ['A$$G$$$']],
  ])('%j leaves %j', async (options, expected) => {
    expect(await textsOf(GAPPY, options)).toEqual(expected);
  });

  test('what is exactly at a limit with decimals is kept', async () => {
    const symbols = `${'-'.repeat(69)}${'A'.repeat(306)}`;
    expect(await textsOf(lines('>a', symbols), { maxRowGaps: 18.4 })).toEqual([symbols]);
    const column = lines(...[...symbols].map((symbol, index) => `>r${index}\n${symbol}C`));
    expect((await textsOf(column, { maxGaps: 18.4 }))[0]).toBe('-C');
  });

  test('a fraction in place of a percentage gets a warning', async () => {
    expect((await written(GAPPY, 'fasta', { maxGaps: 0.5 })).codes).toEqual(['NOTE_FRACTION']);
  });

  test('positions are those of the first and last residue that stay, unless they never fitted', async () => {
    const text = lines('>a/11-14', 'ACGT', '>b/14-11', 'ACGT', '>c/2009-10', 'ACGT', '>d', '-CG-');
    expect(await titlesOf(text, { slice: '1-4', maxGaps: 0 })).toEqual(['a/12-13', 'b/13-12', 'c/2009-10', 'd']);
  });

  test.each([
    ['phylip', '.', 'A..T'],
    ['msf', '-', 'A--T'],
    ['nexus', '~', 'gap=~'],
    ['clustalw', 'N', 'ANNT'],
  ])('%s follows the gap character %s', async (to, gapChar, expected) => {
    expect(await convertToText(lines('>a', 'A-.T'), { to, gapChar })).toContain(expected);
  });

  test('MAF cannot, and says so', async () => {
    expect((await written(lines('>a', 'A-.T'), 'maf', { gapChar: '.' })).codes).toEqual(['GAP_CHAR_UNUSED']);
  });
});

describe('insertions', () => {
  const rows = ['a MK..V', 'b M-agV'];

  test('are told by RF, else by case', async () => {
    expect(await textsOf(stockholm(...rows), { dropInsertions: true })).toEqual(['MKV', 'M-V']);
    expect(await textsOf(stockholm(...rows, '#=GC RF x.x.x'), { dropInsertions: true })).toEqual(['M.V', 'MaV']);
  });

  test.each([
    [lines('>a', 'ac-t', '>b', 'acgt'), { dropInsertions: true }],
    [lines('>a', 'ACgT', '>b', 'ACGT'), { dropInsertions: true }],
    [stockholm(...rows), { matchColumns: 'rf' }],
  ])('that nothing tells are an error: %#', async (text, options) => {
    await expect(convertToText(text, options)).rejects.toThrow('--match-columns first');
  });

  test('by the first row reach the writer', async () => {
    const text = lines('>a', 'A-T', '>b', 'ACT');
    expect(await convertToText(text, { matchColumns: 'first', to: 'a3m' })).toBe(lines('>a', 'AT', '>b', 'AcT'));
  });

  test('go from A3M alike, whether or not it is expanded first', async () => {
    const text = lines('>ss_pred', 'CHC', '>a', 'MKV', '>b/3-8', 'ggMaK-w');
    const options = { from: 'a3m', dropInsertions: true };
    expect(await recordsOf(text, options)).toEqual(await recordsOf(text, { ...options, slice: '1-' }));
    expect(await titlesOf(text, options)).toEqual(['a', 'b/5-7']);
  });
});

test.each([
  [{ slice: '2-8' }, '<A..>.a'],
  [{ slice: '1-7' }, '(<...>)'],
  [{ slice: '3-8' }, 'A....a'],
])('%j leaves base pairs balanced', async (options, expected) => {
  const text = stockholm('a GGACUCCU', '#=GR a SS (<A..>)a', '#=GC SS_cons (<A..>)a', '#=GC other (<A..>)a');
  const [{ columnAnnotations, sequences }] = await recordsOf(text, options);
  expect([columnAnnotations[0].value, sequences[0].residueAnnotations[0].value]).toEqual([expected, expected]);
  expect('(<A..>)a').toContain(columnAnnotations[1].value);
});

describe('among several alignments', () => {
  const idsOf = async (input, options) =>
    (await recordsOf(input, options)).map(({ sequences }) => sequences.map(({ id }) => id));

  test('a row need only be in one, also of several inputs, and those without rows are left out', async () => {
    expect(await idsOf(MAF, { rows: 'mm.chr9,hg.chr1' })).toEqual([['hg.chr1'], ['mm.chr9', 'hg.chr1']]);
    expect(await idsOf([GAPPY, MAF], { rows: 'mm.chr7,two' })).toEqual([['two'], ['mm.chr7']]);
    expect(await idsOf(MAF, { dropRows: 'hg.chr1,mm.chr7' })).toEqual([['mm.chr9']]);
    expect(await convertToText(MAF, { rows: 'hg.chr1', to: 'maf' })).not.toContain('rn.chr2');
  });

  test('dropping every row of the input gets a warning, and emptying some alignments does not', async () => {
    const { warnings } = await written(MAF, 'maf', { dropRows: '1-' });
    expect(warnings).toMatchObject([{ message: '--drop-rows leaves no row' }]);
    expect((await written(MAF, 'maf', { dropRows: 'hg.chr1,mm.chr7' })).codes).toEqual([]);
  });

  test('a row that is in none is an error, and a single alignment is then not written', async () => {
    await expect(alignmentsOf(MAF, { dropRows: 'hg.chr2' })).rejects.toThrow('no alignment has a row of that name');
    const sink = memorySink();
    await expect(convert(Buffer.from(GAPPY), sink, { rows: 'one,five' })).rejects.toThrow('"five"');
    expect(sink.text()).toBe('');
  });

  test('rows may be named by their species', async () => {
    expect(await idsOf(MAF, { rows: 'mm', species: true })).toEqual([['mm'], ['mm']]);
  });

  test('a region takes its columns from each, on either strand', async () => {
    const sLines = async (options) =>
      (await convertToText(MAF, { ...options, to: 'maf' }))
        .match(/^s.*/gm)
        .map((line) => line.split(/ +/).slice(1).join(' '));
    expect(await sLines({ region: 'hg.chr1:2-5', dropRows: 'hg.chr1' })).toEqual([
      'mm.chr7 11 4 - 50 CCGA',
      'mm.chr9 10 1 + 100 T',
    ]);
    expect(await sLines({ region: 'mm.chr7:36-37', rows: 'hg.chr1' })).toEqual(['hg.chr1 2 2 + 100 GT']);
    expect((await written(MAF, 'maf', { region: 'hg.chr1:1,000-2,000' })).codes).toEqual(['NOT_FOUND']);
    await expect(convertToText(MAF, { region: 'hg.chr3:1-2' })).rejects.toThrow('no row has that name');
  });

  test('they are chosen by id, accession or number', async () => {
    const families = ['a', 'b', 'c', 'd']
      .map((id, at) => stockholm(`#=GF ID ${id}`, `#=GF AC PF${at}.9`, `${id} AC`))
      .join('');
    expect((await idsOf(families, { alignments: 'd,PF0,3' })).flat()).toEqual(['a', 'c', 'd']);
    expect((await written(families, 'stockholm', { alignments: 'a,z' })).codes).toEqual(['NOT_FOUND']);
    await expect(convertToText(families, { alignments: '5' })).rejects.toThrow('there are 4 alignments');
  });
});

describe('names', () => {
  const ODD = lines('>a|b', 'AC', '>a_b', 'AC', '>a:b', 'AC', '>dom/3-4', 'AC', '>dom/3-4', 'AC', '>é', 'AC');

  test('are made safe and distinct, and those that were safe stay', async () => {
    expect(await titlesOf(ODD, { safeNames: true })).toEqual(['a_b_2', 'a_b', 'a_b_3', 'dom_3-4', 'dom_3-4_2', '_']);
  });

  test('keep their positions where the format has them apart', async () => {
    expect((await rowsOf(ODD, { safeNames: true })).slice(3, 5)).toMatchObject([
      { id: 'dom', start: 3 },
      { id: 'dom', start: 3 },
    ]);
  });

  test('are mapped from the input to the output through every change, and back', async () => {
    const nameMap = join(folder, 'map.tsv');
    const text = lines('>Drosophila|one', 'AC', '>Drosophila|two/3-4', 'AC', '>fine', 'AC');
    const phylip = await convertToText(text, { to: 'phylip', phylipNames: 'strict', safeNames: true, nameMap });
    const map = readFileSync(nameMap, 'utf8');
    expect(map).toBe(lines('Drosophila|one\tDrosophila', 'Drosophila|two/3-4\tDrosophi_1'));
    expect(await convertToText(phylip, { rename: saved('back.tsv', map.replace(/(.*)\t(.*)/g, '$2\t$1')) })).toBe(text);
  });

  test.each(['a\tx\n', '\ufeffa  x\r\n\r\n', '# old and new names\na,x', '"a";"x"\n', 'a, x\n', 'a;x\nc;y z\n'])(
    'are renamed by the file %j',
    async (file) => {
      expect(await titlesOf(lines('>a/3-4', 'AC', '>b', 'AC'), { rename: saved('pairs', file) })).toEqual([
        'x/3-4',
        'b',
      ]);
    },
  );

  test.each(['a\n', 'a x\na y\n'])('are not renamed by the file %j', async (file) => {
    await expect(convertToText(GAPPY, { rename: saved('pairs', file) })).rejects.toThrow(/pairs:\d: --rename/);
  });

  test('are not mapped into an input', async () => {
    const input = saved('input.fa', GAPPY);
    await expect(convert(input, memorySink(), { nameMap: input })).rejects.toThrow('a file of its own');
    expect(readFileSync(input, 'utf8')).toBe(GAPPY);
  });

  test('come from a list in a file', async () => {
    expect(await titlesOf(GAPPY, { dropRows: `@${saved('list', 'one\r\nfour\r\n')}` })).toEqual(['two', 'three']);
  });

  test.each(['fasta', 'phylip', 'nexus'])('that break trees get advice in %s, which is no error', async (to) => {
    expect((await written(ODD.slice(0, 24), to, { strict: true })).warnings).toMatchObject([
      { message: expect.stringContaining('--safe-names') },
    ]);
  });
});

describe('a large alignment', () => {
  const large = Array.from(
    { length: 900 },
    (_, at) => `>sp${at}.x/1-${at % 3 ? 200 : 100} d\n${(at % 3 ? 'acgt' : 'a-.t').repeat(50)}\n`,
  ).join('');

  test.each([
    { slice: '20-90', uppercase: true },
    { maxRowGaps: 10, species: true },
    { dropRows: 'sp899.x', gapChar: '?' },
    { rows: '890-,sp2.x' },
  ])('comes out the same in parts as whole with %j', async (options) => {
    const whole = await convertToText(await convertToText(large, { ...options, to: 'ndjson' }), { to: 'fasta' });
    expect(await convertToText(large, options)).toBe(whole);
  });

  test('that loses all its rows is told of', async () => {
    const gappy = large.replaceAll('acgt', 'ac-t');
    expect(await outcomeOf(Buffer.from(gappy), { maxRowGaps: 10 })).toMatchObject({
      output: '',
      warnings: [{ code: 'EMPTY_ALIGNMENT' }],
    });
  });

  test('writes nothing before a slice proves to be beyond it, and loses no row if a late one is long enough', async () => {
    const options = { from: 'fasta', slice: '201-202' };
    expect(await outcomeOf(Buffer.from(large), options)).toMatchObject({
      output: '',
      error: { code: 'MISSING_VALUE' },
    });
    expect(await titlesOf(`${large}>long\n${'A'.repeat(202)}\n`, options)).toHaveLength(901);
  });

  test('is not held in memory, unless an edit needs all of it', async () => {
    const options = { maxRecordSize: 100_000, slice: '1-5' };
    expect(await titlesOf(large, options)).toHaveLength(900);
    await expect(convertToText(large, { ...options, maxGaps: 50 })).rejects.toThrow('--max-record-size');
  });

  test('is trimmed the same as it is written, or before', async () => {
    const wide = large.replace(/^[a-z].*/gm, (row) => row.repeat(7));
    const options = { maxGaps: 20, rows: '1-800' };
    expect(await convertToText(wide, options)).toBe(await convertToText(wide, { ...options, gapChar: '-' }));
  });

  test('is written in steps that join up', async () => {
    const wide = large.replace(/^[a-z].*/gm, (row) => row.repeat(4));
    for (const to of ['msf', 'stockholm']) {
      const rows = await textsOf(await convertToText([wide, wide], { to, lineWidth: 50 }));
      expect(rows.join()).toBe((await textsOf(wide)).join().replaceAll('-', to === 'msf' ? '.' : '-'));
    }
  });
});

test.each([
  [{ species: true }, 'r|n'],
  [{ rename: { 'r|n.chr2': 'brown rat' } }, 'brown_rat'],
  [{ safeNames: true }, 'r_n.chr2'],
])('with %j, an e line of MAF is named as the row of its sequence is', async (options, name) => {
  const input = lines(
    '##maf',
    'a',
    's hg.chr1 0 2 + 9 AC',
    'e r|n.chr2 0 9 + 20 I',
    '',
    'a',
    's r|n.chr2 9 2 + 20 AC',
    '',
  );
  const { text } = await written(input, 'maf', options);
  expect(text.match(/^[es] .*/gm).slice(1)).toEqual([`e ${name} 0 9 + 20 I`, `s ${name} 9 2 + 20 AC`]);
});

test('dropping the insertions of A3M that was taken for FASTA names the flag that helps', async () => {
  const input = lines('>a', 'MKVL', '>b', 'MKwwVL');
  await expect(convertToText(input, { to: 'fasta', dropInsertions: true })).rejects.toThrow('give --from a3m');
});
