import { expect, test } from 'vitest';
import { convertToText, fixture, warningsOf } from '../../../support/library.js';
import { domain, gapped, resultWith, shifted, spliced, translated } from '../../kit/features/samples.js';

const linesOf = async (input, options) =>
  (await convertToText(input, { to: 'gff3', ...options }))
    .trimEnd()
    .split('\n')
    .map((line) => line.split('\t'));

test('an HSP is a match on the hit, with its target and gaps', async () => {
  expect(await linesOf(resultWith([gapped]))).toEqual([
    ['##gff-version 3'],
    [
      ...'t BLASTN match 101 107 0.00001 - .'.split(' '),
      'ID=match1;Name=q;Target=q 1 8;Gap=M2 I1 M5;evalue=0.00001;bits=20.4;score=11;identity=87.5',
    ],
  ]);
});

test('on the query, the gaps are those of the hit read forward', async () => {
  const [, line] = await linesOf(resultWith([gapped]), { on: 'query' });
  expect(line.slice(0, 7)).toEqual('q BLASTN match 1 8 0.00001 -'.split(' '));
  expect(line[8]).toContain('Target=t 101 107;Gap=M5 D1 M2;');
});

test('a protein has no strand', async () => {
  const [, line] = await linesOf(resultWith([domain], { algorithm: 'HMMSCAN' }), { on: 'query' });
  expect(line.slice(0, 8)).toEqual('q HMMSCAN match 11 20 . . .'.split(' '));
});

test('a spliced hit is one match with a part for each exon', async () => {
  const [, ...lines] = await linesOf(spliced);
  expect(lines.map((line) => [...line.slice(2, 5), line[8]].join(' '))).toEqual([
    'match 69 200 ID=match1;Name=q;Target=q 1 30;score=120',
    'match_part 69 88 ID=match1.1;Parent=match1;Target=q 11 30;Gap=M20',
    'match_part 189 200 ID=match1.2;Parent=match1;Target=q 1 10;Gap=M4 D2 M6',
    '',
  ]);
});

test('the blocks of PSL are parts', async () => {
  const types = (await linesOf(fixture('psl/blat-35-dna.psl'))).flatMap((line) => line[2] ?? []);
  expect(types).toEqual(['match', 'match', 'match_part', 'match_part', 'match', 'match_part', 'match_part']);
});

test('several inputs share one header and no ID', async () => {
  const text = await convertToText([resultWith([gapped, gapped]), resultWith([gapped])], { to: 'gff3' });
  expect(text.match(/##gff-version|ID=\w+/g)).toEqual(['##gff-version', 'ID=match1', 'ID=match2', 'ID=match3']);
});

test('names and notes are escaped by the rules of their columns', async () => {
  const query = { name: 'a b;c', description: 'x=1,2 & 5%\té' };
  const [, line] = await linesOf(resultWith([gapped], { query, hit: { name: '>t|1 é' } }));
  expect(line[0]).toBe('%3Et|1%20%C3%A9');
  expect(line[8]).toMatch(/Name=a b%3Bc;Target=a%20b%3Bc 1 8;.*Note=x%3D1%2C2 %26 5%25%09é;/);
});

test('a hit without HSPs is left out with a warning, unless there is no other', async () => {
  const mixed = [resultWith([]), resultWith([{ query: { start: 1, end: 9 }, hit: { start: 1, end: 9 } }])];
  expect(await warningsOf(mixed, { to: 'gff3' })).toMatchObject([{ code: 'HIT_WITHOUT_HSPS' }]);
  await expect(linesOf(resultWith([]))).rejects.toMatchObject({ code: 'MISSING_VALUE' });
});

test.each([
  ['positions', resultWith([{ query: {}, hit: {} }]), 'hit positions'],
  ['forward positions', '0 a 1 2 b 1 2 - 9\nAC\nAC\n', '--sizes'],
])('missing %s are an error', async (_, input, message) => {
  await expect(linesOf(input)).rejects.toMatchObject({
    code: 'MISSING_VALUE',
    message: expect.stringContaining(message),
  });
});

test.each([
  ['has no name', resultWith([gapped], { query: { name: '' } }), 'hit', 'ID=match1;evalue='],
  ['has no forward positions', '0 a 1 2 b 1 2 - 9\nAC\nAC\n', 'query', 'ID=match1;Name=b;score='],
])('if the other sequence %s, Target and Gap are left out with a warning', async (_, input, on, attributes) => {
  expect((await linesOf(input, { on }))[1][8]).toContain(attributes);
  expect(await warningsOf(input, { to: 'gff3', on })).toContainEqual(expect.objectContaining({ code: 'NO_TARGET' }));
});

test.each(['hmmer-tab/hmmscan-3.3.2.domtblout', 'infernal-tab/cmscan-1.1.4-fmt2.tblout'])(
  'the features of %s lie on the models with a warning, unless that was asked for',
  async (name) => {
    const scan = fixture(name);
    expect(await warningsOf(scan, { to: 'gff3' })).toMatchObject([{ code: 'ON_MODELS' }]);
    expect(await warningsOf(scan, { to: 'gff3', on: 'hit' })).toEqual([]);
  },
);

test("hmmscan's report and its table give the same columns", async () => {
  const columnsOf = async (name) => (await linesOf(fixture(name), { on: 'query' })).map((line) => line.slice(0, 8));
  expect(await columnsOf('hmmer-tab/hmmscan-3.3.2.domtblout')).toEqual(
    await columnsOf('hmmer/hmmscan-3.3.2-notextw.txt'),
  );
});

test('on its protein, a blastx hit shows its orientation, and has no Gap since none fits both residues and bases', async () => {
  const [, line] = await linesOf(resultWith([translated], { algorithm: 'BLASTX' }));
  expect(line.slice(2)).toEqual([...'match 11 16 . - .'.split(' '), 'ID=match1;Name=q;Target=q 4 18;identity=66.67']);
});

test('on its DNA, a blastx hit has a Gap in codons, with frameshifts in bases', async () => {
  const [, ...lines] = await linesOf(resultWith([translated, shifted], { algorithm: 'BLASTX' }), { on: 'query' });
  expect(lines.map((line) => /Gap=([^;]*)/.exec(line[8])[1])).toEqual(['M2 I1 M3', 'M2 F1 M3 R1 M1']);
});

test('the Gap of a tblastx hit counts bases', async () => {
  const hsp = { ...translated, hit: { ...translated.hit, end: 28, strand: 1, frame: 2 } };
  expect((await linesOf(resultWith([hsp], { algorithm: 'TBLASTX' })))[1][8]).toContain('Target=q 4 18;Gap=M9 D3 M6;');
});
