import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { convert } from '../../src/index.js';
import { convertToText } from '../support/library.js';
import { scratchFolder } from '../support/processes.js';
import { table, tableRow, xml } from '../support/reports.js';

const folder = scratchFolder();
let count = 0;

async function filesOf(input, options, split = join(folder, `${++count}`, 'parts')) {
  expect(await convertToText(input, { ...options, split })).toBe('');
  return Object.fromEntries(readdirSync(split).map((name) => [name, readFileSync(join(split, name))]));
}

test.each([
  ['tsv', 'tsv'],
  ['blast-xml', 'xml'],
  ['parquet', 'parquet'],
])('each file in %s is what the query alone gives', async (to, suffix) => {
  const files = await filesOf(xml(3, 2), { to, top: 1 });
  expect(Object.keys(files)).toEqual([1, 2, 3].map((number) => `query${number}.${suffix}`));
  expect(files[`query2.${suffix}`].toString()).toBe(await convertToText(xml(3, 2), { to, top: 1, query: 'query2' }));
});

test('names are made safe, and kept distinct', async () => {
  const names = [
    '../up',
    '/root',
    'a|b',
    'a:b',
    'A_B',
    'a_b_2',
    '..',
    '-rf',
    'NUL',
    'é',
    'x'.repeat(300),
    'x'.repeat(301),
  ];
  const files = await filesOf(names.map((query) => tableRow({ query })).join(''), { to: 'blast-tab' });
  const long = 'x'.repeat(200);
  const expected = ['_._up', '_root', 'a_b', 'a_b_2', 'A_B_3', 'a_b_2_2', '_.', '_rf', '_NUL', 'é', long, `${long}_2`];
  const stems = new Map(
    Object.entries(files).map(([file, bytes]) => [bytes.toString().split('\t')[0], file.replace(/\.\w+$/, '')]),
  );
  expect(names.map((name) => stems.get(name))).toEqual(expected);
});

test('alignments are named by their id, or else their number, and can be compressed', async () => {
  const input = '# STOCKHOLM 1.0\n#=GF ID kinase\na AC\n//\n# STOCKHOLM 1.0\nb GT\n//\n';
  const files = await filesOf(input, { to: 'fasta', gzip: true, flatNames: true });
  expect(Object.entries(files).map(([name, bytes]) => [name, gunzipSync(bytes).toString()])).toEqual([
    [expect.stringMatching(/^alignment2\.fa\w*\.gz$/), '>b\nGT\n'],
    [expect.stringMatching(/^kinase\.fa\w*\.gz$/), '>a\nAC\n'],
  ]);
});

test('it follows no link out of the folder, and replaces no input', async () => {
  const [split, outside] = [join(folder, 'linked'), join(folder, 'outside')];
  mkdirSync(split);
  writeFileSync(outside, 'kept');
  symlinkSync(outside, join(split, 'query1.tsv'));
  await filesOf(table(1), {}, split);
  expect(readFileSync(outside, 'utf8')).toBe('kept');
  await expect(filesOf(pathToFileURL(join(split, 'query1.tsv')), {}, split)).rejects.toThrow(/would replace the input/);
  await expect(convert(Buffer.from(table(1)), outside, { split })).rejects.toThrow(/excludes -o/);
});
