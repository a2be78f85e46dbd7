import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { listFormats } from '../../../src/formats/registry.js';
import { lines } from '../../support/alignments.js';
import { fixture, fixturePath, parseErrorOf, recordsOf } from '../../support/library.js';

const alignmentFormats = listFormats().filter(
  ({ kind, name, reader }) => kind === 'alignment' && reader && name !== 'ndjson',
);

async function formatOf(input) {
  let found = '';
  await recordsOf(input, { onFormat: ({ name }) => (found = name) });
  return found;
}

test.each([
  ['pfam', lines('a/1-4  ACGT', 'b/1-3  AC-T')],
  ['selex', lines('a  ACGT', 'b  AC-T', '', 'a  AC', 'b  AC')],
  ['selex', lines('#=RF xxxx', 'a    ACGT', 'b      GT')],
  ['psi', lines('  a  ACGT', ' bb   AC-T', '', '  a  AC', ' bb   AC')],
  ['phylip', lines('2 4', 'a ACGT', 'b AC-T')],
  ['mase', lines('; first', 'a', 'ACGT')],
  ['fasta', lines('; first', '>a', 'ACGT')],
  ['fasta', lines('>masked', 'ACGTacgt', '>plain', 'ACGT')],
  ['a2m', lines('>a', 'ACgtGT', '>b', 'A-GT')],
  ['maf', lines('# LAST version 1', '#', 'a score=4', 's a 0 2 + 2 AC', 's b 0 2 + 2 AC')],
])('%s is told by its content', async (format, text) => {
  expect(await formatOf(text)).toBe(format);
});

test.each([
  lines('hello world'),
  lines('> a quoted letter,', 'and its answer: no.'),
  lines('some words of prose', 'over two lines'),
])('prose is no alignment: %j', async (text) => {
  expect((await parseErrorOf(text)).code).toBe('UNKNOWN_FORMAT');
});

test('no alignment format claims a search report', () => {
  const folders = listFormats()
    .filter(({ kind }) => kind === 'search')
    .map(({ name }) => name);
  const files = readdirSync(fixturePath(''))
    .filter((name) => folders.includes(name))
    .flatMap((folder) => readdirSync(fixturePath(folder)).map((file) => `${folder}/${file}`));
  expect(files.length).toBeGreaterThan(5);
  for (const file of files) {
    const text = fixture(file).toString().trim();
    const head = { text, lines: text.split('\n').map((line) => line.trimEnd()), options: {} };
    expect(
      alignmentFormats.filter(({ reader }) => reader.detect(head) !== 'no').map(({ name }) => name),
      file,
    ).toEqual([]);
  }
});
